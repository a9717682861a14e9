import type { Control } from "../../generated/options.js";
import type { Plot } from "../../generated/records.js";
import type { DataKind } from "../../worker/protocol.js";
import type { Session } from "../document/session.js";
import type { Step } from "../element/steps.js";
import type { Race } from "../runs/race.js";
import type { Gestures } from "./canvas/gestures.js";

/** The control that lets the reader open each kind of data. */
export const DATA_CONTROLS: [DataKind, Control][] = [
  ["ratings", "ratings"],
  ["table", "data"],
  ["arrays", "formula"],
];

/** What every view is drawn from. */
export interface Context {
  session: Session;
  race: Race;
  gestures: Gestures;
  /** The race's panels that are shown, and those of the inspector. */
  plots: Plot[];
  dark: boolean;
  /** On screen, or being printed. */
  isDrawn: boolean;
  isPrinting: boolean;
  /** Paper may be grey, unless it is a slide. */
  isGrey: boolean;
  /** The front page, before its visitor has begun to work. */
  isOpening: boolean;
  steps: Step[];
  showStep(index: number): void;
  has(control: Control): boolean;
  /** Finds an element once the edits so far are on screen. */
  whenDrawn(selector: string): Promise<HTMLElement | null>;
}

/** A view's own cache, one for each figure. What the visitor has made belongs in the document instead. */
export function perFigure<Cache>(make: () => Cache): (context: Context) => Cache {
  const caches = new WeakMap<Session, Cache>();
  return ({ session }) => {
    if (!caches.has(session)) caches.set(session, make());
    return caches.get(session) as Cache;
  };
}
