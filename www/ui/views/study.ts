import { html, nothing, type TemplateResult } from "lit";
import type { Comparison } from "../../api/types.js";
import type { Plot, Report, StudySpec } from "../../generated/records.js";
import { catalog, format, formatCount, studySpec } from "../config/catalog.js";
import { type Config, type Fields, type Kinded, toKinded } from "../config/config.js";
import { studiesRatings, withLaneAt, withoutStudy, withStudy } from "../config/edits.js";
import { withStudyLeft } from "../document/shelf.js";
import type { Study } from "../runs/study.js";
import type { Picture, PlotElement } from "./canvas/plot-element.js";
import type { Context } from "./context.js";
import { fields, named } from "./fields.js";
import { fullScreenButton } from "./full-screen.js";
import { manualLink } from "./manual.js";
import { momentOnScreen } from "./moment.js";
import { type Choice, labelledSelect, scrollingTable, swatch } from "./parts.js";
import { authorsSliders } from "./sliders.js";

const MOST_OPEN_ROWS = 12;

/** Which method a study is about, or which two, where there are more. */
function subjects({ session, race }: Context, labels: string[]): unknown {
  if (race.lanes.length <= labels.length) return nothing;
  const choices = race.lanes.map(({ label }, lane): Choice => [`${lane}`, label]);
  return labels.map((label, place) =>
    labelledSelect(label, choices, `${place}`, (lane) =>
      session.attempt(withLaneAt(session.config, Number(lane), place), "play"),
    ),
  );
}

function settings(context: Context, { runs, swept }: Report): TemplateResult {
  const { session, race } = context;
  const { config } = session;
  const spec = studySpec(config.study?.kind);
  const set = (changes: Fields): boolean =>
    session.attempt({ ...config, study: { ...config.study, ...changes } }, "play");
  const setStop = (changes: Fields): boolean =>
    session.attempt({ ...config, stop: { ...config.stop, ...changes } }, "play");
  const tab = ({ name, label, question, needsPlane }: StudySpec): unknown =>
    label &&
    html`<button aria-pressed=${name === spec.name} title=${question} ?disabled=${needsPlane && race.facts.dimension !== 2}
      @click=${() => session.attempt(withStudy(config, name), "play")}>${label}</button>`;
  const sweep = (parameter: string): boolean => set({ parameter, values: undefined });
  // A list of starts fixes the number of runs, so it gives way to a typed number.
  const setField = (changes: Fields): boolean => set("runs" in changes ? { ...changes, starts: undefined } : changes);
  const hasField = (name: string): boolean => name !== "parameter" && !(name === "set" && config.study?.problems);
  const shown = named(catalog().study, ...spec.options.filter(hasField));
  const usual = { runs, set: config.defaults === 1 ? "presets" : undefined };
  return html`<div class="row settings">
    <div class="tabs" role="group" aria-label="Study">${catalog().studies.map(tab)}</div>
    ${subjects(context, spec.subjects)}
    ${swept ? labelledSelect("Parameter", swept[1], swept[0], sweep) : nothing}
    ${fields(shown, config.study, setField, usual)}
    ${studiesRatings(config) ? fields(named(catalog().stop, "tolerance"), config.stop, setStop, race.stop) : nothing}
  </div>`;
}

function tally({ race }: Context, { wins, ties, losses, bothFailed, pValue }: Comparison): TemplateResult {
  const [a, b] = race.lanes;
  const [won, tied, lost] = [wins, ties, losses].map(formatCount);
  return html`<p class="tally">
    <span>${swatch(a?.color ?? "")}${a?.label} wins <b>${won}</b></span><span>ties <b>${tied}</b></span>
    <span>${swatch(b?.color ?? "")}${b?.label} wins <b>${lost}</b></span>
    <span class="note">Sign test p ${pValue < 1e-6 ? "< 10⁻⁶" : `= ${format(pValue, 2)}`}.
      ${race.lanes.length > 2 ? "Only the first two methods are paired." : ""}
      ${bothFailed > 0 ? `The ${formatCount(bothFailed)} that neither solved count as ties.` : ""}</span>
  </p>`;
}

/** The race in the middle of one row of a study of families. */
function withTypicalRun(config: Config, study: Study, row: number): Config {
  const { family, settings, seed, x0 } = study.record.typicalRun(row);
  const listed = config.study?.problems as Fields[] | undefined;
  const usual = family && { kind: family.kind, ...Object.fromEntries<unknown>([...family.numbers, ...family.texts]) };
  const entry = listed ? listed[row] : usual;
  const methods = config.methods.map((method, lane) => ({ ...method, ...settings[lane] }));
  const race = { ...withoutStudy(config), methods, seed, x0: x0 ?? undefined };
  // The row after the families is the reader's own problem.
  if (!entry) return race;
  const { label: _, x0: __, ...problem } = toKinded(((entry as Fields).problem ?? entry) as Kinded);
  const stop = { ...config.stop, distance: undefined, objective: undefined };
  return { ...race, problem, stop, display: undefined };
}

