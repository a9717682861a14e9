import { html, nothing, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { catalog, specOf } from "../catalog.js";
import type { Config } from "../config.js";
import type { Context } from "../context.js";
import { withProblemOptions } from "../edits.js";
import { Race } from "../race.js";
import type { Session } from "../session.js";
import { typedValue } from "./parts.js";

/** A start of the wrong length gives way to the new formula's own. */
function withFormula(config: Config, f: string): Config {
  const next = withProblemOptions(config, { f });
  const probe = new Race({ ...next, x0: undefined });
  probe.dispose();
  return probe.facts.dimension === config.x0?.length ? next : { ...next, x0: undefined };
}

function type(session: Session, f: string): void {
  session.attempt(() => withFormula(session.config, f));
  if (session.error) session.error.cause = f;
}

/** The refused text with its fault marked. Positions count characters, not UTF-16 units. */
export function faultPlace({ error }: Session): unknown {
  if (typeof error?.cause !== "string" || error.start === undefined) return nothing;
  const [characters, start, end] = [[...error.cause], error.start, error.end ?? error.start];
  const part = (from: number, to: number): string => characters.slice(Math.max(0, from), to).join("");
  return html`<code>${part(start - 30, start)}<mark>${part(start, end) || " "}</mark>${part(end, end + 30)}</code>`;
}

function field({ session }: Context): TemplateResult {
  const source = String(session.config.problem.f);
  return html`<label class="source"><span>Formula</span><input type="text" spellcheck="false" autocapitalize="off" autocomplete="off"
    aria-invalid=${session.error?.start !== undefined} aria-describedby="problem" .defaultValue=${source} .value=${source}
    @input=${(event: Event) => type(session, typedValue(event))} /></label>`;
}

export function caption(context: Context): unknown {
  const { session, race, has } = context;
  const { config } = session;
  const { formula, mathml, alpha0, view } = race.facts;
  const spec = specOf(catalog().problems, config.problem.kind);
  const isTyped = "f" in config.problem;
  const edit = (): boolean => {
    const problem = { kind: "formula", f: formula, g: config.problem.g ?? { kind: spec.term } };
    const methods = config.methods.map((method, lane) => ({ alpha0: race.lanes[lane]?.alpha0 ?? alpha0, ...method }));
    const display = { view: view ?? undefined, ...config.display };
    return session.attempt({ ...config, problem, methods, x0: race.start, stop: undefined, display });
  };
  // The markup is built in Rust from the parsed formula, and holds none of the user's text.
  const typeset =
    mathml &&
    html`<div class="typeset" tabindex="0" role="group" aria-label="The function, as read">${unsafeHTML(mathml)}</div>`;
  if (isTyped && has("formula")) return html`<div class="caption typed">${field(context)}${typeset}</div>`;
  if (!has("caption")) return nothing;
  const editButton =
    formula && has("formula") && has("problem") ? html`<button class="quiet" @click=${edit}>Edit</button>` : nothing;
  return html`<div class="caption">${isTyped ? nothing : html`<p>${spec.watch}</p>`}<div class="function">${typeset}${editButton}</div></div>`;
}
