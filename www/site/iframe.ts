// The front page inside someone's iframe, whose height is fixed whatever its width.
import type { Playground } from "../ui/element/playground.js";

const USUAL_HEIGHT = 400;
/** Plots shrink to this height, and then the whole figure to this scale. Beyond that, the frame scrolls. */
const LEAST_HEIGHT = 180;
const LEAST_SCALE = 0.7;

/** On a phone the plots stand under one another, and need more room than the author saw. */
function fit(figure: Playground, wanted: number): void {
  const overflows = (property: string, value: string): boolean => {
    figure.style.setProperty(property, value);
    return figure.getBoundingClientRect().bottom + scrollY > innerHeight;
  };
  figure.style.removeProperty("--adabbnc-scale");
  let height = wanted;
  while (overflows("--adabbnc-height", `${height}px`) && height > LEAST_HEIGHT) height -= 10;
  let scale = 1;
  while (overflows("--adabbnc-scale", `${scale}`) && scale > LEAST_SCALE) scale -= 0.04;
}

/** The query holds what a configuration does not. */
export function dressForIframe(figure: Playground, query: URLSearchParams): void {
  const theme = query.get("theme");
  document.body.classList.add("embedded");
  figure.setAttribute("autoplay", query.get("autoplay") ?? "");
  figure.setAttribute("controls", query.get("controls") ?? "all");
  if (theme) figure.setAttribute("theme", theme);
  if (theme === "dark" || theme === "light")
    document.documentElement.style.background = theme === "dark" ? "#16181d" : "#fff";
  if (!query.has("height")) return;
  const refit = (): void => fit(figure, Math.min(2000, Number(query.get("height")) || USUAL_HEIGHT));
  refit();
  addEventListener("resize", refit);
  figure.addEventListener("statechange", () => requestAnimationFrame(refit));
}
