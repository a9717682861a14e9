// A clicker sends its keys wherever the focus is, so they are caught on their way down.
import { windowOf } from "./host-window.js";
import { isInDeck } from "./slides.js";

const TURNS: Record<string, number> = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 };
/** In a deck of slides these turn too. Elsewhere they scroll. */
const SLIDE_TURNS: Record<string, number> = { " ": 1, ArrowDown: 1, ArrowUp: -1 };
const BLANKING_KEY = /^[b.]$/i;
/** No clicker has these. */
const OWN_KEY = /^(Tab|Enter|Escape|Shift|Control|Alt|Meta)$/;
const TEXT_FIELDS = "textarea, input:not([type=range], [type=checkbox], [type=file])";

export interface Talk {
  hasSteps(): boolean;
  /** Says whether there was a step to take. */
  turn(by: number): boolean;
}

/** Whether its middle is what the audience sees there. A slide that is not on show fails this. */
function isOnStage(figure: HTMLElement): boolean {
  const root = figure.getRootNode() as Document;
  const { x, y, width, height } = figure.getBoundingClientRect();
  return figure.contains(root.elementFromPoint(x + width / 2, y + height / 2));
}

/** Whether the control with the focus has its own use for this key. */
function isUsedBy(target: Partial<HTMLElement> | undefined, key: string): boolean {
  const users = key === " " ? ", button, summary" : key.startsWith("Arrow") ? ", adabbnc-plot, .scroller" : "";
  return Boolean(target?.isContentEditable || target?.matches?.(`textarea, select, input${users}`));
}

/** Gives the host a key that was pressed in the figure, and the focus with it. */
function handOver(figure: HTMLElement, event: KeyboardEvent): void {
  (figure.shadowRoot?.activeElement as HTMLElement | null)?.blur();
  figure.ownerDocument.body.dispatchEvent(new KeyboardEvent(event.type, event));
}

export function followClicker(figure: HTMLElement, talk: Talk, signal: AbortSignal): void {
  // Someone who has come to a control by Tab means to use it by the keys. Someone who has clicked it does not.
  let hasClicked = false;
  const noteClick = (): void => {
    hasClicked = true;
  };

  const press = (event: KeyboardEvent): void => {
    const { key } = event;
    if (key === "Tab") hasClicked = false;
    const fullFrame = figure.shadowRoot?.fullscreenElement;
    const isDeck = isInDeck(figure);
    const path = event.composedPath();
    const target = path[0] as HTMLElement;
    const isInside = path.includes(figure);
    // A number has been entered, and the next key may be a clicker's B.
    if (key === "Enter" && isInside && hasClicked && (isDeck || fullFrame) && target.matches("input"))
      setTimeout(() => target.blur());
    const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || OWN_KEY.test(key));
    if (!isPlain || !(fullFrame || isDeck || talk.hasSteps())) return;

    const isClickers = isInside && (key.startsWith("Page") || (hasClicked && !target.matches(TEXT_FIELDS)));
    if (!isClickers && isUsedBy(target, key)) return;

    const by = TURNS[key] ?? (isDeck ? SLIDE_TURNS[key] : 0);
    const take = (): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    // A deck's own black screen would be behind the figure.
    if (fullFrame && (BLANKING_KEY.test(key) || (by && fullFrame.matches(".blank")))) {
      take();
      fullFrame.classList.toggle("blank");
    } else if (by && (fullFrame || (!isDeck && isOnStage(figure))) && talk.turn(by)) {
      take();
      if (!fullFrame) figure.scrollIntoView({ block: "nearest" });
    } else {
      // A deck must not move unseen.
      if (by && fullFrame && isDeck) figure.ownerDocument.exitFullscreen().catch(() => {});
      if (!isInside || !(by || (isDeck && !/^F\d/.test(key)))) return;
      take();
      handOver(figure, event);
    }
  };
  figure.addEventListener("pointerdown", noteClick, { capture: true, signal });
  windowOf(figure).addEventListener("keydown", press, { capture: true, signal });
}
