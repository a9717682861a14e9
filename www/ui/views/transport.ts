import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Control } from "../../generated/options.js";
import { catalog, format, formatCount } from "../config/catalog.js";
import type { Axis, Config } from "../config/config.js";
import { withDisplay } from "../config/edits.js";
import { isEqual } from "../config/given.js";
import type { Context } from "./context.js";
import { fullScreenButton } from "./full-screen.js";
import { type Choice, select, typedValue } from "./parts.js";
import { hasToolbar } from "./toolbar.js";
import { undoButtons } from "./undo.js";
import { axisButton } from "./zoom.js";

const SPEED_CHOICES = [0.1, 0.25, 0.5, 1, 2, 4, 16].map((speed): Choice => [`${speed}`, `${speed}×`]);

function axisChoices(): Choice[] {
  const accepts = catalog().display.find(({ param }) => param.name === "axis")?.param.accepts;
  return accepts?.type === "choice" ? accepts.choices.map((axis) => [axis, axis]) : [];
}

/** In a figure within prose, Reset brings back what the prose describes. What the reader has typed stays. */
function afterReset({ session, has }: Context): Config {
  const { config, authored } = session.doc;
  const isWholePlayground = (has("parameters") || has("problem")) && !authored.display?.sliders;
  if (isWholePlayground) return withDisplay(config, { at: undefined });
  const texts = ({ methods }: Config): unknown => methods.map(({ kind, stepsize, draft }) => [kind, stepsize, draft]);
  const hasOwnProblem = ["kind", "f", "draft"].some((name) => config.problem[name] !== authored.problem[name]);
  const methods = isEqual(texts(config), texts(authored)) ? authored.methods : config.methods;
  return hasOwnProblem ? { ...authored, problem: config.problem, methods, x0: undefined } : { ...authored, methods };
}

export function transport(context: Context): unknown {
  const { session, has } = context;
  if (!(["transport", "play", "step", "reset", "scrubber"] as const).some(has)) return nothing;
  const { player, history } = session;
  const { axis, extent, isPlaying } = player;
  const position = Math.min(player.position, extent);
  const isTime = axis === "seconds";
  const value = isTime ? position : Math.floor(position);
  const shown = isTime ? format(value, 2) : formatCount(value);
  const toggle = (): void => (isPlaying ? session.stage.pause() : session.play());
  const scrub = (event: Event): void => player.seek(Number(typedValue(event)));
  const setAxis = (axis: string): boolean =>
    session.attempt(withDisplay(session.config, { axis: axis as Axis, range: undefined }));
  const setSpeed = (speed: string): void => {
    player.speed = Number(speed);
  };
  const reset = (): unknown =>
    context.steps.length > 0 ? context.showStep(0) : session.attempt(afterReset(context), "wait");
  const part = (control: Control, content: () => TemplateResult): unknown =>
    has("transport") || has(control) ? content() : nothing;
  const play = (): TemplateResult =>
    html`<button class="primary" @click=${toggle}>${isPlaying ? "Pause" : "Play"}</button>`;
  const step = (): TemplateResult => html`
    <button aria-label="Back one iteration" @click=${() => player.stepBack()}>Back</button>
    <button @click=${() => session.stage.step()}>Step</button>`;
  const scrubber = (): TemplateResult => html`
    <input class="scrubber" type="range" aria-label="Position" aria-valuetext="${shown} ${axis}"
      max=${extent} step=${isTime ? "any" : 1} .value=${live(String(value))} @input=${scrub} />
    <span class="counter">${shown}</span>`;
  const rest = (): TemplateResult => html`
    ${select("Horizontal axis", axisChoices(), axis, setAxis)}
    ${select("Speed", SPEED_CHOICES, `${player.speed}`, setSpeed)}
    ${axisButton(context)}
    ${hasToolbar(context) || !history.hasSteps ? nothing : undoButtons(context)}
    ${fullScreenButton()}`;
  return html`<div class="transport">
    ${part("play", play)}
    ${part("step", step)}
    ${part("reset", () => html`<button @click=${reset}>Reset</button>`)}
    ${part("scrubber", scrubber)}
    ${part("transport", rest)}
  </div>`;
}
