// The composer's choices. Each edits the attributes of the draft.
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { type Kinded, toKinded } from "../ui/config/config.js";
import { parseList, splitOutside, words } from "../ui/config/notation.js";
import type { Outline } from "../ui/element/outline.js";
import { type Draft, HEIGHT_STYLE, type Step, sentenceOf, withSentence } from "./draft.js";
import { methodsText } from "./notation.js";

export interface Form {
  draft: Draft;
  outline: Outline;
  /** An attribute that is undefined is removed. */
  set(name: string, value: string | undefined): void;
  /** `step` is the one to show next. */
  edit(changes: Partial<Draft>, step?: number): void;
  /** Makes one of the steps what the preview shows now. */
  retake(index: number): void;
  /** Changes the preview alone, as a drag in it does. */
  showPanels(names: string[]): void;
  showStep(index: number): void;
  shownStep: number;
}

const typed = (event: Event): string => (event.target as HTMLInputElement).value;

function tick(label: string, isOn: boolean, set: (isOn: boolean) => void, help = ""): TemplateResult {
  return html`<label title=${help}><input type="checkbox" .checked=${live(isOn)} @change=${() => set(!isOn)} /> ${label}</label>`;
}

function field(label: string, value: string, set: (text: string) => void, hint = ""): TemplateResult {
  return html`<input aria-label=${label} placeholder=${hint || label} .value=${value} .defaultValue=${value} @change=${(event: Event) => set(typed(event).trim())} />`;
}

/** For a number, which does not say what it is once it hides the placeholder. */
const named: typeof field = (label, ...rest) => html`<span class="pair">${label} ${field(label, ...rest)}</span>`;

const group = (name: string, content: unknown): TemplateResult =>
  html`<fieldset><legend>${name}</legend>${content}</fieldset>`;

const toggled = (listed: string[], name: string, isOn: boolean): string[] =>
  isOn ? [...listed, name] : listed.filter((other) => other !== name);

function panels({ draft, outline, set, showPanels, shownStep }: Form): unknown {
  if (draft.attributes.study) return nothing;
  const hasSteps = draft.steps.length > 0;
  const given = hasSteps ? undefined : draft.attributes.panels;
  const listed = given === undefined ? outline.shownPanels : words(given);
  const choose = (names: string[]): void => (hasSteps ? showPanels(names) : set("panels", names.join(" ")));
  const choice = ([name, label]: [string, string]): TemplateResult =>
    tick(label, listed.includes(name as never), (isOn) => {
      const names = toggled(listed, name, isOn);
      choose(names.length > 0 ? names : [name]);
    });
  return group(hasSteps ? `Panels of step ${shownStep + 1}` : "Panels", outline.panels.map(choice));
}

function controls({ draft, outline, set }: Form): TemplateResult {
  const all = outline.controls.map(([name]) => name);
  const given = words(draft.attributes.controls ?? "all");
  const listed = given.includes("all") ? all : given.filter((name) => all.includes(name));
  const choice = ([name, help]: [string, string]): TemplateResult =>
    tick(name, listed.includes(name), (isOn) => set("controls", toggled(listed, name, isOn).join(" ") || "none"), help);
  return html`<details><summary>Controls: ${listed.join(", ") || "none"}</summary>${group("Controls", outline.controls.map(choice))}</details>`;
}

function sliders({ draft, outline, set }: Form): TemplateResult {
  const listed = splitOutside(draft.attributes.sliders ?? "", /[\s,]/);
  const choice = (name: string): TemplateResult => {
    const own = listed.find((slider) => words(slider)[0] === name);
    const others = listed.filter((slider) => slider !== own);
    const write = (slider?: string): void => set("sliders", [...others, slider ?? []].flat().join(" ") || undefined);
    const setEnds = (text: string): void => write(text ? `${name}(${words(text).join(", ")})` : name);
    const ends = own && field(`Ends of ${name}`, words(own).slice(1).join(", "), setEnds, "low, high");
    return html`<span class="pair">${tick(name, Boolean(own), (isOn) => write(isOn ? name : undefined))}${ends}</span>`;
  };
  return group("Sliders", outline.sliders.map(choice));
}

