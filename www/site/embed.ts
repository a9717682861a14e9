// A composed figure as lines for each kind of host.
import type { Config } from "../ui/config/config.js";
import { download } from "../ui/data/download.js";
import { CAPTION, type Draft, escaped, opening, parsed, plainStep, TAG, tagOf } from "./draft.js";
import { encodeLink } from "./link.js";

const scriptUrl = new URL(`${TAG}.js`, location.href).href;
export const scriptTag = `<script src="${scriptUrl}"></script>`;

const captionOf = ({ caption, isCaptionMarkup }: Draft): string => (isCaptionMarkup ? caption : escaped(caption));

function captioned(markup: string, draft: Draft): string {
  return draft.caption ? `<figure>\n${markup}\n<figcaption>${captionOf(draft)}</figcaption>\n</figure>` : markup;
}

/** `config` is what the draft's attributes come to. */
export function linkOf({ steps }: Draft, config: Config): string {
  return encodeLink({
    ...config,
    display: { ...config.display, steps: steps.length > 0 ? steps.map(plainStep) : undefined },
  });
}

function addressInFrame(draft: Draft, config: Config): string {
  const { controls = "all", autoplay = "false", theme } = draft.attributes;
  const query = new URLSearchParams({
    controls,
    autoplay: `${autoplay !== "false"}`,
    height: `${draft.height ?? 400}`,
  });
  if (theme) query.set("theme", theme);
  return `${location.origin}${location.pathname}?embed&${query}${linkOf(draft, config)}`;
}

function iframeOf(draft: Draft, config: Config, pixels: number): string {
  const attributes = {
    src: addressInFrame(draft, config),
    title: "AdaBBNC playground",
    width: "100%",
    height: `${pixels}`,
  };
  return `${opening("iframe", { ...attributes, frameborder: "0", loading: "lazy", allowfullscreen: "" })}</iframe>`;
}

const SLIDE = { theme: "light", "data-prevent-swipe": "" };

/** `pixels` is the height of the whole figure. */
type Writer = (draft: Draft, config: Config, pixels: number) => string;

export const FORMATS: Record<string, Writer> = {
  HTML: (draft) => `${scriptTag}\n${captioned(tagOf(draft), draft)}`,
  // Markdown leaves a block alone only if it knows the outermost tag.
  Markdown: (draft) =>
    `${scriptTag}\n\n${draft.caption ? captioned(tagOf(draft), draft) : `<div>\n${tagOf(draft)}\n</div>`}`,
  "reveal.js": (draft) => `<section>\n${captioned(tagOf(draft, SLIDE), draft)}\n${scriptTag}\n</section>`,
  iframe: (draft, config, pixels) => captioned(iframeOf(draft, config, pixels), draft),
};

/** In the format that they were pasted in, the lines keep all that has not been changed. */
export function linesOf(format: string, draft: Draft, config: Config, pixels: number): string {
  if (draft.pasted?.format !== format) return FORMATS[format]?.(draft, config, pixels) ?? "";
  const { before, after, tag } = draft.pasted;
  const rewritten = format === "iframe" ? escaped(addressInFrame(draft, config)) : tagOf(draft);
  const middle = tagOf(draft) === tag ? draft.pasted.middle : rewritten;
  const recaption = (whole: string, start: string, words: string, end: string): string => {
    const isSame = draft.caption === (draft.isCaptionMarkup ? words : parsed(words).textContent);
    return isSame ? whole : draft.caption && start + captionOf(draft) + end;
  };
  if (CAPTION.test(after)) return before + middle + after.replace(CAPTION, recaption);
  if (CAPTION.test(before)) return before.replace(CAPTION, recaption) + middle + after;
  if (format !== "iframe") return before + captioned(middle, draft) + after;
  return (before + middle + after).replace(/<iframe\b.*?<\/iframe>/is, (frame) => captioned(frame, draft));
}

export async function downloadOffline(draft: Draft): Promise<void> {
  const response = await fetch(scriptUrl);
  if (!response.ok) throw new Error(`The script could not be fetched: the server answered ${response.status}.`);
  const head =
    '<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">';
  const figure = captioned(tagOf(draft), draft);
  const page = `<!doctype html>\n<html lang="en">${head}<title>AdaBBNC playground</title>\n${figure}\n<script>${await response.text()}</script></html>\n`;
  download("adabbnc-figure.html", page, "text/html");
}
