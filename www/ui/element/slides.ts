// The figure in a reveal.js deck. Its steps are fragments of the slide, so the deck's keys, arrows and PDF all take them.
import { windowOf } from "./host-window.js";

/** An empty fragment stands for each step after the first. The deck marks those that it has come to as visible. */
const MARKER = "data-adabbnc-step";

export const isInDeck = (figure: HTMLElement): boolean => figure.closest(".reveal") !== null;

/** For its PDF, a deck puts a copy of the slide on a page for each fragment. */
export const pdfPageOf = (figure: HTMLElement): HTMLElement | null => figure.closest(".reveal .pdf-page");

const markersOf = (figure: HTMLElement): Element[] => [...figure.querySelectorAll(`:scope > [${MARKER}]`)];

/** Gives a deck one fragment for each further step, and says at which step it stands. Nothing outside a deck. */
export function stepInDeck(figure: HTMLElement, steps: number): number | undefined {
  const markers = markersOf(figure);
  const wanted = isInDeck(figure) ? Math.max(0, steps - 1) : 0;
  for (const marker of markers.splice(wanted)) marker.remove();
  for (let count = markers.length; count < wanted; count++) {
    const marker = figure.appendChild(figure.ownerDocument.createElement("span"));
    marker.toggleAttribute(MARKER);
    marker.className = "fragment";
  }
  return wanted > 0 ? markers.filter(({ classList }) => classList.contains("visible")).length : undefined;
}

/** The deck reads its place from these classes, so it goes on from a step that the figure took by itself. */
export function tellDeck(figure: HTMLElement, step: number): void {
  for (const [index, { classList }] of markersOf(figure).entries()) classList.toggle("visible", index < step);
}

/** On a page of the PDF, the deck has fixed the slide's place by then, and cuts off what does not fit. */
function fitToPage(page: HTMLElement): void {
  const slide = page.querySelector<HTMLElement>(":scope > section");
  if (!slide) return;
  // Otherwise a slide that is too tall before it is scaled would break over two pages.
  page.style.contain = "strict";
  const room = 0.94 * page.clientHeight;
  const scale = Math.min(1, room / slide.scrollHeight);
  slide.style.top = `${(page.clientHeight - scale * slide.scrollHeight) / 2}px`;
  slide.style.scale = `${scale}`;
  slide.style.transformOrigin = "top";
}

/** A deck centres a slide before its figure has loaded, and again only when the window is resized. */
export function keepSlideCentred(figure: HTMLElement, signal: AbortSignal): void {
  if (!isInDeck(figure)) return;
  const view = windowOf(figure);
  const layOut = (): void => {
    const page = pdfPageOf(figure);
    if (page) fitToPage(page);
    else view.dispatchEvent(new Event("resize"));
  };
  const observer = new view.ResizeObserver(() => view.requestAnimationFrame(layOut));
  observer.observe(figure);
  signal.addEventListener("abort", () => observer.disconnect());
}
