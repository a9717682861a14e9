import { html, nothing, type TemplateResult } from "lit";
import { parseConfig, stringifyConfig } from "../config.js";
import type { Context } from "../context.js";
import { download } from "../download.js";
import type { Drawable, Figure } from "../plot-element.js";
import { filePicker, labelled, menu, select } from "./parts.js";
import { PLOTS, plotName, raceFigure } from "./plots.js";

const PNG_PIXEL_RATIO = 2;

function savePng(source: Drawable, figure: Figure & { width: number; height: number }): void {
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [PNG_PIXEL_RATIO * figure.width, PNG_PIXEL_RATIO * figure.height];
  source.record.draw(canvas, figure);
  canvas.toBlob((blob) => blob && download(`${figure.plot}.png`, blob, "image/png"));
}

export function exportMenu(context: Context): TemplateResult {
  const { session, race, ui } = context;
  const { study } = session.player;
  const source = study ?? race;
  const theory = session.config.methods[session.lane]?.kind === "adabbnc" ? ["lyapunov", "bounds"] : [];
  const plots = study?.report.plots ?? [
    ...new Set([...session.panels.filter((panel) => panel in PLOTS), "curvature", ...theory]),
  ];
  const plot = plots.find((plot) => plot === ui.exportPlot) ?? plots[0] ?? "norm";
  // Figures are for papers and slides, so they are light and carry their own legend.
  const figure = {
    ...raceFigure(context, plot),
    dark: false,
    legend: true,
    width: 720,
    height: /landscape|map/.test(plot) ? 600 : 440,
  };
  const choose = (plot: string): void => {
    ui.exportPlot = plot;
    session.changed();
  };
  const open = async ([file]: File[]): Promise<void> => {
    const text = await file?.slice(0, 1e7).text();
    session.attempt(() => parseConfig(text), "play");
  };
  return menu(
    "Export",
    html`
      ${labelled(
        "Plot",
        select(
          "Plot",
          plots.map((plot) => [plot, plotName(plot)]),
          plot,
          choose,
        ),
      )}
      <div class="row">
        <button @click=${() => savePng(source, figure)}>PNG</button>
        <button @click=${() => download(`${plot}.svg`, source.record.svg(figure), "image/svg+xml")}>SVG</button>
      </div>
      <div class="row">
        <button @click=${() => download(study ? "runs.csv" : "traces.csv", source.record.csv(), "text/csv")}>${study ? "Runs" : "Traces"} as CSV</button>
        ${study ? html`<button @click=${() => download("table.tex", study.record.latex())}>LaTeX table</button>` : nothing}
      </div>
      <div class="row">
        <button @click=${() => download("adabbnc.json", stringifyConfig(session.config, 2), "application/json")}>Configuration as JSON</button>
        ${filePicker("Open JSON", open)}
      </div>`,
  );
}
