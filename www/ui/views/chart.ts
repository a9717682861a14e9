// One plot of a race, at the cursor.
import { html, type TemplateResult } from "lit";
import type { Plot } from "../../generated/records.js";

import type { Figure, Picture, PlotElement } from "./canvas/plot-element.js";
import type { Context } from "./context.js";

import { positionOf, zoomAxis } from "./zoom.js";

/** Pressing or dragging on any chart moves the cursor that all of them share. */
export function chart(context: Context, { name, place }: Plot, look: Omit<Figure, "plot">): TemplateResult {
  const { session, race, isDrawn } = context;
  const isLine = name === "line";
  // A talk's sentence changes at once, and so must the step that it speaks of.
  const { destination } = session.player;
  const ahead = isLine && { position: destination < Infinity ? destination : undefined };
  const figure = { ...look, ...ahead, plot: name };
  const hasCursor = place !== "picture" && !isLine;
  const seek = (event: PointerEvent): void => {
    const element = event.currentTarget as PlotElement;
    const point = hasCursor && (event.type === "click" || element.isDragged(event)) && element.pointAt(event);
    if (point) session.player.seek(positionOf(element.frame, point[0]));
  };
  const wheel = { passive: false, handleEvent: (event: WheelEvent) => hasCursor && zoomAxis(context, event) };
  const read: Picture["read"] = ([x, y], frame) => race.record.readout(figure, positionOf(frame, x), y);
  if (isLine && context.isPrinting) race.findLine(figure, "here");
  const drawn = isLine ? () => race.findLine(figure, "in a worker") : undefined;
  const picture: Picture = { source: race, figure, read, drawn, isOnPaper: context.isGrey };
  return html`<adabbnc-plot class="chart ${hasCursor ? "" : "picture"}" data-plot=${name} role="img"
    aria-label=${race.record.textEquivalent(figure)} .picture=${isDrawn ? picture : undefined}
    @click=${seek} @pointermove=${seek} @wheel=${wheel}></adabbnc-plot>`;
}
