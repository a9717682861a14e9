import { html, nothing, type TemplateResult } from "lit";
import { format, formatCount } from "../catalog.js";
import type { Context } from "../context.js";
import type { Lane, Standing } from "../race.js";
import { swatch } from "./parts.js";

function progress(standing: Standing | undefined, isPlaying: boolean): string {
  if (!standing) return isPlaying ? "Setting up…" : "Ready.";
  return `Iteration ${formatCount(standing.k)}: ‖G‖ = ${format(standing.norm)}`;
}

function figures({ k, objective, testRmse, seconds }: Standing, isLarge: boolean, { wasmBytes = 0 }: Lane): string {
  return [
    `F = ${format(objective, 4)}`,
    !Number.isNaN(testRmse) && `test RMSE ${testRmse.toFixed(4)}`,
    isLarge && k > 0 && `${format(seconds, 3)} s, ${format((1000 * seconds) / k, 2)} ms an iteration`,
    wasmBytes > 1e8 && `${Math.round(wasmBytes / 1e6)} MB`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function isSamePath(a: Lane["result"], b: Lane["result"]): boolean {
  return Boolean(
    a?.iterations && b && a.iterations === b.iterations && a.objective === b.objective && a.x[0] === b.x[0],
  );
}

export function results({ session, race }: Context): TemplateResult {
  const { player } = session;
  const standings = race.lanes.map((_, lane) => race.standing(lane, player.axis, player.position));
  const line = (lane: Lane, index: number): TemplateResult => {
    const standing = standings[index];
    const result = standing?.isLast ? lane.result : undefined;
    return html`<li>
      <span class="name">${swatch(lane.color)}${lane.label}</span>
      <span class="message">${result ? html`<span class="status ${result.status}">${result.status.replace("-", " ")}</span> ${result.message}` : progress(standing, player.isPlaying)}</span>
      <span class="figures">${standing ? figures(standing, !race.hasLandscape, lane) : nothing}</span>
    </li>`;
  };
  const notes = new Set(race.lanes.flatMap((lane) => lane.notes));
  const twins = race.lanes.filter((lane) =>
    race.lanes.some((other) => other !== lane && isSamePath(lane.result, other.result)),
  );
  if (twins.length > 0)
    notes.add(
      `Some lines hide each other, because ${twins.map(({ label }) => label).join(" and ")} take the same steps.`,
    );
  if (standings.some((standing) => standing?.isThinned))
    notes.add("Long runs are thinned to the extremes of each stretch, here and in the CSV.");
  return html`<ul class="results" aria-label="Results">${race.lanes.map(line)}</ul>${[...notes].map((note) => html`<p class="note">${note}</p>`)}`;
}
