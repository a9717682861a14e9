import { html, nothing, type TemplateResult } from "lit";
import { catalog, problemTakes, specOf } from "../catalog.js";
import type { Kinded, Panel } from "../config.js";
import type { Context } from "../context.js";
import { withDisplay, withMethodOptions, withProblemOptions } from "../edits.js";
import { fields, named } from "./fields.js";
import { checkbox, labelled, mathText, select, swatch } from "./parts.js";
import { PLOTS } from "./plots.js";

function method({ session, race }: Context, given: Kinded, lane: number): TemplateResult {
  const spec = specOf(catalog().methods, given.kind);
  const { label = spec.label, color = "", alpha0 } = race.lanes[lane] ?? {};
  const params = [...named(catalog().common, "alpha0"), ...spec.params, ...named(catalog().common, "safeguards")];
  const relevant = params.filter(({ name }) => name !== "rhoScale" || given.rho === "scaled");
  return html`<fieldset>
    <legend>${swatch(color)}${label}</legend>
    ${fields(relevant, given, (changes) => session.attempt(withMethodOptions(session.config, lane, changes)), { alpha0 })}
    <details><summary>About ${spec.label}</summary>
      <p>${mathText(spec.summary)}</p><p><b>Guarantee.</b> ${spec.guarantee}</p><p><cite>${spec.citation}.</cite></p>
    </details>
  </fieldset>`;
}

function term({ session }: Context): TemplateResult {
  const { problem } = session.config;
  const g = (problem.g ?? { kind: specOf(catalog().problems, problem.kind).term }) as Kinded;
  const spec = specOf(catalog().terms, g.kind);
  const set = (g: Kinded): boolean => session.attempt(withProblemOptions(session.config, { g }));
  return html`
    ${labelled(
      "Term g",
      select(
        "Term g",
        catalog().terms.map(({ kind, label }) => [kind, label]),
        g.kind,
        (kind) => set({ kind }),
      ),
    )}
    ${g.kind === "none" ? nothing : html`<p class="note">g(x) = ${mathText(spec.formula)}</p>`}
    ${fields(spec.params, g, (changes) => set({ ...g, ...changes }))}`;
}

function panels({ session, race }: Context): TemplateResult {
  const { config, panels } = session;
  const applies = (plot: string): boolean =>
    (plot !== "landscape" || race.hasLandscape) && (plot !== "rmse" || race.baselineRmse !== undefined);
  const toggle = (plot: string, isOn: boolean): boolean => {
    const shown = Object.keys(PLOTS).filter((other) =>
      other === plot ? isOn : panels.includes(other as Panel) || !applies(other),
    );
    return session.attempt(withDisplay(config, { panels: shown as Panel[] }));
  };
  return html`<fieldset>
    <legend>Plots</legend>
    ${Object.entries(PLOTS)
      .filter(([plot]) => applies(plot))
      .map(([plot, [name]]) => checkbox(name, panels.includes(plot as Panel), (isOn) => toggle(plot, isOn)))}
    ${checkbox("Best objective so far", Boolean(config.display?.best), (best) => session.attempt(withDisplay(config, { best })))}
  </fieldset>`;
}

export function parameters(context: Context): TemplateResult {
  const { session, race } = context;
  const { config } = session;
  const spec = specOf(catalog().problems, config.problem.kind);
  const own = spec.params.filter(({ name }) => name !== "generated" || !session.ratings.set);
  const setup = named(catalog().setup, race.hasLandscape && !config.study ? "x0" : "seed");
  return html`
    ${config.methods.map((given, lane) => method(context, given, lane))}
    <fieldset>
      <legend>${spec.label}</legend>
      ${fields(own, config.problem, (changes) => session.attempt(withProblemOptions(config, changes)))}
      ${fields(setup, config, (changes) => session.attempt({ ...config, ...changes }), { x0: race.start })}
      ${problemTakes(spec.kind, "g") ? term(context) : nothing}
    </fieldset>
    <fieldset>
      <legend>Stop</legend>
      ${fields(catalog().stop, config.stop, (changes) => session.attempt({ ...config, stop: { ...config.stop, ...changes } }), race.stop)}
    </fieldset>
    ${config.study ? nothing : panels(context)}`;
}
