import { html, nothing, type TemplateResult } from "lit";
import type { RunResult } from "../../api/types.js";
import type { Standing } from "../../generated/records.js";
import { format, formatCount } from "../config/catalog.js";
import { withMethodOptions } from "../config/edits.js";
import type { Lane, Race } from "../runs/race.js";
import { isRescued, RESCUED } from "../runs/rescued.js";
import type { Context } from "./context.js";
import { swatch } from "./parts.js";

function progress(standing: Standing | undefined, isPlaying: boolean): string {
  if (!standing) return isPlaying ? "Setting up…" : "Ready.";
  return `Iteration ${formatCount(standing.k)}: ‖G‖ = ${format(standing.norm)}`;
}

function figures(race: Race, { k, objective, metric, seconds, nonzeros }: Standing, { wasmBytes = 0 }: Lane): string {
  const isLarge = !race.isQuick;
  return [
    `F = ${format(objective, 4)}`,
    nonzeros >= 0 && `${formatCount(nonzeros)} of ${formatCount(race.features?.count ?? 0)} nonzero`,
    race.chart && `${race.chart.label} ${metric.toFixed(4)}`,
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

/** A run that the safeguards carried is never shown as converged, and can be repeated without them. */
function ending({ session, has }: Context, lane: number, result: RunResult): TemplateResult {
  const { status, message } = result;
  const word = isRescued(result) && status === "converged" ? "rescued" : status;
  const runAsWritten = (): boolean => session.attempt(withMethodOptions(session.config, lane, { safeguards: false }));
  const offer =
    isRescued(result) && has("parameters")
      ? html`<button class="quiet" @click=${runAsWritten}>Run it as written</button>`
      : nothing;
  // The status says the message's first word.
  const text =
    word === "rescued"
      ? message.slice(RESCUED.length).replace(/^./, (letter) => letter.toUpperCase())
      : message.replace(/^Converged /, "");
  return html`<span class="status ${word}">${word.replace("-", " ")}</span> ${text} ${offer}`;
}

function line(context: Context, lane: Lane, index: number, standing: Standing | undefined): TemplateResult {
  const { session, race } = context;
  // How a run ended is told only once the cursor has come that far.
  const result = standing?.isLast ? lane.result : undefined;
  const message = result ? ending(context, index, result) : progress(standing, session.player.isPlaying);
  return html`<li>
    <span class="name">${swatch(lane.color)}${lane.label}</span>
    <span class="message">${message}</span>
    <span class="figures">${standing ? figures(race, standing, lane) : nothing}</span>
  </li>`;
}

function notes(lanes: Lane[], isThinned: boolean): string[] {
  const notes = new Set(lanes.flatMap((lane) => lane.notes));
  const twins = lanes.filter((lane) => lanes.some((other) => other !== lane && isSamePath(lane.result, other.result)));
  if (twins.length > 0) {
    const names = twins.map(({ label }) => label).join(" and ");
    notes.add(`${names} take the same steps, so their lines are drawn side by side.`);
  }
  if (isThinned) notes.add("Long runs are thinned to the extremes of each stretch, here and in the CSV.");
  return [...notes];
}

export function results(context: Context): TemplateResult {
  const { race } = context;
  const { axis, position } = context.session.player;
  const standings = race.lanes.map((_, lane) => race.standing(lane, axis, position));
  const lines = race.lanes.map((lane, index) => line(context, lane, index, standings[index]));
  const isThinned = standings.some((standing) => standing?.isThinned);
  return html`<ul class="results" aria-label="Results">${lines}</ul>
    ${notes(race.lanes, isThinned).map((note) => html`<p class="note">${note}</p>`)}`;
}
