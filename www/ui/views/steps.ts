// The sentence of the step on show, and the way to the others. On paper, every step beside its own picture.
import { html, nothing, type TemplateResult } from "lit";
import { isSameComputation } from "../config/given.js";
import { configAt, type Step } from "../element/steps.js";
import { asCanvas, layOut, type Size } from "./canvas/sheet.js";
import { type Context, perFigure } from "./context.js";
import { isCutShort, momentAt } from "./stills.js";

const HANDOUT_SIZE: Size = { width: 540, height: 250 };
const PIXEL_RATIO = 3;

/** The last print's pictures, each with what it shows. */
const printed = perFigure((): { race: object; key: string; canvas: HTMLCanvasElement }[] => []);

function sentence(step: Step | undefined, index: number): TemplateResult {
  return html`<div class="sentence">${step?.element ? html`<slot name="step-${index}"></slot>` : html`<p>${step?.text}</p>`}</div>`;
}

/** Whether the reader has changed the runs that the step's sentence describes. */
function isChanged({ session }: Context, step: Step | undefined): boolean {
  try {
    return step !== undefined && !isSameComputation(configAt(session.doc.authored, step), session.config);
  } catch {
    // The step's own fault has been reported.
    return false;
  }
}

export function stepBar(context: Context): unknown {
  const { steps, session, showStep } = context;
  if (steps.length === 0) return nothing;
  const current = session.doc.look.step ?? 0;
  // They stay enabled for the keyboard, whose focus would otherwise be lost at either end.
  const button = (label: string, sign: string, index: number): unknown =>
    html`<button aria-label=${label} aria-disabled=${!steps[index]} @click=${() => showStep(index)}>${sign}</button>`;
  const changed = html`<p class="note">These words describe the figure before your change.
    <button class="quiet" @click=${() => showStep(current)}>Restore it</button></p>`;
  return html`<div class="steps" role="group" aria-label="Steps">
    <div class="turns">${button("Previous step", "‹", current - 1)}<span>${current + 1} / ${steps.length}</span>${button("Next step", "›", current + 1)}</div>
    <div class="words">${sentence(steps[current], current)}${session.history.hasSteps && isChanged(context, steps[current]) ? changed : nothing}</div>
    <div class="unseen" role="status">Step ${current + 1} of ${steps.length}: ${steps[current]?.text}</div>
  </div>`;
}

function picture(context: Context, step: Step, index: number): unknown {
  try {
    const moment = momentAt(context, step);
    const { race, look } = moment;
    const key = JSON.stringify(look);
    const last = printed(context)[index];
    const canvas =
      last?.race === race && last.key === key ? last.canvas : asCanvas(layOut(moment, HANDOUT_SIZE), PIXEL_RATIO);
    printed(context)[index] = { race, key, canvas };
    return [
      canvas,
      isCutShort(moment) ? html`<p class="note">The runs were cut short, to print in time.</p>` : nothing,
    ];
  } catch (error) {
    return html`<p class="error">${(error as Error).message}</p>`;
  }
}

export function handout(context: Context): TemplateResult {
  const row = (step: Step, index: number): TemplateResult =>
    html`<li><div>${picture(context, step, index)}</div><b>${index + 1}</b>${sentence(step, index)}</li>`;
  return html`<ol class="handout">${context.steps.map(row)}</ol>`;
}
