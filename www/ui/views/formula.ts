import { html, nothing, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { catalog, format, namesInFormula, type Param, type ProblemSpec, specOf } from "../config/catalog.js";
import type { Config, Fields } from "../config/config.js";
import { termOf, withProblemOptions } from "../config/edits.js";
import { Race } from "../runs/race.js";
import type { Session } from "../runs/session.js";
import { attemptText, type Constants, chosenNotation, constantFields } from "./constants.js";
import type { Context } from "./context.js";
import { fields, named } from "./fields.js";
import { notationPicker } from "./notation-picker.js";
import { mathText, typedValue } from "./parts.js";

/** How much of a refused formula is shown on each side of its fault. */
const CONTEXT_CHARACTERS = 30;

/** Turns a preset into a typed formula. Its term, start and view are written out, so that they stay. */
function asTyped(config: Config, race: Race): Config {
  const g = termOf(config);
  const display = { view: race.view, ...config.display };
  const x0 = race.hasLandscape ? race.start : config.x0;
  return withProblemOptions(
    { ...config, problem: { kind: "formula" }, x0, display },
    { g, parameters: constantsOf(config, race) },
  );
}

/** The options that a preset's lines name. */
function numbersOf(config: Config, race: Race): Param[] {
  const numbers = specOf(catalog().problems, config.problem.kind).params.filter(
    ({ accepts }) => accepts.type === "number",
  );
  if (race.hasLandscape || numbers.length === 0 || !race.facts.formula) return [];
  const parameters = Object.fromEntries(numbers.map(({ name }) => [name, 1]));
  const { used } = namesInFormula({ f: race.facts.formula, parameters });
  return numbers.filter(({ name }) => used.includes(name));
}

/** Those options as constants, with their sliders. */
function constantsOf(config: Config, race: Race): Constants | undefined {
  const constants: Constants = {};
  for (const { name, accepts } of numbersOf(config, race)) {
    if (accepts.type !== "number") continue;
    const [min, max] = accepts.range.slider ?? [];
    constants[name] = { value: Number(config.problem[name] ?? accepts.default), min, max };
  }
  return Object.keys(constants).length > 0 ? constants : undefined;
}

/** A new function takes the current defaults. The last one's n, or a start of the wrong length, gives way. */
function withFormula({ session }: Context, config: Config, typed: Fields, constants: Constants): Config {
  const parameters = Object.keys(constants).length > 0 ? constants : undefined;
  const changed = withProblemOptions(config, { ...typed, parameters });
  const names = namesInFormula(changed.problem);
  const problem = { ...changed.problem, n: names.hasAnySize ? changed.problem.n : undefined };
  const next = { ...changed, problem, defaults: undefined };
  // The size of a table's x is known only once that has come.
  if (!config.x0 || names.takesTable) return { ...next, x0: undefined };
  const probe = new Race({ ...next, x0: undefined }, {}, session.screen);
  probe.dispose();
  return probe.facts.dimension === config.x0.length ? next : { ...next, x0: undefined };
}

function tryFormula(context: Context, text: string, notation = chosenNotation(context.session)): void {
  const { session, race } = context;
  const config = "f" in session.config.problem ? session.config : asTyped(session.config, race);
  attemptText(session, {
    text,
    notation,
    constants: config.problem.parameters as Constants | undefined,
    namesWith: (parameters) => namesInFormula({ f: text, notation, parameters }),
    configWith: (constants) => withFormula(context, config, { f: text, notation: notation ?? undefined }, constants),
  });
}

/** It acts on the text in the field, which may be one that was refused. */
function formulaNotation(context: Context): TemplateResult {
  const { session, race } = context;
  const { error, config } = session;
  const refused = error?.lane === undefined ? error?.text : undefined;
  const text = refused ?? String(config.problem.f ?? race.facts.formula);
  return notationPicker({
    label: "Notation of the formula",
    chosen: chosenNotation(session),
    taken: refused === undefined ? (race.notation ?? "print") : undefined,
    choose: (notation) => tryFormula(context, text, notation),
  });
}

/** The number of variables where the formula leaves it open, and the named constants. */
function sliders(context: Context, spec: ProblemSpec): unknown {
  const { session, race } = context;
  const { problem } = session.config;
  const set = (changes: Fields): boolean => session.attempt(withProblemOptions(session.config, changes));
  const sizes = "f" in problem ? named(spec.params, race.hasAnySize ? "n" : "") : numbersOf(session.config, race);
  const size = fields(sizes, problem, set, "f" in problem ? { n: race.facts.dimension } : {});
  const constants = constantFields(context, problem.parameters as Constants | undefined, (parameters) =>
    set({ parameters }),
  );
  // Two lists, because n arrives with the runs, and must not take over a field that is being typed in.
  return size.length + constants.length > 0 ? html`<div class="sliders">${size}${constants}</div>` : nothing;
}

/** The refused text with its fault marked. Positions count characters, not UTF-16 units. */
export function faultPlace({ error }: Session): unknown {
  if (error?.text === undefined || error.start === undefined) return nothing;
  const characters = [...error.text];
  const { start } = error;
  const end = error.end ?? start;
  const part = (from: number, to: number): string => characters.slice(Math.max(0, from), to).join("");
  // Of a text of several lines, only the one at fault.
  const before = part(start - CONTEXT_CHARACTERS, start)
    .split("\n")
    .at(-1);
  const [after] = part(end, end + CONTEXT_CHARACTERS).split("\n");
  const line = characters.includes("\n") ? `line ${part(0, start).split("\n").length}:  ` : "";
  return html`<code>${line}${before}<mark>${part(start, end) || " "}</mark>${after}</code>`;
}

function field(context: Context): TemplateResult {
  const { session, race } = context;
  const source = String(session.config.problem.f ?? race.facts.formula);
  return html`<label class="source"><span>Formula</span><textarea class="formula" aria-label="Formula" rows=${source.split("\n").length} spellcheck="false" autocapitalize="off" autocomplete="off"
    aria-invalid=${session.error?.start !== undefined && session.error.lane === undefined} aria-describedby="problem" .defaultValue=${source} .value=${source}
    @input=${(event: Event) => tryFormula(context, typedValue(event))}></textarea></label>`;
}

/** What is minimised, where that is more than f. */
function termLine(config: Config): unknown {
  const g = termOf(config);
  if (g.kind === "none") return nothing;
  const { formula, params } = specOf(catalog().terms, g.kind);
  const values = params.flatMap(({ name, label, accepts }) => {
    const value = g[name] ?? ("default" in accepts ? accepts.default : undefined);
    const isShown = typeof value === "number" && (name !== "weights" || name in g);
    if (typeof value === "string") return `${name} = ${value}`;
    return isShown
      ? `${label
          .split(" ")
          .at(-1)
          ?.replace(/^\w{2,}$/, name)} = ${format(value)}`
      : [];
  });
  return html`<p class="term"><i>F</i> = <i>f</i> + <i>g</i>, where <i>g</i>(<i>x</i>) = ${mathText([formula, ...values].join(", "))}</p>`;
}

/** Opens the field and no more. The preset stays, with its very numbers, until the text changes. */
function editPreset({ session, ui }: Context): void {
  ui.editedPreset = session.config.problem.kind;
  ui.focus = ".source .formula";
  session.changed();
}

/** For a problem that is one of a set, the choice among them. */
function memberPicker({ session }: Context, spec: ProblemSpec): unknown {
  const set = (changes: Fields): boolean => session.attempt(withProblemOptions(session.config, changes), "play");
  return fields(named(spec.params, "name"), session.config.problem, set);
}

export function caption(context: Context): unknown {
  const { session, race, has, ui } = context;
  const { config } = session;
  const { formula, mathml } = race.facts;
  const spec = specOf(catalog().problems, config.problem.kind);
  const isTyped = "f" in config.problem;
  // The markup is built in Rust from the parsed formula, and holds only checked names of the user's.
  const typeset =
    mathml &&
    html`<div class="typeset" tabindex="0" role="group" aria-label="The function, as read">${unsafeHTML(mathml)}${termLine(config)}</div>`;
  const isEdited = isTyped || ui.editedPreset === spec.kind;
  if (isEdited && has("formula"))
    return html`<div class="caption typed">${field(context)}<div class="reading">${typeset}${formulaNotation(context)}</div></div>${sliders(context, spec)}`;
  if (!has("caption")) return nothing;
  const canEdit = formula && has("formula") && has("problem");
  const editButton = canEdit ? html`<button class="quiet" @click=${() => editPreset(context)}>Edit</button>` : nothing;
  return html`<div class="caption">
    ${isTyped ? nothing : html`<p>${spec.watch}</p>`}
    <div class="function">${typeset || termLine(config)}${editButton}${has("problem") ? memberPicker(context, spec) : nothing}</div>
  </div>`;
}
