// The front page: opens the figure that the address or the tab holds, and offers it for embedding.
import { DEFAULT_CONFIG, parseConfig } from "../ui/config/config.js";
import type { Link } from "../ui/document/link.js";
import type { Playground } from "../ui/element/playground.js";
import { takeUndoKey } from "../ui/element/undo.js";
import type { Then } from "../ui/runs/stage.js";
import { Address } from "./address.js";
import { copyFrom } from "./copy.js";
import { FIRST_GROUND } from "./grounds.mjs";
import { dressForIframe } from "./iframe.js";
import { addressOf, decodeLink, encodeLink } from "./link.js";
import { followOpening, isOpening, linkTo, setWorking } from "./opening.js";
import { hasComeFromAnotherPage, keepStars, keepVisit, keptStars, lastVisit } from "./visit.js";
import { WAYS_IN } from "./ways-in.mjs";

const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const figure = byId<Playground>("figure");
const query = new URLSearchParams(location.search);
const isEmbedded = query.has("embed");
const notice = byId("notice");
/** An iframe without a link keeps the element's own default. */
const FIRST_LINK = linkTo(isEmbedded ? DEFAULT_CONFIG.problem.kind : FIRST_GROUND);

function openAddress(then: Then): void {
  const { session } = figure;
  notice.textContent = "";
  try {
    session.open(location.hash ? parseConfig(decodeLink(location.hash)) : FIRST_LINK, then);
  } catch (error) {
    notice.textContent = `This link is damaged, so the default is shown. ${(error as Error).message}`;
    session.open(FIRST_LINK, then);
  }
}

/** What the tab held is resumed. If the address has changed since, that is opened on top of it, as an edit. */
function openFirst(address: Address, then: Then): void {
  const { session } = figure;
  const visit = isEmbedded ? undefined : lastVisit();
  const isResumed = visit && (visit.address === location.hash || (!location.hash && hasComeFromAnotherPage()));
  if (visit) session.resume(visit);
  session.history.present = { ...session.doc, stars: keptStars() ?? session.doc.stars };
  if (!isResumed) openAddress(then);
  address.accept();
  if (isResumed) address.write(true);
}

async function openComposer(lines: string | null): Promise<void> {
  try {
    const { compose } = await import("./composer.js");
    compose(figure, lines);
  } catch (error) {
    notice.textContent = (error as Error).message;
  }
}

/** A card adds what it offers to the visitor's figure. In a new tab, it is a link to a figure of its own. */
function offerWays(): void {
  for (const way of document.querySelectorAll<HTMLAnchorElement>("[data-way]")) {
    const { config = {}, offer = config } = WAYS_IN[way.dataset.way ?? ""] ?? {};
    way.href = encodeLink(config);
    way.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey || !figure.session) return;
      event.preventDefault();
      const parsed = Object.entries(parseConfig(offer)).filter(([name]) => name in offer);
      figure.open(() => figure.session.offer(Object.fromEntries(parsed)));
      scrollTo(0, 0);
    });
  }
}

async function begin(): Promise<void> {
  const { session } = figure;
  session.addressOf = addressOf;
  session.hasManual = true;
  followOpening(figure);
  const address = new Address(session);
  let { stars } = session.doc;
  figure.addEventListener("documentchange", () => {
    const { doc, history } = session;
    if (doc.config.x0) figure.removeAttribute("hint");
    if (doc.stars !== stars && history.hasSteps) keepStars(doc.stars);
    stars = doc.stars;
    address.follow();
    if (!address.isAsGiven) notice.textContent = "";
  });
  addEventListener("hashchange", () =>
    figure.open(() => {
      setWorking(isEmbedded || linksToWork());
      openAddress("restore");
      address.accept();
    }),
  );
  // A phone may discard a hidden tab without another word.
  for (const type of ["pagehide", "visibilitychange"])
    addEventListener(type, () => {
      const isUntouched = !session.history.hasSteps && !location.hash && !session.doc.look.drawer;
      const isKept = !isEmbedded && !isUntouched && keepVisit(session.history);
      // A reload has taken its address by now. One written this late would make it look like a visit to another.
      if (!isKept) address.write();
    });
  for (const type of ["dragover", "drop"] as const)
    addEventListener(type, (event) => event.defaultPrevented || figure.takeDrop(event));
  addEventListener("keydown", (event) => takeUndoKey(event, session));
  byId("copy").addEventListener("click", (event) => {
    address.write(true);
    copyFrom(event, location.href);
  });
  byId("embed").addEventListener("click", () => openComposer(null));
  await figure.open((then) => openFirst(address, then));
  if (query.has("compose")) await openComposer(query.get("compose"));
}

function linksToWork(): boolean {
  try {
    const { page, ...config } = parseConfig(decodeLink(location.hash)) as Link;
    return !isOpening(config, page?.drawer);
  } catch {
    return false;
  }
}

if (isEmbedded) dressForIframe(figure, query);
setWorking(isEmbedded || query.has("compose") || linksToWork());
// The poster, its sentence and the hint belong to the first figure.
if (location.hash || isEmbedded) {
  byId("poster").remove();
  byId("verdict").replaceChildren();
}
if (location.hash || isEmbedded) figure.removeAttribute("hint");
offerWays();
customElements.whenDefined("adabbnc-playground").then(begin);
