// Changes to a configuration that need more than setting one field.
import { catalog, problemTakes, specOf } from "./catalog.js";
import type { Config, Display, Fields, Kinded } from "./config.js";

const FIRST_FORMULA = "sin(2x) + x^2/2 + (y - x/2)^2";

export function withDisplay(config: Config, changes: Display): Config {
  return { ...config, display: { ...config.display, ...changes } };
}

/** The start, view, stop rules and first stepsizes belong to the old problem, so they go with it. */
export function withProblem(config: Config, problem: Kinded): Config {
  const methods = config.methods.map(({ alpha0: _, l0: __, ...method }) => method);
  const next = {
    ...config,
    problem,
    methods,
    x0: undefined,
    stop: undefined,
    study: config.study && { kind: "paired" },
  };
  return withDisplay(next, { view: undefined, surface: undefined });
}

/** As picked from the list: with the methods that the new problem features, in place of the old one's. */
export function withPreset(config: Config, kind: string): Config {
  const [dropped, added] = [config.problem.kind, kind].map((kind) => specOf(catalog().problems, kind).features);
  const kept = config.methods.filter((method) => !dropped?.includes(method.kind));
  const featured = added?.filter((kind) => !kept.some((method) => method.kind === kind)) ?? [];
  const methods = [...kept, ...featured.map((kind) => ({ kind }))];
  const problem = problemTakes(kind, "f") ? { kind, f: FIRST_FORMULA } : { kind };
  return withProblem({ ...config, methods: methods.length > 0 ? methods : config.methods }, problem);
}

export function withMethodToggled(config: Config, kind: string): Config {
  const others = config.methods.filter((method) => method.kind !== kind);
  return { ...config, methods: others.length < config.methods.length ? others : [...others, { kind }] };
}

export function withMethodOptions(config: Config, lane: number, changes: Fields): Config {
  return { ...config, methods: config.methods.map((method, i) => (i === lane ? { ...method, ...changes } : method)) };
}

/** A target distance needs a known minimiser, which a changed problem may no longer have. */
export function withProblemOptions(config: Config, changes: Fields): Config {
  const stop =
    config.stop && ("g" in changes || "kind" in changes) ? { ...config.stop, distance: undefined } : config.stop;
  return { ...config, stop, problem: { ...config.problem, ...changes } };
}
