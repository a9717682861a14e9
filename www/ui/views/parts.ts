// Small pieces that several views use.
import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";

export const typedValue = (event: Event): string => (event.target as HTMLInputElement).value;

/** Text in which `_{…}` is a subscript and `^{…}` a superscript. */
export function mathText(text: string): unknown[] {
  return text.split(/([_^]\{[^{}]*\})/).map((part, i) => {
    if (i % 2 === 0) return part;
    return part[0] === "_" ? html`<sub>${part.slice(2, -1)}</sub>` : html`<sup>${part.slice(2, -1)}</sup>`;
  });
}

/** Set as a property, because a content security policy may forbid style attributes. */
export function swatch(color: string): TemplateResult {
  return html`<span class="swatch" .style=${`background:${color}`}></span>`;
}

export function options(choices: [value: string, label: string][], chosen: string): TemplateResult[] {
  return choices.map(
    ([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`,
  );
}

export function select(
  label: string,
  choices: [string, string][],
  chosen: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<select aria-label=${label} @change=${(event: Event) => choose(typedValue(event))}>${options(choices, chosen)}</select>`;
}

export function labelled(label: string, control: TemplateResult, help = ""): TemplateResult {
  return html`<label class="field" title=${help}><span>${label}</span>${control}</label>`;
}

export function checkbox(label: unknown, isOn: boolean, set: (isOn: boolean) => void, help = ""): TemplateResult {
  return html`<label class="check" title=${help}><input type="checkbox" .checked=${live(isOn)} @change=${() => set(!isOn)} />${label}</label>`;
}

export function filePicker(label: string, open: (files: File[]) => void): TemplateResult {
  const picked = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) open(files);
  };
  return html`<label class="button">${label}<input class="unseen" type="file" multiple @change=${picked} /></label>`;
}

export function menu(label: string, content: TemplateResult): TemplateResult {
  return html`<details class="menu"><summary class="button">${label}</summary><div class="popup">${content}</div></details>`;
}
