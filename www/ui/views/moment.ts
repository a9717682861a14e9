// A figure at a moment. The screen, every export and print are drawn from one of these, and from nothing else.
import type { Plot } from "../../generated/records.js";
import type { Config } from "../config/config.js";
import type { Runs } from "../runs/runs.js";
import type { Figure } from "./canvas/plot-element.js";
import type { Context } from "./context.js";
import { shownDrawer } from "./drawer.js";

/** There are clear colours for this many runs. */
const MOST_COLORED_RUNS = 7;

export interface Moment extends Runs {
  /** In order, with the pictures first. */
  plots: Plot[];
  /** What all of them are drawn with. */
  look: Omit<Figure, "plot">;
}

/** How a figure is being looked at. */
interface Viewing {
  config: Config;
  position: number;
  lane: number;
  isInspecting: boolean;
}

/** It leads the inspector, unless it is among the figure's own panels. An export has it beside the other pictures. */
const INSPECTORS_LINE: Plot = { name: "line", label: "F along the step", place: "inspector" };

export function momentOf(
  context: Context,
  { race, study }: Runs,
  { config, position, lane, isInspecting }: Viewing,
): Moment {
  const { dark, has, isGrey } = context;
  const dashes = isGrey || race.lanes.length > MOST_COLORED_RUNS || config.display?.dashes;
  if (study) return { race, study, plots: study.report.plots, look: { dark, display: { dashes } } };
  const listed = race.record.plots(config.display, lane);
  const at = (place: Plot["place"]): Plot[] => listed.filter((plot) => plot.place === place);
  const line = isInspecting && !listed.some(({ name }) => name === "line") ? [INSPECTORS_LINE] : [];
  return {
    race,
    plots: [...at("landscape"), ...at("picture"), ...line, ...at("chart")],
    look: {
      dark,
      measure: config.display?.axis ?? "iterations",
      position: position < Infinity ? position : undefined,
      selected: lane,
      partings: has("partings"),
      arrows: isInspecting,
      display: { ...config.display, dashes, ...(context.isOpening && { parabolas: [] }) },
    },
  };
}

export function momentOnScreen(context: Context): Moment {
  const { race, session } = context;
  const { config, lane, player } = session;
  const isInspecting = shownDrawer(context) === "inspector";
  return momentOf(context, { race, study: player.study }, { config, position: player.position, lane, isInspecting });
}
