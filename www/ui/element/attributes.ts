// How the element's attributes change its configuration.
import { DISPLAY_ATTRIBUTES } from "../../generated/options.js";
import type { DisplaySpec } from "../../generated/records.js";
import { catalog, methodSpec } from "../config/catalog.js";
import { type Config, DEFAULT_CONFIG, type Fields, type Kinded, parseConfig } from "../config/config.js";
import { withDisplay, withProblem, withProblemOptions } from "../config/edits.js";
import { isEqual, meaningOf } from "../config/given.js";
import { parseFields, parseKinded, parseList, splitOutside, words } from "../config/notation.js";
import type { Doc } from "../document/document.js";
import { withWish } from "../document/files.js";
import { holdsTexts, type Session } from "../document/session.js";
import { positionOf } from "../runs/player.js";
import type { Then } from "../runs/stage.js";

/** Words, where what stands in brackets belongs to the word before it. */
const listed = (text: string): string[] => splitOutside(text, /[\s,]/);

/** Present, and not "false", which is how React 18 and Vue write a false value. */
export const isOn = (text: string | null): boolean => text !== null && text.trim().toLowerCase() !== "false";

/** The words of the `controls` attribute, which also takes a boolean, as a video's does. */
export function listedControls(text: string | null): string[] {
  if (text === null || text === "true") return ["all"];
  return isOn(text) ? words(text) : ["none"];
}

export function checkControls(listed: string[]): void {
  const allowed = [...catalog().controls.map(([name]) => name), "all", "none"];
  const stray = listed.find((control) => !allowed.includes(control));
  if (stray) throw new Error(`Unknown control ${JSON.stringify(stray)}. Allowed: ${allowed.join(", ")}.`);
}

/** A framework may write an attribute again at every render. */
export function isSameAttribute(name: string, old: string | null, text: string | null): boolean {
  if (name === "autoplay") return isOn(old) === isOn(text);
  if (name === "config" && old !== null && text !== null) return isEqual(meaningOf(old), meaningOf(text));
  return old === text;
}

function parseNumbers(name: string, text: string): number[] {
  const values = words(text.replaceAll("−", "-")).map(Number);
  if (values.length > 0 && values.every(Number.isFinite)) return values;
  throw new Error(`The ${name} attribute must hold numbers, not "${text}".`);
}

/** Undefined for an attribute that has been removed. */
function parsed<Result>(name: string, text: string | null, parse: (text: string) => Result): Result | undefined {
  try {
    return text === null ? undefined : parse(text);
  } catch (error) {
    const cause = error instanceof SyntaxError ? "it must be a kind, or valid JSON" : (error as Error).message;
    throw new Error(`The ${name} attribute cannot be read: ${cause}.`);
  }
}

/** What is not an option of a rule is one of its constants. */
function withConstantsApart(method: Kinded | string): Kinded | string {
  if (typeof method === "string" || method.kind !== "rule") return method;
  const options = ["kind", "draft", ...[...catalog().common, ...methodSpec("rule").params].map(({ name }) => name)];
  const part = (isOption: boolean): Fields =>
    Object.fromEntries(Object.entries(method).filter(([name]) => options.includes(name) === isOption));
  const stepsize = typeof method.stepsize === "number" ? { stepsize: String(method.stepsize) } : {};
  return { kind: "rule", parameters: part(false), ...part(true), ...stepsize };
}

