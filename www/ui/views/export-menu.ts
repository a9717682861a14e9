import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { parseConfig, stringifyConfig, withoutDrafts } from "../config/config.js";
import { download } from "../data/download.js";
import { configOf } from "../document/link.js";
import { animate } from "./canvas/animation.js";
import { asPgfplots, asPng, asSvg, heightFor, layOut, type Size } from "./canvas/sheet.js";
import { type Context, perFigure } from "./context.js";
import { lanePicker } from "./inspector.js";
import { manualLink } from "./manual.js";
import { saveModelCsv } from "./model-csv.js";
import { type Moment, momentOnScreen } from "./moment.js";
import { type Choice, filePicker, labelledSelect, menu, typedValue } from "./parts.js";
import { reportOf } from "./report.js";
import { saveStills } from "./stills.js";

const USUAL_SIZE: Size = { width: 720, height: 440 };
/** In these pixels, a column of a two-column `article` and its whole page. Labels then come out at 7 pt. */
const JOURNAL_WIDTHS = { column: 358, page: 732 };
const SIZES: Choice[] = [
  ["pixels", "In pixels"],
  ["column", "One column"],
  ["page", "Full width"],
];
/** For a journal, that is 450 dots an inch. */
const PIXEL_RATIOS = { pixels: 2, journal: 4 };
const SMALLEST_SIDE = 240;
const LARGEST_SIDE = 2000;
/** No configuration is this long, and a wrongly chosen file may be far longer. */
const MOST_JSON_BYTES = 1e7;

const animation = perFigure(() => ({ isUnderWay: false }));

/** For files that take a while to draw. */
async function drawing(context: Context, save: () => Promise<void>): Promise<void> {
  const { session, race } = context;
  animation(context).isUnderWay = true;
  session.changed();
  await save().catch((error) => race.signal.aborted || session.report(error));
  animation(context).isUnderWay = false;
  session.changed();
}

/** A study's plots get a sheet each. A race is shown to its end, like the results beside it. */
function reportFigures(shown: Moment): string[] {
  const look = { ...shown.look, position: undefined, arrows: false };
  const panels = shown.plots.filter(({ place }) => place !== "inspector");
  const moments = (shown.study ? panels.map((plot) => [plot]) : [panels]).map((plots) => ({
    ...shown,
    plots,
    look,
  }));
  const { width, height } = USUAL_SIZE;
  return moments.map((moment) => asSvg(layOut(moment, { width, height: Math.max(height, heightFor(moment, width)) })));
}

function coefficientExport(context: Context): TemplateResult {
  const save = (): Promise<void> => saveModelCsv(context, "coefficients");
  return html`<div class="row">${lanePicker(context)}<button @click=${save}
    title="At the method's latest point, in the file's own units">Coefficients as CSV</button></div>`;
}

export function exportMenu(context: Context): TemplateResult {
  const { session, race } = context;
  const { exportPlot, exportSize = USUAL_SIZE } = session.doc.look;
  const { study } = session.player;
  const shown = momentOnScreen(context);
  const plots = [...shown.plots, ...(study ? [] : context.plots.filter(({ place }) => place === "inspector"))];
  const chosen = plots.filter(({ name }) => name === exportPlot);
  const plot = chosen[0]?.name ?? "figure";
  const moment = chosen.length > 0 ? { ...shown, plots: chosen } : shown;
  const fit = typeof exportSize === "string" ? exportSize : undefined;
  const size = fit
    ? { width: JOURNAL_WIDTHS[fit], height: heightFor(moment, JOURNAL_WIDTHS[fit]) }
    : (exportSize as Size);
  const choices: Choice[] = [["figure", "The whole figure"], ...plots.map(({ name, label }): Choice => [name, label])];

  const sizeField = (label: string, side: keyof Size): TemplateResult => {
    const resize = (event: Event): void => {
      const pixels = Math.round(Number(typedValue(event))) || size[side];
      session.look({ exportSize: { ...size, [side]: Math.min(LARGEST_SIDE, Math.max(SMALLEST_SIDE, pixels)) } });
    };
    return html`<label>${label} <input type="number" class="side" .value=${live(String(size[side]))} @change=${resize} /></label>`;
  };
  const choose = (exportPlot: string): void => session.look({ exportPlot });
  const chooseSize = (name: string): void =>
    session.look({ exportSize: name === "pixels" ? undefined : (name as "page") });
  const savePng = async (): Promise<void> =>
    download(`${plot}.png`, await asPng(layOut(moment, size), PIXEL_RATIOS[fit ? "journal" : "pixels"]), "image/png");
  const saveSvg = (): void => download(`${plot}.svg`, asSvg(layOut(moment, size)), "image/svg+xml");
  const saveTex = (): void => download(`${plot}.tex`, asPgfplots(layOut(moment, size)));
  const saveGif = async (): Promise<void> => download(`${plot}.gif`, await animate(moment, size), "image/gif");
  const saveCsv = (): void => download(study ? "runs.csv" : "traces.csv", (study ?? race).record.csv(), "text/csv");
  const saveReport = (): void => download("report.html", reportOf(context, reportFigures(shown)), "text/html");
  const saveJson = (): void =>
    download("adabbnc.json", stringifyConfig(withoutDrafts(configOf(session.doc)), 2), "application/json");
  const openJson = async ([file]: File[]): Promise<void> => {
    try {
      session.open(parseConfig(await file?.slice(0, MOST_JSON_BYTES).text()), "play");
    } catch (error) {
      session.report(error);
    }
  };
  const { isUnderWay } = animation(context);
  const slowButton = (label: string, save: () => Promise<void>): TemplateResult =>
    html`<button ?disabled=${isUnderWay} @click=${() => drawing(context, save)}>${isUnderWay ? "Drawing…" : label}</button>`;
  return menu(
    "Export",
    html`
      ${labelledSelect("Plot", choices, plot, choose)}
      ${labelledSelect("Size", SIZES, fit ?? "pixels", chooseSize)}
      <div class="row">${sizeField("Width", "width")}${sizeField("Height", "height")}</div>
      <div class="row">
        <button @click=${() => savePng().catch((error) => session.report(error))}>PNG</button>
        <button @click=${saveSvg}>SVG</button>
        <button @click=${saveTex}>pgfplots</button>
        ${study ? nothing : slowButton("Animated GIF", saveGif)}
      </div>
      ${context.steps.length > 0 ? slowButton("Steps as stills", () => saveStills(context, size)) : nothing}
      <div class="row">
        <button @click=${saveReport}>Download report</button>
        <button @click=${saveCsv}>${study ? "Runs" : "Traces"} as CSV</button>
        ${study ? html`<button @click=${() => download("table.tex", study.record.latex())}>LaTeX table</button>` : nothing}
      </div>
      ${race.hasCoefficients && !study ? coefficientExport(context) : nothing}
      <div class="row">
        <button @click=${saveJson}>Configuration as JSON</button>
        ${filePicker("Open JSON", openJson)}
      </div>
      ${manualLink(context, "playground", "links-and-exports")}`,
  );
}
