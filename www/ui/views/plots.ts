// Lays out a race's panels.
import { html, nothing } from "lit";
import type { Plot } from "../../generated/records.js";
import { chart } from "./chart.js";
import type { Context } from "./context.js";
import { landscape } from "./landscape.js";
import { momentOnScreen } from "./moment.js";

export function plots(context: Context): unknown {
  const { plots: all, look } = momentOnScreen(context);
  const plots = all.filter(({ place }) => place !== "inspector");
  const [first] = plots;
  if (!first) return nothing;
  // The results and the method chips say which colour is which, but not which dashes.
  const hasLegend = look.display?.dashes || !(context.has("results") || context.has("methods"));
  // Beside a picture the charts are stacked, and share the lowest one's labels.
  const areStacked = first.place !== "chart";
  const drawn = (plot: Plot): unknown =>
    (plot.place === "landscape" ? landscape : chart)(context, plot, {
      ...look,
      legend: hasLegend && plot === first,
      hideXLabels: areStacked && plot.place === "chart" && plot !== plots.at(-1),
    });
  const charts = plots.filter(({ place }) => place === "chart");
  // Their landscape is only a projection, so the charts matter more.
  const hasManyVariables = !context.race.hasLandscape && charts.length > 0;
  return html`<div class="plots ${hasManyVariables ? "many" : ""}">
    ${plots.filter((plot) => !charts.includes(plot)).map(drawn)}
    ${charts.length > 0 ? html`<div class="charts ${areStacked ? "stacked" : "spread"}">${charts.map(drawn)}</div>` : nothing}
  </div>`;
}
