// The composer: a figure for someone's notes, with a live preview that is made from the very lines that it offers.
import { html, noChange, nothing, render, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Config, Display } from "../ui/config/config.js";
import { isEqual } from "../ui/config/given.js";
import type { Playground } from "../ui/element/playground.js";
import { choices, type Form, stepList } from "./composer-form.js";
import { copyFrom } from "./copy.js";
import { type Draft, draftOf, plainStep, readDraft, readLinkedDraft, type Step, tagOf } from "./draft.js";
import { downloadOffline, FORMATS, linesOf, linkOf } from "./embed.js";
import { type Attributes, attributesOf } from "./notation.js";
import { asShown, configOnShow, momentOf, previewOf, safeMarkup, stepOnShow } from "./preview.js";

/** Room in an iframe for a line of results that wraps. */
const SPARE_PIXELS = 60;

const QUIET_HEIGHT = 300;

/** What the document holds of the composer: the draft, and the figure that it began from. */
interface Composed {
  draft: Draft;
  from: Attributes;
  /** Whether that figure came as lines, and not from the page. */
  isPasted?: boolean;
}

const dialog = document.getElementById("composer") as HTMLDialogElement;
const stage = Object.assign(document.createElement("div"), { className: "stage" });
/** The front page's figure, whose document holds the draft. */
let figure: Playground;
/** The one that the preview was made from. */
let draft: Draft;
/** Kept while the next preview loads, so that the form does not blink. */
let outline: Playground["outline"];
let format = "HTML";
let fault = "";

const preview = (): Playground => stage.firstElementChild as Playground;

const composed = (): Composed | undefined => figure.session.doc.composer as Composed | undefined;

function show(draft: Draft, origin: Omit<Composed, "draft"> | undefined = composed()): void {
  fault = "";
  figure.session.edit((doc) => ({ ...doc, composer: { ...origin, draft } }));
  follow();
}

/** Undo may change the draft too, or take it away. */
function follow(): void {
  const next = composed()?.draft;
  if (!next) dialog.close();
  if (!next || !dialog.open) return;
  const isSameFigure = stage.firstChild && tagOf(next) === tagOf(draft);
  if (next !== draft) fault = "";
  draft = next;
  if (!isSameFigure) {
    const step = preview()?.session.doc.look.step ?? 0;
    stage.replaceChildren(previewOf(draft));
    for (const type of ["statechange", "documentchange"]) preview().addEventListener(type, draw);
    preview().showStep(Math.min(step, draft.steps.length - 1));
  }
  draw();
}

function attempt(action: () => unknown): void {
  Promise.resolve()
    .then(action)
    .catch((error) => {
      fault = error.message;
      draw();
    });
}

/** With steps, the figure is the one that they begin from. */
function pageConfig(): Config {
  const { config, session } = figure;
  return config.display?.steps
    ? { ...session.doc.authored, display: { ...session.doc.authored.display, steps: config.display.steps } }
    : config;
}

function edit(changes: Partial<Draft>, step?: number): void {
  show({ ...asShown(draft, preview()), ...changes });
  if (step !== undefined) preview().showStep(step);
}

/** Puts what the preview shows at this place among the steps. The step that was on show stays as it was. */
function take(index: number, words: Partial<Step>): void {
  const shown = plainStep(stepOnShow(draft, preview()) ?? { at: "", text: "" });
  const step = { ...shown, ...words, at: momentOf(preview()) } as Step;
  edit({ steps: draft.steps.toSpliced(index, 1, step) }, index);
}

function showPanels(panels: string[]): void {
  const { session } = preview();
  session.look({ drawer: undefined });
  session.attempt({ ...session.config, display: { ...session.config.display, panels: panels as Display["panels"] } });
}

function retake(index: number): void {
  const { text, outerHTML } = draft.steps[index] as Step;
  take(index, outerHTML ? { text, outerHTML } : { text });
}

function addStep(event: SubmitEvent): void {
  event.preventDefault();
  const form = event.target as HTMLFormElement;
  const text = String(new FormData(form).get("sentence"));
  form.reset();
  take(draft.steps.length, { text });
}

function reopen(lines: string): void {
  const pasted = readDraft(lines);
  format = pasted.pasted?.format ?? format;
  // Even the same lines replace what has been done in the preview.
  stage.replaceChildren();
  show(pasted);
}

