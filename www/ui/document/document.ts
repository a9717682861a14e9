// All that a visitor has made. The screen, the address, the tab's storage and the composer are functions of it.
import type { DataKind, FileRef } from "../../worker/protocol.js";
import { type Config, DEFAULT_CONFIG, type Kinded } from "../config/config.js";

export type Drawer = "parameters" | "inspector" | "none";

/** How the figure is being looked at. A change of this is no edit, so Undo takes no step for it. */
export interface Look {
  drawer?: Drawer;
  /** The method that the inspector, the branch marks and the recommendations are about. */
  lane?: number;
  /** The step of a talk that is on show. */
  step?: number;
  /** Where the cursor rests. It is infinite while the race plays, and at its end. */
  at?: number;
  /** Whether the study has been cancelled. */
  isStopped?: boolean;
  /** Whom the recommendations are for. */
  user?: string;
  columnFilter?: string;
  exportPlot?: string;
  /** In pixels, or as wide as a journal's column or page. */
  exportSize?: { width: number; height: number } | "column" | "page";
}

/** What has been put aside, to be there again when the visitor comes back to it. */
export interface Shelf {
  /** By the kind of the problem. */
  problems: Record<string, Config>;
  /** By the kind of the method. */
  methods: Record<string, Kinded[]>;
  /** The kinds of the methods that the last picked problem brought along. */
  featured: string[];
  /** The starts of the formula, by their length, while its text has another number of variables. */
  starts: Record<number, number[]>;
  /** The study that was left, and the run of it that was opened, if one was. */
  study?: { config: Config; run?: Config };
}

/** A file of the visitor's, null for none, or undefined for whichever this browser has kept. */
export type Wish = FileRef | null | undefined;

/** Plain data that is never changed in place. */
export interface Doc {
  /** A formula or rule that does not parse yet is the `draft` of its problem or method. */
  config: Config;
  /** As the author gave it, without the reader's changes. */
  authored: Config;
  files: Partial<Record<DataKind, Wish>>;
  look: Look;
  shelf: Shelf;
  /** The visitor's own ratings of items, by the hash of the file that has those items. */
  stars: Record<string, Record<string, number>>;
  /** The seed that was in use when a rule was last edited. */
  tunedOnSeed?: number;
  /** The site's composer keeps its figure here. */
  composer?: unknown;
}

export type Edit = (doc: Doc) => Doc;

export const BLANK: Doc = {
  config: DEFAULT_CONFIG,
  authored: DEFAULT_CONFIG,
  files: {},
  look: {},
  shelf: { problems: {}, methods: {}, featured: [], starts: {} },
  stars: {},
};

export const withLook = (doc: Doc, changes: Look): Doc => ({ ...doc, look: { ...doc.look, ...changes } });

export const withShelf = (doc: Doc, changes: Partial<Shelf>): Doc => ({ ...doc, shelf: { ...doc.shelf, ...changes } });
