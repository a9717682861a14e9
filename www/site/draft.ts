// A composed figure, its tag, and how it is read back from pasted lines. Those are parsed, and never run.
import { type Config, parseConfig, withoutDrafts } from "../ui/config/config.js";
import { decodeLink } from "./link.js";
import { type Attributes, attributesOf } from "./notation.js";

/** It also has the attributes that it changes, and its `outerHTML` if it was pasted. */
export type Step = Attributes & { at: string; text: string };

/** The lines that a figure was pasted in, cut at its tag or at its iframe's address. */
interface Pasted {
  format: string;
  before: string;
  middle: string;
  after: string;
  /** What `tagOf` made of it. While that stays the same, so does `middle`. */
  tag: string;
}

export interface Draft {
  attributes: Attributes;
  /** Of the plots, in pixels. */
  height?: number;
  caption: string;
  /** Whether the caption is HTML, and not plain text. */
  isCaptionMarkup?: boolean;
  steps: Step[];
  /** The tag's children that are no steps. */
  others?: string;
  pasted?: Pasted;
}

export const TAG = "adabbnc-playground";
export const CAPTION = /(<figcaption\b[^>]*>)(.*?)(<\/figcaption>)/is;
export const HEIGHT_STYLE = /--adabbnc-height\s*:\s*([^;]*)/;
const LONGEST_LINE = 100;

export const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** In a document where nothing runs or loads. */
export function parsed(markup: string): DocumentFragment {
  return Object.assign(document.createElement("template"), { innerHTML: markup }).content;
}

/** The names that the figure itself reads. */
const figureAttributes = (): string[] =>
  (customElements.get(TAG) as unknown as { observedAttributes: string[] }).observedAttributes;

function attribute(name: string, value: string): string {
  // A blank line would end a block of HTML in Markdown.
  const text = escaped(value).replaceAll("\n", "&#10;");
  if (value === "") return name;
  return text.includes('"') ? `${name}='${text.replaceAll("'", "&#39;")}'` : `${name}="${text}"`;
}

export function opening(tag: string, attributes: Attributes): string {
  const lines = [`<${tag}`];
  for (const written of Object.entries(attributes).map(([name, value]) => attribute(name, value))) {
    if (`${lines.at(-1)} ${written}`.length > LONGEST_LINE) lines.push(" ");
    lines[lines.length - 1] += ` ${written}`;
  }
  return `${lines.join("\n")}>`;
}

export const elementOf = ({ outerHTML }: Step): HTMLElement | null =>
  outerHTML ? (parsed(outerHTML).firstElementChild as HTMLElement) : null;

/** With the comments that stand before it. */
function markupOf(element: Element): string {
  const holder = element.ownerDocument.createElement("div");
  holder.append(...(element.parentNode?.childNodes ?? []));
  return holder.innerHTML;
}

/** As its field shows it: the HTML of a sentence that has markup, and otherwise its text. */
export function sentenceOf(step: Step): string {
  const element = elementOf(step);
  return element?.firstElementChild ? element.innerHTML : step.text;
}

export function withSentence(step: Step, typed: string): Step {
  const element = elementOf(step);
  if (!element) return { ...step, text: typed };
  element[element.firstElementChild ? "innerHTML" : "textContent"] = typed;
  return { ...step, text: element.textContent, outerHTML: markupOf(element) };
}

/** Without its markup, as a link holds it. */
export const plainStep = ({ outerHTML: _, ...step }: Step): Step => step;

function stepLine(step: Step): string {
  const { text, ...own } = plainStep(step);
  const element = elementOf(step);
  if (!element) {
    const data = Object.entries(own).map(([name, value]) => attribute(`data-${name}`, value));
    return `<p ${data.join(" ")}>${escaped(text)}</p>`;
  }
  for (const name of figureAttributes()) if (!(name in own)) delete element.dataset[name];
  Object.assign(element.dataset, own);
  return markupOf(element);
}

function styleOf({ attributes: { style = "" }, height }: Draft): Attributes {
  const declaration = `--adabbnc-height: ${height}px`;
  if (!height || Number(HEIGHT_STYLE.exec(style)?.[1]?.replace(/px\s*$/, "")) === height) return {};
  if (HEIGHT_STYLE.test(style)) return { style: style.replace(HEIGHT_STYLE, declaration) };
  return { style: style.trim() ? `${style.replace(/;?\s*$/, "")}; ${declaration}` : declaration };
}

