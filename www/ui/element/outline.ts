// What the site's composer and its links need to know of a figure.

import type { Display } from "../../generated/options.js";
import type { Plot } from "../../generated/records.js";
import { catalog, methodSpec, type Param, specOf } from "../config/catalog.js";
import type { Config, Kinded } from "../config/config.js";
import { termOf } from "../config/edits.js";
import type { Context } from "../views/context.js";
import { shownDrawer } from "../views/drawer.js";
import { configAt } from "./steps.js";

export interface Outline {
  /** Without the reader's changes, or a step's. */
  authored: Config;
  /** With the changes of the step on show. */
  written: Config;
  /** All that suit the problem, each with its label. */
  panels: [name: string, label: string][];
  /** With the inspector, if that is open. */
  shownPanels: NonNullable<Display["panels"]>;
  controls: [name: string, help: string][];
  /** The numbers that can have a slider. */
  sliders: string[];
  labels: string[];
  /** The run that the inspector is about. */
  lane: number;
}

function numbersOf(params: Param[], given: Kinded): string[] {
  const options = params.filter(({ accepts }) => accepts.type === "number").map(({ name }) => name);
  return [...Object.keys(given.parameters ?? {}), ...options];
}

export function outlineOf(context: Context): Outline {
  const { session, race, plots } = context;
  const { config, doc } = session;
  const step = context.steps[doc.look.step ?? 0];
  const { problems, terms, common, controls, display } = catalog();
  const every = display.find(({ param }) => param.name === "panels")?.members.map(([name]) => name);
  // The inspector's own charts come with it, and cannot be listed.
  const isListed = ({ place }: Plot): boolean => place !== "inspector";
  const offered = race.record.plots({ panels: every } as Display, 0).filter(isListed);
  const shown = plots.filter((plot) => isListed(plot) && plot.place !== "drawer").map(({ name }) => name);
  const g = termOf(config);
  const sliders = [
    ...numbersOf(specOf(problems, config.problem.kind).params, config.problem),
    ...numbersOf(specOf(terms, g.kind).params, g),
    ...config.methods.flatMap((method) => numbersOf([...common, ...methodSpec(method.kind).params], method)),
  ];
  return {
    authored: doc.authored,
    written: step ? configAt(doc.authored, step) : doc.authored,
    panels: offered.map(({ name, label }) => [name, label]),
    shownPanels: [...shown, ...(shownDrawer(context) === "inspector" ? ["inspector"] : [])] as Outline["shownPanels"],
    controls,
    sliders: [...new Set(sliders)],
    labels: race.lanes.map(({ label }) => label),
    lane: session.lane,
  };
}