/** A rule that was edited while its results were in view has been fitted to these seeds. */
function freshSeeds({ session }: Context, { runs }: Report): unknown {
  const { config } = session;
  const seed = config.seed ?? 0;
  const hasRule = config.methods.some(({ kind }) => kind === "rule");
  if (
    !hasRule ||
    session.doc.tunedOnSeed !== seed ||
    studySpec(config.study?.kind).needsPlane ||
    config.study?.kind === "profile"
  )
    return nothing;
  return html`<p class="note">You edited the rule on these seeds, so they may flatter it.
    <button @click=${() => session.attempt({ ...config, seed: seed + runs }, "play")}>Check on fresh seeds</button></p>`;
}

function plot(context: Context, study: Study, { name, label, place }: Plot): TemplateResult {
  const { session, isDrawn } = context;
  const figure = { ...momentOnScreen(context).look, plot: name };
  const open = (run: Config): boolean => session.edit((doc) => withStudyLeft(doc, run), "switch");
  const openRun = (event: PointerEvent): void => {
    const point = (event.currentTarget as PlotElement).pointAt(event);
    if (name === "families" && point) open(withTypicalRun(session.config, study, Math.floor(-point[1])));
    const x0 = place === "map" && point && study.record.startAt(...point);
    if (x0) open({ ...withoutStudy(session.config), x0: [...x0] });
  };
  const read: Picture["read"] = ([x, y], frame) => {
    if (name === "families") return ["Click to open a typical run."];
    if (place === "map") return study.record.readout(x, y)?.concat("Click to open this run.");
    return [`${format(frame.x.isLog ? 10 ** x : x)} across, ${format(frame.y.isLog ? 10 ** y : y)} up`];
  };
  return html`<adabbnc-plot class=${place} data-plot=${name} role="img" aria-label="${label}; the table below has its figures. ${study.report.verdict}"
    .picture=${isDrawn ? { source: study, figure, read, isOnPaper: context.isGrey } : undefined} @click=${openRun}></adabbnc-plot>`;
}

export function studyView(context: Context, study: Study): TemplateResult {
  const { session, has } = context;
  const { report, revision, jobs, isDone } = study;
  const { isPlaying } = session.player;
  const hasResults = revision > 0;
  const verdict = hasResults ? `${isDone ? "" : "So far: "}${report.verdict}` : "No run has finished yet.";
  const action = isDone ? "Run again" : hasResults ? "Resume" : "Run";
  const toggle = (): void => (isPlaying ? session.stage.pause() : session.play());
  const plots = report.plots.map((each) => plot(context, study, each));
  const { columns, rows } = report.table;
  const table = scrollingTable("Results of the study", columns, rows);
  // In an author's text, a long table would push the next paragraph out of sight.
  const isFolded = rows.length > MOST_OPEN_ROWS && !has("compare") && !context.isPrinting;
  return html`
    ${has("compare") ? settings(context, report) : nothing}
    <div class="row">
      <p class="verdict">${verdict}</p>
      ${isDone ? nothing : html`<progress aria-label="Runs finished" max=${jobs} value=${revision}></progress>`}
      <button class=${isDone ? "" : "primary"} @click=${toggle}>${isPlaying ? "Cancel" : action}</button>
      ${fullScreenButton()}
    </div>
    ${isDone ? freshSeeds(context, report) : nothing}
    ${report.comparison?.runs ? tally(context, report.comparison) : nothing}
    ${plots.length > 0 ? html`<div class="study-plots">${plots}</div>` : nothing}
    ${authorsSliders(context)}
    ${isFolded ? html`<details><summary>The table, in ${formatCount(rows.length)} rows</summary>${table}</details>` : table}
    ${has("compare") ? manualLink(context, "comparing") : nothing}`;
}

/** A figure without the Compare button needs another way back from a run to its map. */
export function backToMap({ session, has }: Context): unknown {
  const { shelf, authored } = session.doc;
  if (!shelf.study?.run || has("compare") || !authored.study) return nothing;
  const back = (): boolean => session.edit((doc) => ({ ...doc, config: shelf.study?.config ?? authored }), "switch");
  return html`<div><button @click=${back}>Back to the map</button></div>`;
}
