// A document as a configuration or a link holds it, and back.
import type { DataKind, FileRef } from "../../worker/protocol.js";
import { dataKindOf } from "../config/catalog.js";
import { type Config, type Display, parseConfig } from "../config/config.js";
import { withDisplay } from "../config/edits.js";
import { isEqual } from "../config/given.js";
import { positionOf } from "../runs/player.js";
import type { Doc, Look } from "./document.js";
import { takesOwn, wishOf, withWish } from "./files.js";

/** What a link holds of the screen besides its configuration. */
export interface Page extends Pick<Look, "drawer" | "lane" | "step" | "at" | "isStopped" | "user"> {
  /** The figure from which the steps of a talk begin, where that is not the one on show. */
  authored?: Config;
}

export type Link = Config & { page?: Page };

const KINDS: DataKind[] = ["table", "ratings", "arrays"];
const PAGE_TYPES = {
  drawer: "string",
  lane: "number",
  step: "number",
  at: "number",
  isStopped: "boolean",
  user: "string",
};

/** A configuration names its files among its display options, and a document has them apart from any problem. */
export function withFilesApart(given: Doc): Doc {
  let doc = given;
  for (const kind of KINDS) {
    const { [kind]: file, ...display } = (doc.config.display ?? {}) as Partial<Record<DataKind, FileRef>>;
    // Rust refuses any other, by name.
    if (typeof file?.name !== "string") continue;
    const wish = takesOwn(doc.config.problem) ? file : { ...file, isOfPage: true };
    doc = withWish({ ...doc, config: { ...doc.config, display: display as Display } }, kind, wish);
  }
  return doc;
}

/** With the name of the visitor's file, if the problem on show uses one. */
export function configOf(doc: Doc): Config {
  const kind = Object.values(doc.files).some(Boolean) && dataKindOf(doc.config.problem);
  const file = kind && wishOf(doc, kind);
  return kind && file && !file.isOfPage ? withDisplay(doc.config, { [kind]: file }) : doc.config;
}

export function linkOf(doc: Doc): Link {
  const { config, authored } = doc;
  const { drawer, lane, step, at, isStopped, user } = doc.look;
  const isElsewhere = !config.study && at !== positionOf(config.display?.at ?? "end");
  const hasSteps = config.display?.steps !== undefined;
  const page = {
    drawer: drawer === "none" && !config.display?.panels ? undefined : drawer,
    lane: lane === (config.display?.inspected ?? 0) ? undefined : lane,
    step: hasSteps ? step : undefined,
    at: isElsewhere ? at : undefined,
    isStopped: (config.study && isStopped) || undefined,
    user: user || undefined,
    authored: hasSteps && !isEqual(authored, config) ? authored : undefined,
  };
  return { ...configOf(doc), page };
}

/** In place of the figure on show. What is on the shelf stays there. */
export function withLink(doc: Doc, { page, ...config }: Link): Doc {
  const { exportPlot, exportSize, drawer } = doc.look;
  const isValid = ([name, value]: [string, unknown]): boolean => typeof value === PAGE_TYPES[name as "at"];
  const keptDrawer = config.display?.panels?.includes?.("inspector") ? undefined : drawer;
  const own = page ? Object.fromEntries(Object.entries(page).filter(isValid)) : { drawer: keptDrawer };
  const authored = page?.authored ? parseConfig(page.authored) : config;
  const opened = { ...doc, config, authored, look: { exportPlot, exportSize, ...own } };
  // A link of the screen that names no file was made without one, whatever this browser has kept.
  const kind = page && takesOwn(config.problem) && dataKindOf(config.problem);
  return kind ? withWish(opened, kind, null) : opened;
}