function labels({ draft, outline: { authored, labels }, edit }: Form): TemplateResult {
  const { methods } = authored;
  const rename = (lane: number, label: string): void => {
    const renamed = (listed: Kinded[]): string =>
      methodsText(
        listed.map((method, i) =>
          i === lane && method.kind === methods[lane]?.kind ? { ...method, label: label || undefined } : method,
        ),
      );
    // A step that moves a slider lists the methods itself.
    const steps = draft.steps.map((step) =>
      step.methods ? { ...step, methods: renamed(parseList(step.methods).map(toKinded)) } : step,
    );
    const own = draft.attributes.methods;
    const hasOptions = own !== undefined && /[({]/.test(own);
    edit({
      steps,
      attributes: { ...draft.attributes, methods: renamed(hasOptions ? parseList(own).map(toKinded) : methods) },
    });
  };
  const fields = methods.map(({ label }, lane) =>
    field(`Label of run ${lane + 1}`, String(label ?? ""), (text) => rename(lane, text), labels[lane]),
  );
  return group("Labels", fields);
}

function look({ draft, set, edit }: Form): TemplateResult {
  const flag = (label: string, name: string): TemplateResult =>
    tick(label, name in draft.attributes, (isOn) => set(name, isOn ? "" : undefined));
  const resize = (text: string): void => {
    const pixels = Math.min(Math.max(Number.parseFloat(text), 120), 2000);
    const style = draft.attributes.style?.replace(new RegExp(`${HEIGHT_STYLE.source};?`), "").trim();
    const { style: _, ...others } = draft.attributes;
    edit(
      text
        ? { height: pixels || draft.height }
        : { height: undefined, attributes: style ? { ...others, style } : others },
    );
  };
  return group("Look", [
    flag("Autoplay", "autoplay"),
    flag("Dashes", "dashes"),
    tick("Dark", draft.attributes.theme === "dark", (isOn) => set("theme", isOn ? "dark" : undefined)),
    named(
      "Height in pixels",
      `${draft.height ?? ""}`,
      resize,
      HEIGHT_STYLE.exec(draft.attributes.style ?? "")?.[1] ?? "400",
    ),
    named("Opens at iteration", draft.attributes.at ?? "", (text) => set("at", text || undefined), "0"),
    field("Caption", draft.caption, (caption) => edit({ caption })),
  ]);
}

export const choices = (form: Form): unknown[] => [panels, sliders, labels, look, controls].map((part) => part(form));

function stepItem(
  { draft: { steps }, edit, retake, showStep, shownStep }: Form,
  step: Step,
  index: number,
): TemplateResult {
  const number = index + 1;
  const change = (changed: Step): void => edit({ steps: steps.with(index, changed) }, index);
  const retime = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const at = input.value.trim().toLowerCase();
    const isValid = at === "end" || (at !== "" && Number(at) >= 0);
    input.setCustomValidity(isValid ? "" : "Give a place on the horizontal axis, or end.");
    if (input.reportValidity()) change({ ...step, at });
  };
  const move = (label: string, sign: string, to: number): TemplateResult =>
    html`<button aria-label="Move step ${number} ${label}" title="Move ${label}" ?disabled=${!steps[to]}
      @click=${() => edit({ steps: steps.toSpliced(index, 1).toSpliced(to, 0, step) }, to)}>${sign}</button>`;
  const own = Object.keys(step).filter((name) => !["at", "text", "outerHTML"].includes(name));
  return html`<li class="row">
    <button aria-label="Show step ${number}" aria-pressed=${index === shownStep} @click=${() => showStep(index)}>${number}</button>
    <label>at <input class="moment" aria-label="Moment of step ${number}" .value=${step.at} .defaultValue=${step.at} @change=${retime} /></label>
    ${field(`Sentence of step ${number}`, sentenceOf(step), (text) => change(withSentence(step, text)))}
    ${own.length > 0 ? html`<span class="note">own ${own.join(", ")}</span>` : nothing}
    <span class="pair">
      <button aria-label="Retake step ${number}" title="Make it what the preview shows now" @click=${() => retake(index)}>Retake</button>
      ${move("up", "↑", index - 1)}${move("down", "↓", index + 1)}
      <button aria-label="Remove step ${number}" @click=${() => edit({ steps: steps.toSpliced(index, 1) })}>×</button>
    </span></li>`;
}

export const stepList = (form: Form): TemplateResult =>
  html`<ol>${form.draft.steps.map((step, index) => stepItem(form, step, index))}</ol>`;
