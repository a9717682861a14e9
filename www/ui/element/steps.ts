// The steps of a talk: the tag's children with `data-at`, or those that a link holds.
import type { Config } from "../config/config.js";
import { isSameComputation } from "../config/given.js";
import type { Session } from "../document/session.js";
import { positionOf } from "../runs/player.js";
import { applyAttributes } from "./attributes.js";

export interface Step {
  at: string;
  text: string;
  /** These stand in for the tag's own, for this step alone. */
  attributes: Map<string, string>;
  /** It stays in the host's document, so that the host's styles and mathematics apply. */
  element?: HTMLElement;
}

function step({ at, text, ...attributes }: Record<string, unknown>, element?: HTMLElement): Step {
  const texts = Object.entries(attributes).map(([name, value]): [string, string] => [name, String(value)]);
  return { at: String(at), text: String(element?.textContent ?? text ?? ""), attributes: new Map(texts), element };
}

export function stepsOf(figure: Element, { display }: Config): Step[] {
  const children = [...figure.querySelectorAll<HTMLElement>(":scope > [data-at]")];
  if (children.length > 0) return children.map((child) => step({ ...child.dataset }, child));
  return Array.isArray(display?.steps) ? display.steps.map((fields) => step({ ...fields })) : [];
}

/** Each sentence gets a slot of its own, so that a handout can set it beside its picture. */
export function markCurrent(steps: Step[], current: number | undefined): void {
  for (const [index, { element }] of steps.entries()) {
    if (!element) continue;
    element.slot = `step-${index}`;
    element.ariaCurrent = index === current ? "step" : null;
  }
}

/** Each step begins from the author's figure, whatever the reader or the last step changed. */
export function configAt(authored: Config, { attributes }: Step): Config {
  const source = {
    getAttribute: (name: string): string | null => attributes.get(name) ?? null,
    hasAttribute: (name: string): boolean => attributes.has(name),
  };
  return applyAttributes(authored, source, new Set(attributes.keys()));
}

export async function goToStep(session: Session, step: Step, isAtOnce: boolean): Promise<void> {
  const config = configAt(session.doc.authored, step);
  const hasSameRuns = isSameComputation(config, session.config);
  session.take((doc) => ({ ...doc, config }), hasSameRuns ? "follow" : "wait");
  await session.stage.begun;
  session.player.playTo(positionOf(step.at), isAtOnce);
}

/** HTML ignores the slash in `<tag />`, so such a tag holds all that follows it, up to the end of its parent. */
export function hasSwallowedNotes(figure: Element): boolean {
  const isNote = (node: Node): boolean => !(node as Element).slot && Boolean(node.textContent?.trim());
  return !figure.nextSibling && [...figure.childNodes].some(isNote);
}
