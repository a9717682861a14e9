import { html, nothing, type TemplateResult } from "lit";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { typeset } from "../../generated/playground/core.js";
import type { Decision, FilledTerm, Inspection } from "../../generated/records.js";
import { methodSpec } from "../config/catalog.js";
import { chart } from "./chart.js";
import type { Context } from "./context.js";
import { manualLink } from "./manual.js";
import { momentOnScreen } from "./moment.js";
import { type Choice, labelledSelect } from "./parts.js";
import { editRuleButton } from "./rule.js";
import { theoremNote } from "./theorem.js";

const math = (text: string): unknown => unsafeHTML(typeset(text));

export function lanePicker({ session, race }: Context): TemplateResult {
  const choose = (lane: string): void => session.look({ lane: Number(lane) });
  const choices = race.lanes.map(({ label }, lane): Choice => [`${lane}`, label]);
  return labelledSelect("Method", choices, `${session.lane}`, choose);
}

function decision({ branch, condition, terms, stepsize }: Decision): TemplateResult {
  const numbers = condition.numbers === condition.symbols ? nothing : html`: here ${math(condition.numbers)}`;
  const term = ({ formula, value, won }: FilledTerm): TemplateResult => {
    // A set, so that "2 = 2 = 2" reads "2".
    const steps = new Set([formula.symbols, formula.numbers, value]);
    const mark = won && terms.length > 1 ? html` <b>least</b>` : nothing;
    return html`<li class=${won ? "won" : ""}>${math([...steps].join(" = "))}${mark}</li>`;
  };
  return html`
    <p>Branch <b>${branch}</b>${condition.symbols ? html`, as ${math(condition.symbols)}${numbers}` : nothing}.
      So ${math("α_{k}")} = <b>${stepsize}</b>${terms.length > 1 ? ", the least of" : ":"}</p>
    <ul class="terms">${terms.map(term)}</ul>`;
}

function theory(context: Context): unknown {
  const sentences = context.race.record.theory(context.session.lane);
  const method = context.race.config.methods[context.session.lane];
  const guarantee = method ? html`<p><b>Guarantee.</b> ${methodSpec(method.kind).guarantee}</p>` : nothing;
  if (!sentences) return guarantee;
  return html`
    ${guarantee}
    <p>${sentences.join(" ")}</p>
    ${context.plots.some(({ name }) => name === "theorem") || !context.race.facts.lipschitz ? nothing : theoremNote(context)}
    ${context.plots.filter(({ place }) => place === "inspector").map((plot) => chart(context, plot, momentOnScreen(context).look))}`;
}

export function inspector(context: Context): TemplateResult {
  const { session, race } = context;
  const explained = race.record.inspect(session.lane, session.player.axis, session.player.position);
  const step = (found: Inspection): TemplateResult => html`
    <fieldset>
      <legend>Iteration ${found.k}</legend>
      ${found.decision ? decision(found.decision) : nothing}
      ${found.notes.map((note) => html`<p>${note}</p>`)}
      ${found.decision || found.notes.length > 0 ? nothing : html`<p>The run ends here. Go back to see a step.</p>`}
      <dl>${found.quantities.map(([name, value]) => html`<div><dt>${math(name)}</dt><dd>${value}</dd></div>`)}</dl>
      ${found.decision ? html`<p class="note">${found.safeguards}</p>` : nothing}
    </fieldset>
    ${found.rival ? html`<fieldset><legend>${explained?.rivalLabel}, from the same state</legend>${decision(found.rival)}</fieldset>` : nothing}`;
  const { plots, look } = momentOnScreen(context);
  return html`
    ${plots.filter(({ name }) => name === "line").map((line) => chart(context, line, look))}
    ${lanePicker(context)}
    ${explained ? step(explained.step) : html`<p>Press Step to begin.</p>`}
    <fieldset><legend>Theory</legend>${theory(context)}</fieldset>
    <div>${editRuleButton(context, session.lane)}</div>
    ${manualLink(context, "playground", "the-inspector")}`;
}
