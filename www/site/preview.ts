// The composer's preview: the figure of a draft, and the draft of what the author has then done in that figure.
import DOMPurify from "dompurify";
import type { Config } from "../ui/config/config.js";
import type { Playground } from "../ui/element/playground.js";
import { type Draft, parsed, type Step, TAG, tagOf } from "./draft.js";
import { type Attributes, attributesOf } from "./notation.js";

export const safeMarkup = (markup: string): Node | string =>
  DOMPurify.sanitize(markup, { RETURN_DOM_FRAGMENT: true }) ?? "";

/** Made from the very lines on offer, but with nothing in it that can run. */
export function previewOf(draft: Draft): Playground {
  const tag = parsed(tagOf(draft)).firstElementChild as Element;
  const preview = document.createElement(TAG) as Playground;
  for (const { name, value } of tag.attributes)
    if (/^(?!on|id$)[a-z][\w-]*$/.test(name)) preview.setAttribute(name, value);
  for (const step of tag.querySelectorAll<HTMLElement>(":scope > [data-at]")) {
    const sentence = preview.appendChild(document.createElement("p"));
    Object.assign(sentence.dataset, step.dataset);
    sentence.append(safeMarkup(step.innerHTML));
  }
  return preview;
}

/** With the inspector and its run as they are on screen. Nothing while the preview is on its way. */
export function configOnShow({ config, outline }: Playground): Config | undefined {
  if (!outline) return undefined;
  const { panels, inspected = 0 } = config.display ?? {};
  const isAsListed = outline.shownPanels.includes("inspector") === Boolean(panels?.includes("inspector"));
  const display = {
    ...config.display,
    ...(!isAsListed && !config.study && { panels: outline.shownPanels }),
    ...(outline.lane !== inspected && { inspected: outline.lane }),
  };
  return { ...config, display };
}

/** `target` with what the author has changed in the preview, such as the start, the view or a slider. */
function withChanges<Target extends Attributes>(target: Target, preview: Playground, canDelete: boolean): Target {
  const [config, written] = [configOnShow(preview), preview.outline?.written];
  if (!config || !written) return target;
  const [before, now] = [written, config].map(attributesOf) as [Attributes, Attributes];
  // Another problem would drop the start and the rest, so then they are all written.
  const isAfresh = ["config", "problem", "f", "g"].some((name) => before[name] !== now[name]);
  const changed: Attributes = { ...target };
  for (const name of Object.keys({ ...before, ...now })) {
    const text = now[name];
    if (text === before[name] && (!isAfresh || canDelete)) continue;
    if (text === undefined && (canDelete || name === "f")) delete changed[name];
    else changed[name] = text ?? "false";
  }
  return changed as Target;
}

/** The step on show, as the author has changed it. Without steps there is none. */
export function stepOnShow({ steps }: Draft, preview: Playground): Step | undefined {
  const step = steps[preview.session.doc.look.step ?? 0];
  return step && withChanges(step, preview, false);
}

/** What has been done in the preview belongs to the step on show, or to the figure if it has none. */
export function asShown(draft: Draft, preview: Playground): Draft {
  const step = stepOnShow(draft, preview);
  if (step) return { ...draft, steps: draft.steps.with(preview.session.doc.look.step ?? 0, step) };
  return { ...draft, attributes: withChanges(draft.attributes, preview, !("config" in draft.attributes)) };
}

/** Where the preview's cursor is, as a step says it. */
export function momentOf({ session: { player } }: Playground): string {
  const position = player.moment < Infinity ? player.moment : player.position;
  if (player.study || position === Infinity) return "end";
  return `${player.axis === "seconds" ? Number(position.toPrecision(4)) : Math.floor(position)}`;
}
