// The runs as chips, each of which can be renamed or removed, and the menu of all methods.
import { html, nothing, type TemplateResult } from "lit";
import type { LaneDescription } from "../../generated/records.js";
import { catalog, type MethodSpec } from "../config/catalog.js";
import { fewestMethods, isOfKind, withMethodOptions } from "../config/edits.js";
import { withoutMethods, withToggledMethod } from "../document/shelf.js";
import { type Context, perFigure } from "./context.js";
import { checkbox, menu, swatch, typedValue } from "./parts.js";

const renaming = perFigure((): { lane?: number } => ({}));

/** A button that turns into a field. Emptying that brings the usual name back. */
function name(context: Context, lane: number, label: string): TemplateResult {
  const { session, whenDrawn } = context;
  const begin = async (): Promise<void> => {
    renaming(context).lane = lane;
    session.changed();
    ((await whenDrawn(".chip input")) as HTMLInputElement | null)?.select();
  };
  if (renaming(context).lane !== lane)
    return html`<button class="label" aria-label="Rename ${label}" title="Rename" @click=${begin}>${label}</button>`;

  const end = (event: Event): void => {
    const { key } = event as KeyboardEvent;
    if (renaming(context).lane !== lane || (key && key !== "Enter" && key !== "Escape")) return;
    // Enter would otherwise go on to press the button that takes the field's place.
    event.preventDefault();
    renaming(context).lane = undefined;
    const typed = typedValue(event).trim();
    if (key !== "Escape" && typed !== label)
      session.attempt(withMethodOptions(session.config, lane, { label: typed || undefined }));
    session.changed();
    if (key) whenDrawn(`.chip:nth-child(${lane + 1}) .label`).then((button) => button?.focus());
  };
  return html`<input type="text" aria-label="Name of ${label}" .value=${label} @keydown=${end} @blur=${end} />`;
}

function chip(context: Context, { label, color }: LaneDescription, lane: number): TemplateResult {
  const { session } = context;
  const { methods } = session.config;
  const remove = (): boolean => session.edit((doc) => withoutMethods(doc, (_, other) => other === lane));
  const warning = methods[lane]?.safeguards === false ? html` <span class="note">safeguards off</span>` : nothing;
  return html`<span class="chip">${swatch(color)}${name(context, lane, label)}${warning}<button aria-label="Remove ${label}"
    title="Remove ${label}" ?disabled=${methods.length <= fewestMethods(session.config)} @click=${remove}>×</button></span>`;
}

function methodMenu({ session }: Context): TemplateResult {
  const choice = ({ kind, label, aliases, guarantee }: MethodSpec): TemplateResult => {
    const otherNames =
      aliases.length > 0 ? html`<span class="note">${aliases.map(([, name]) => name).join(", ")}</span>` : nothing;
    return checkbox(
      html`<span>${label} ${otherNames}</span>`,
      session.config.methods.some((method) => isOfKind(method, kind)),
      () => session.edit((doc) => withToggledMethod(doc, kind)),
      `Guarantee: ${guarantee}`,
    );
  };
  const { methods } = catalog();
  const family = (name: string): TemplateResult =>
    html`<fieldset><legend>${name}</legend>${methods.filter((spec) => spec.family === name).map(choice)}</fieldset>`;
  const families = [...new Set(methods.map((spec) => spec.family))];
  return menu("More methods", html`<div class="choices">${families.map(family)}</div>`);
}

export function methodChips(context: Context): TemplateResult {
  const chips = context.race.lanes.map((described, lane) => chip(context, described, lane));
  return html`<div class="chips" role="group" aria-label="Methods">${chips}${methodMenu(context)}</div>`;
}