/** `more` are attributes that it has unless it gives its own. */
export function tagOf(draft: Draft, more: Attributes = {}): string {
  const { attributes, steps, others } = draft;
  const children = [...steps.map(stepLine), ...(others ? [others] : [])];
  const content = children.length > 0 ? `\n  ${children.join("\n  ")}\n` : "";
  return `${opening(TAG, { ...attributes, ...more, ...attributes, ...styleOf(draft) })}${content}</${TAG}>`;
}

/** Without what has only been chosen for the page that it was on. */
export function draftOf(config: Config): Draft {
  const steps = (config.display?.steps ?? []).map((step) => ({
    ...known(step),
    at: `${step.at}`,
    text: `${step.text}`,
  }));
  return { attributes: attributesOf(config), caption: "", steps };
}

/** Those that the figure reads. */
function known(fields: object): Attributes {
  const entries = Object.entries(fields).filter(([name]) => figureAttributes().includes(name));
  return Object.fromEntries(entries.map(([name, value]) => [name, `${value}`]));
}

function draftOfAddress(address: string): Draft {
  const { hash, searchParams } = new URL(address, location.href);
  const draft = draftOf(withoutDrafts(parseConfig(decodeLink(hash))));
  draft.attributes.controls = searchParams.get("controls") ?? "all";
  if (searchParams.has("theme")) draft.attributes.theme = `${searchParams.get("theme")}`;
  if (searchParams.get("autoplay") !== "false") draft.attributes.autoplay = "";
  return { ...draft, height: Number(searchParams.get("height")) || undefined };
}

function draftOfTag(tag: HTMLElement): Draft {
  const isStep = (node: Node): node is HTMLElement => node instanceof Element && node.hasAttribute("data-at");
  const steps = [...tag.childNodes].filter(isStep).map((step) => {
    const isBlank = (node: Node | null): boolean => node instanceof Text && !node.data.trim();
    const nodes: Node[] = [step];
    for (
      let node = step.previousSibling;
      node && (node instanceof Comment || isBlank(node));
      node = node.previousSibling
    )
      nodes.unshift(node);
    parsed("").append(...nodes);
    return { at: "end", ...known(step.dataset), text: step.textContent, outerHTML: markupOf(step).trim() };
  });
  const attributes = Object.fromEntries([...tag.attributes].map(({ name, value }) => [name, value]));
  const height = /^([\d.]+)px\s*$/.exec(HEIGHT_STYLE.exec(attributes.style ?? "")?.[1] ?? "")?.[1];
  return {
    attributes,
    height: Number(height) || undefined,
    caption: "",
    steps,
    others: tag.innerHTML.trim() || undefined,
  };
}

function formatOf(before: string): string {
  if (/<section\b/i.test(before)) return "reveal.js";
  return /\n\s*\n|^<div>/.test(before) ? "Markdown" : "HTML";
}

/** From lines in any of the formats. */
export function readDraft(lines: string): Draft {
  const ofTag = /^(.*?)(<adabbnc-playground\b.*?(?:<\/adabbnc-playground\s*>|$))(.*)$/is.exec(lines);
  const ofFrame = /^(.*?<iframe\b[^>]*?\ssrc=["'])([^"']*)(.*)$/is.exec(lines);
  const [, before = "", middle = "", after = ""] = ofTag ?? ofFrame ?? [];
  const found = parsed(middle);
  if (ofTag ? !found.firstElementChild : !ofFrame)
    throw new Error(`These lines have neither an <${TAG}> tag nor an iframe.`);
  const draft = ofTag ? draftOfTag(found.firstElementChild as HTMLElement) : draftOfAddress(found.textContent);

  const caption = (CAPTION.exec(after) ?? CAPTION.exec(before))?.[2] ?? "";
  const isCaptionMarkup = parsed(caption).firstElementChild !== null;
  const pasted = { format: ofTag ? formatOf(before) : "iframe", before, middle, after, tag: tagOf(draft) };
  return { ...draft, caption: isCaptionMarkup ? caption : parsed(caption).textContent, isCaptionMarkup, pasted };
}

/** Lines that came in a link may be anyone's, so only the figure and its plain words are taken from them. */
export function readLinkedDraft(lines: string): Draft {
  const { attributes, height, caption, isCaptionMarkup, steps } = readDraft(lines);
  const words = isCaptionMarkup ? parsed(caption).textContent : caption;
  return { attributes: known(attributes), height, caption: words, steps: steps.map(plainStep) };
}