function parseMethods(config: Config, text: string): Kinded[] {
  const hasOptions = /[={"]|\w\(/.test(text);
  if (hasOptions) return parseList(text).map(withConstantsApart) as Kinded[];
  // A method that stays in the list keeps its options.
  return words(text).map((kind) => config.methods.find((method) => method.kind === kind) ?? { kind });
}

/** `text` is null once the attribute has been removed. */
type Apply = (config: Config, text: string | null) => Config;

/** In the order in which they apply. */
const APPLY = {
  config: (_, text) => (text === null ? DEFAULT_CONFIG : parseConfig(text)),
  problem: (config, text) => {
    const problem = parsed("problem", text, parseKinded) ?? DEFAULT_CONFIG.problem;
    return problem.kind === config.problem.kind ? withProblemOptions(config, problem) : withProblem(config, problem);
  },
  f: (config, f) => {
    if (f === null) return withProblem(config, DEFAULT_CONFIG.problem);
    return config.problem.kind === "formula"
      ? withProblemOptions(config, { f, draft: undefined })
      : withProblem(config, { kind: "formula", f });
  },
  parameters: (config, text) => withProblemOptions(config, { parameters: parsed("parameters", text, parseFields) }),
  g: (config, text) => withProblemOptions(config, { g: parsed("g", text, parseKinded) }),
  methods: (config, text) => ({
    ...config,
    methods: parsed("methods", text, (text) => parseMethods(config, text)) ?? DEFAULT_CONFIG.methods,
  }),
  stop: (config, text) => ({ ...config, stop: parsed("stop", text, parseFields) }),
  study: (config, text) => ({ ...config, study: parsed("study", text, parseKinded) }),
  x0: (config, text) => ({ ...config, x0: text === null ? undefined : parseNumbers("x0", text) }),
  seed: (config, text) => ({ ...config, seed: text === null ? undefined : parseNumbers("seed", text)[0] }),
} satisfies Record<string, Apply>;

export const CONFIG_ATTRIBUTES: string[] = [...Object.keys(APPLY), ...DISPLAY_ATTRIBUTES];

/** The value of a display option, from the text of its attribute. */
function parseDisplay({ param, attribute, notation, members }: DisplaySpec, text: string): unknown {
  const name = attribute ?? param.name;
  if (notation === "numbers") return parseNumbers(name, text);
  // A member may be written as its label, such as 1/k².
  const member = (word: string): string => members.find(([, label]) => label === word)?.[0] ?? word;
  if (notation === "list") return parsed(name, text.replace(/^\s*[[(](.*)[\])]\s*$/s, "$1"), listed)?.map(member);
  if (param.accepts.type === "flag") return isOn(text) || undefined;
  return param.accepts.type === "number" ? parseNumbers(name, text)[0] : text;
}

function appliers(): [attribute: string, apply: Apply][] {
  const ofDisplay = catalog().display.map((spec): [string, Apply] => [
    spec.attribute ?? "",
    (config, text) => withDisplay(config, { [spec.param.name]: text === null ? undefined : parseDisplay(spec, text) }),
  ]);
  return [...Object.entries<Apply>(APPLY), ...ofDisplay.filter(([attribute]) => attribute)];
}

/** Applies the changed attributes only, so that what the reader has set stays. A new `config` starts afresh. */
export function applyAttributes(
  config: Config,
  element: Pick<Element, "getAttribute" | "hasAttribute">,
  changed: ReadonlySet<string>,
): Config {
  const isDue = (name: string): boolean => changed.has(name) || (changed.has("config") && element.hasAttribute(name));
  const due = appliers().filter(([name]) => isDue(name));
  let applied = config;
  for (const [name, apply] of due) {
    const text = element.getAttribute(name);
    // A step cannot remove one of the tag's attributes, so it writes "false".
    const next = apply(applied, isOn(text) ? text : null);
    // A start or a stop rule written beside this problem was meant for it.
    const keepsTheRest = changed.has("config") && (name === "problem" || name === "f");
    applied = keepsTheRest ? { ...applied, problem: next.problem } : next;
  }
  return parseConfig(applied);
}

/** Throws if they are refused. A new problem, or new data, begins as the figure does `onLoad`. */
export function takeAttributes(session: Session, element: Element, changed: ReadonlySet<string>, onLoad: Then): void {
  const isShown = session.player.race !== undefined;
  const hasNewTable = changed.has("data") || (changed.has("target") && element.hasAttribute("data"));
  const restarts = !isShown || hasNewTable || ["config", "problem", "ratings"].some((name) => changed.has(name));
  const edit = (given: Doc): Doc => {
    const doc = hasNewTable && isShown ? withWish(given, "table", null) : given;
    const [config, authored] = [doc.config, doc.authored].map((config) => applyAttributes(config, element, changed));
    return { ...doc, config, authored: doc.authored === doc.config ? config : authored } as Doc;
  };
  // A figure that is on its way already knows how to begin.
  const begins = restarts && (isShown || session.stage.phase === "closed");
  session.take(edit, begins ? onLoad : "follow", isShown ? undefined : holdsTexts);
  if (!restarts && changed.has("at")) session.player.playTo(positionOf(session.config.display?.at ?? "end"), true);
}
