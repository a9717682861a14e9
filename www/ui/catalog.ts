// The options that Rust declares, as the controls read them.
import * as core from "../generated/playground/core.js";

export interface Range {
  min: number;
  max: number;
  integer: boolean;
  excludesMin: boolean;
  slider: [number, number] | null;
}

export interface Param {
  name: string;
  label: string;
  help: string;
  accepts: { type: string; range?: Range; default?: number | boolean | null; choices?: string[] };
}

export interface Spec {
  kind: string;
  label: string;
  params: Param[];
}

export interface MethodSpec extends Spec {
  color: number;
  summary: string;
  citation: string;
  guarantee: string;
}

export interface ProblemSpec extends Spec {
  group: string;
  watch: string;
  term: string;
  features: string[];
}

interface Catalog {
  methods: MethodSpec[];
  problems: ProblemSpec[];
  terms: (Spec & { formula: string })[];
  common: Param[];
  setup: Param[];
  stop: Param[];
  study: Param[];
}

let loaded: Catalog | undefined;

export function catalog(): Catalog {
  loaded ??= core.catalog() as Catalog;
  return loaded;
}

export function specOf<Found extends Spec>(specs: Found[], kind: string): Found {
  const spec = specs.find((spec) => spec.kind === kind);
  if (!spec) throw new Error(`Unknown kind "${kind}".`);
  return spec;
}

export function problemTakes(kind: string, option: string): boolean {
  return catalog().problems.some((spec) => spec.kind === kind && spec.params.some(({ name }) => name === option));
}

export function format(value: number, digits = 3): string {
  return core.formatNumber(value, digits);
}

/** With commas between the thousands. `toLocaleString` would hold up the first plot while it loads its locale. */
export function formatCount(count: number): string {
  return core.formatCount(count);
}
