// The paths on the function's ground, and the buttons that move the view.
import { html, nothing, type TemplateResult } from "lit";
import type { Plot } from "../../generated/records.js";
import type { View } from "../config/config.js";
import { type Figure, type Picture, viewOf } from "./canvas/plot-element.js";

import type { Context } from "./context.js";

const ZOOM_IN = 0.6;
/** A grid with this many samples a side looks exact. */
const FINE_SIDE = 129;
const FIRST_SURFACE: [turn: number, tilt: number] = [0.5, 0.9];

function viewButtons({ session, race, gestures }: Context): TemplateResult {
  const { surface, view } = session.config.display ?? {};
  const fit = (): void => gestures.show({ view: [...race.record.fittedView()] as View });
  const goHome = (): void => gestures.show({ view: undefined });
  const toggleSurface = (): void => gestures.show({ surface: surface ? undefined : FIRST_SURFACE });
  return html`<div class="overlay">
    <button aria-label="Zoom in" @click=${() => gestures.zoom(ZOOM_IN)}>+</button>
    <button aria-label="Zoom out" @click=${() => gestures.zoom(1 / ZOOM_IN)}>−</button>
    ${race.view ? html`<button title="Fit the view to the paths" @click=${fit}>Fit</button>` : nothing}
    ${view ? html`<button title="Back to the usual view" @click=${goHome}>Home</button>` : nothing}
    ${race.facts.dimension === 2 ? html`<button aria-pressed=${Boolean(surface)} @click=${toggleSurface}>3D</button>` : nothing}
  </div>`;
}

/** A coarse picture must not pass for the function. */
function samplingNote({ session, race }: Context): unknown {
  const { side = 0, isSharpening } = session.stage.contours;
  if (!race.isSampled || side >= FINE_SIDE) return nothing;
  const words = isSharpening || side === 0 ? "Sharpening…" : `f is costly: drawn from ${side} samples a side`;
  return html`<span class="sampling note">${words}</span>`;
}

const VIEW_HINT = "Drag, or hold Shift and use the arrow keys, to pan. Ctrl and the wheel, + and − zoom.";

/** Beyond two variables there is no start to drag. */
function onPlane({ race }: Context, { display }: Figure): Partial<Picture> {
  return { ground: `plane ${race.planeRevision} ${race.isDone}`, drawn: () => race.coverPlane(display?.view) };
}

function onGround({ session, race }: Context, { display, legend }: Figure, usualView: View): Partial<Picture> {
  const view = display?.view ?? usualView;
  const labels = legend && race.lanes.map(({ label }) => label);
  return {
    ground: JSON.stringify([race.config.problem, race.facts.dimension, view, labels, session.stage.contours.revision]),
    handle: race.start,
    drawn: (frame) => session.stage.contours.cover(frame ? viewOf(frame) : view),
  };
}

function hint({ session, race }: Context): string {
  if (!race.view) return VIEW_HINT;
  if (session.config.display?.surface) return "Drag, or use the arrow keys, to turn the surface.";
  return `Click, drag the ring or use the arrow keys to move the start. ${VIEW_HINT}`;
}

export function landscape(context: Context, { name }: Plot, look: Omit<Figure, "plot">): TemplateResult {
  const { race, gestures, has, isDrawn } = context;
  const figure = { ...look, plot: name };
  const picture: Picture = {
    source: race,
    figure,
    isOnPaper: context.isGrey,
    read: (point) => race.record.readout(figure, ...point),
    ...(race.view ? onGround(context, figure, race.view) : onPlane(context, figure)),
  };
  const { planeShare } = race;
  const share = planeShare === undefined ? "" : ` Its plane holds ${Math.floor(100 * planeShare)}% of the movement.`;
  return html`<div class="landscape">
    <adabbnc-plot class=${race.view ? nothing : "plane"} data-plot=${name} role="img" tabindex="0"
      aria-label="${race.record.textEquivalent(figure)}${share}" aria-description=${hint(context)}
      .picture=${isDrawn ? picture : undefined}
      @pointerdown=${gestures.down} @pointermove=${gestures.move} @pointerup=${gestures.up} @pointercancel=${gestures.up}
      @wheel=${gestures.wheel} @keydown=${gestures.key}><div class="handle" hidden></div></adabbnc-plot>
    ${samplingNote(context)}
    ${has("view") && (race.view || share) ? viewButtons(context) : nothing}
  </div>`;
}