function output(draft: Draft, config: Config, lines: string): TemplateResult {
  const link = new URL(`./${linkOf(draft, config)}`, location.href).href;
  const choose = (name: string): void => {
    format = name;
    draw();
  };
  const tab = (name: string): TemplateResult =>
    html`<button aria-pressed=${name === format} @click=${() => choose(name)}>${name}</button>`;
  const read = ({ target }: Event): void => attempt(() => reopen((target as HTMLTextAreaElement).value));
  const saveStills = (): Promise<void> => {
    const step = preview().session.doc.look.step;
    edit({});
    return preview()
      .showStep(step ?? 0)
      .then(() => preview().saveStills());
  };
  return html`<div class="row" role="group" aria-label="Format">${Object.keys(FORMATS).map(tab)}</div>
    <textarea aria-label="The lines" rows="6" spellcheck="false" .value=${fault ? noChange : live(lines)} @change=${read}
      @paste=${(event: Event) => setTimeout(read, 0, { target: event.target })}></textarea>
    <p class="fault" role="alert">${fault}</p>
    <div class="row">
      <button @click=${(event: Event) => copyFrom(event, link)}>Copy a link</button>
      <button @click=${() => attempt(() => downloadOffline(draft))}>Download as one offline HTML file</button>
      ${draft.steps.length > 0 ? html`<button @click=${() => attempt(saveStills)}>Download the steps as stills</button>` : nothing}
      <a href="adabbnc-playground.js" download>Download the script</a>
      <a href="manual-embedding.html" target="_blank">More in the manual</a>
    </div>
    <p class="note">Paste such lines over these to open them again. They load the script from this site, so others see the
      figure only if the site is published; the offline file needs no site. Your own ratings and tables stay in this browser.</p>`;
}

function draw(): void {
  if (!dialog.open || !preview()) return;
  outline = preview().outline ?? outline;
  const shown = asShown(draft, preview());
  const set = (name: string, value: string | undefined): void => {
    const { [name]: _, ...others } = shown.attributes;
    edit({ attributes: value === undefined ? others : { ...shown.attributes, [name]: value } });
  };
  const showStep = (index: number): void => edit({}, index);
  const shownStep = preview().session.doc.look.step ?? 0;
  const form: Form | undefined = outline && {
    draft: shown,
    outline,
    set,
    edit,
    retake,
    showPanels,
    showStep,
    shownStep,
  };
  const config = (draft.steps.length === 0 && configOnShow(preview())) || outline?.authored;
  const lines = config && linesOf(format, shown, config, stage.offsetHeight + SPARE_PIXELS);
  const isBehind = !composed()?.isPasted && !isEqual(composed()?.from, attributesOf(pageConfig()));
  render(
    html`<div class="row title"><h2 id="composer-title">Compose a figure</h2>
        ${lines ? html`<button class="primary" @click=${(event: Event) => copyFrom(event, lines)}>Copy</button>` : nothing}
        <button title="Replaces this draft, which Undo brings back" @click=${beginAfresh}>Start again from the figure</button>
        <button @click=${() => dialog.close()}>Close</button></div>
      <div class="choices">${form ? choices(form) : nothing}</div>
      <div>
        ${isBehind ? html`<p class="note">This is your earlier draft. The figure on the page has changed since.</p>` : nothing}
        ${stage}
        <p class="note caption">${draft.isCaptionMarkup ? safeMarkup(draft.caption) : draft.caption}</p>
        ${form ? stepList(form) : nothing}
        <form class="row" @submit=${addStep}>
          <input name="sentence" aria-label="Sentence" placeholder="Move the figure to a moment, and say what it shows" required />
          <button>Add a step here</button>
          </form>
        <p class="note">Drag the ring to move the start, and hold Ctrl and turn the wheel to zoom. What you change in the preview
          goes into the lines${draft.steps.length > 0 ? ", for the step on show, unless you add a step for it" : ""}.</p>
        ${config && lines ? output(shown, config, lines) : html`<p class="fault">${fault}</p>`}
      </div>`,
    dialog,
  );
}

/** It begins quiet: two panels, and the few controls that a reader of notes needs. */
function beginAfresh(): void {
  const { attributes, ...rest } = draftOf(pageConfig());
  const { at: _, ...kept } = attributes;
  const usual =
    figure.outline?.shownPanels
      .filter((name) => name !== "inspector")
      .slice(0, 2)
      .join(" ") ?? "norm";
  // The sentences of a talk describe the panels that it has.
  const panels: Attributes = attributes.panels || rest.steps.length > 0 ? {} : { panels: usual };
  const quiet: Attributes = attributes.study ? { controls: "none" } : { ...panels, controls: "transport results" };
  stage.replaceChildren();
  show({ ...rest, height: QUIET_HEIGHT, attributes: { ...kept, ...quiet, autoplay: "" } }, { from: attributes });
}

/** Opens the given lines, or else the draft that was left. One without words gives way to a figure that has changed. */
export function compose(playground: Playground, lines: string | null): void {
  const given = lines && readLinkedDraft(lines);
  figure = playground;
  figure.addEventListener("documentchange", follow);
  outline = undefined;
  dialog.showModal();
  const { draft: left, from } = composed() ?? {};
  const now = attributesOf(pageConfig());
  format = left?.pasted?.format ?? format;
  const hasWords = left && (left.steps.length > 0 || left.caption !== "");
  if (given && !(hasWords && isEqual(from, given.attributes))) show(given, { from: given.attributes, isPasted: true });
  else if (hasWords || isEqual(from, now)) follow();
  else beginAfresh();
}

dialog.addEventListener("close", () => {
  if (dialog.open) return;
  if (preview() && composed()) edit({});
  stage.replaceChildren();
});
