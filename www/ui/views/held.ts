// A stored figure whose formula or rule is refused: its texts, whole, to be mended.
import { html, type TemplateResult } from "lit";
import type { Config, Fields } from "../config/config.js";
import { withMethodOptions, withProblemOptions } from "../config/edits.js";
import { notationPicker } from "./notation-picker.js";
import { typedValue } from "./parts.js";

function editor(label: string, options: Fields, option: string, set: (changes: Fields) => void): unknown {
  const text = options[option];
  if (typeof text !== "string") return "";
  const picker = notationPicker({
    label: `Notation of the ${label.toLowerCase()}`,
    chosen: options.notation,
    taken: undefined,
    choose: (notation) => set({ notation: notation ?? undefined }),
  });
  return html`<label class="source"><span>${label}</span><textarea aria-label=${label} rows=${text.split("\n").length} spellcheck="false"
    autocapitalize="off" aria-describedby="problem" .defaultValue=${text} .value=${text}
    @input=${(event: Event) => set({ [option]: typedValue(event) })}></textarea></label>${picker}`;
}

export function heldTexts(config: Config, open: (config: Config) => void): TemplateResult {
  const rule = (method: Fields, lane: number): unknown =>
    editor("Rule", method, "stepsize", (changes) => open(withMethodOptions(config, lane, changes)));
  return html`<p class="note">The figure appears, with all its settings, once this text can be read.</p>
    ${editor("Formula", config.problem, "f", (changes) => open(withProblemOptions(config, changes)))}
    ${config.methods.map(rule)}`;
}
