// The front page: keeps the figure and the address in step, and offers the figure for embedding.
import { DEFAULT_CONFIG, parseConfig, stringifyConfig } from "../ui/config/config.js";
import type { Playground } from "../ui/element/playground.js";
import { copyFrom } from "./copy.js";
import { decodeLink, encodeLink } from "./link.js";
import { hasComeFromAnotherPage, keepVisit, lastVisit } from "./visit.js";
import { WAYS_IN } from "./ways-in.mjs";

/** A drag or a slider becomes one entry in the history. */
const SETTLE_MILLISECONDS = 300;

const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const figure = byId<Playground>("figure");
const query = new URLSearchParams(location.search);
const notice = byId("notice");
/** The configuration that the address stands for. Unset while an address is being opened. */
let shownJson: string | undefined;
/** Until then, an address stays as it was given. */
let hasReaderActed = false;
let timer: ReturnType<typeof setTimeout> | undefined;

async function openAddress(): Promise<void> {
  clearTimeout(timer);
  const isFirst = shownJson === undefined;
  shownJson = undefined;
  notice.textContent = "";
  const visit = isFirst && !document.body.matches(".embedded") ? lastVisit() : undefined;
  try {
    for (const [kind, left] of Object.entries(visit?.recollection ?? {})) figure.recollection[kind] = parseConfig(left);
    if (visit && !location.hash && hasComeFromAnotherPage()) history.replaceState(null, "", encodeLink(visit.config));
    if (location.hash) await figure.open(decodeLink(location.hash));
    else if (!isFirst) await figure.load(DEFAULT_CONFIG);
  } catch (error) {
    notice.textContent = `This link is damaged, so the default is shown. ${(error as Error).message}`;
    await figure.load(DEFAULT_CONFIG);
  }
  shownJson = stringifyConfig(figure.config);
}

function writeAddress(): void {
  const json = stringifyConfig(figure.config);
  if (shownJson === undefined || json === shownJson) return;
  shownJson = json;
  notice.textContent = "";
  history.pushState(null, "", address());
}

/** The figure with the moment at which it stands, and its inspector if that is open. */
function address(): string {
  const { config, outline } = figure;
  const { steps, panels } = config.display ?? {};
  if (steps) return encodeLink(outline?.authored ?? config);
  const isInspecting = outline?.shownPanels.includes("inspector");
  const listed = isInspecting ? outline?.shownPanels : panels?.filter((name) => name !== "inspector");
  const at = outline?.pausedAt || undefined;
  return encodeLink(
    at || listed || config.display ? { ...config, display: { ...config.display, at, panels: listed } } : config,
  );
}

/** A move of the cursor is no new entry in the history. */
function writeMoment(): void {
  const { outline } = figure;
  const isWorthKeeping = location.hash || outline?.pausedAt || outline?.shownPanels.includes("inspector");
  const isSettled = stringifyConfig(figure.config) === shownJson && !notice.textContent && figure.state !== "running";
  if (isWorthKeeping && isSettled && hasReaderActed) history.replaceState(null, "", address());
}

function copyLink(event: Event): void {
  history.replaceState(null, "", address());
  copyFrom(event, location.href);
}

function writeSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    writeAddress();
    writeMoment();
  }, SETTLE_MILLISECONDS);
}

/** In an iframe, the query holds what a configuration does not. */
function dressForIframe(): void {
  document.body.classList.add("embedded");
  figure.setAttribute("autoplay", query.get("autoplay") ?? "");
  figure.setAttribute("controls", query.get("controls") ?? "all");
  if (query.has("height")) figure.style.setProperty("--adabbnc-height", `${Number(query.get("height"))}px`);
}

async function openComposer(lines: string | null): Promise<void> {
  try {
    const { compose, composeFrom } = await import("./composer.js");
    if (lines) composeFrom(lines);
    else compose(figure);
  } catch (error) {
    notice.textContent = (error as Error).message;
  }
}

if (query.has("embed")) dressForIframe();
// The poster and the hint belong to the opening figure.
if (location.hash) byId("poster").remove();
if (location.hash || query.has("embed")) figure.removeAttribute("hint");
figure.addEventListener("configchange", () => {
  if (figure.config.x0) figure.removeAttribute("hint");
  writeSoon();
});
for (const type of ["pointerup", "click", "keyup"]) {
  const acted = (): void => {
    hasReaderActed = true;
    writeSoon();
  };
  figure.addEventListener(type, acted, { capture: true });
}
for (const way of document.querySelectorAll<HTMLAnchorElement>("[data-way]")) {
  way.href = encodeLink(WAYS_IN[way.dataset.way ?? ""]?.config ?? {});
  way.addEventListener("click", () => scrollTo(0, 0));
}
addEventListener("hashchange", openAddress);
addEventListener("pagehide", () => document.body.matches(".embedded") || keepVisit(figure));
byId("copy").addEventListener("click", copyLink);
byId("embed").addEventListener("click", () => openComposer(null));
customElements.whenDefined("adabbnc-playground").then(async () => {
  await openAddress();
  if (query.has("compose")) await openComposer(query.get("compose"));
});
