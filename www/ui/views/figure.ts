// Puts the views together.
import { html, nothing, type TemplateResult } from "lit";
import { type Param, studySpec } from "../config/catalog.js";
import type { Context } from "./context.js";
import { dataBar } from "./data/bar.js";
import { differences } from "./differences.js";
import { shownDrawer } from "./drawer.js";
import { takeDrop } from "./drop.js";
import { caption } from "./formula.js";
import { inspector } from "./inspector.js";
import { messages, nameField } from "./messages.js";
import { parameters } from "./parameters.js";
import { plots } from "./plots.js";
import { recommendations } from "./recommendations.js";
import { results } from "./results.js";
import { rules } from "./rule.js";
import { authorsSliders } from "./sliders.js";
import { stepBar } from "./steps.js";
import { backToMap, studyView } from "./study.js";
import { theoremNote } from "./theorem.js";
import { toolbar } from "./toolbar.js";
import { transport } from "./transport.js";

function raceView(context: Context): TemplateResult {
  const { session, has } = context;
  return html`
    ${backToMap(context)}
    ${plots(context)}
    ${stepBar(context)}
    ${authorsSliders(context)}
    ${transport(context)}
    ${has("results") ? results(context) : nothing}
    ${context.plots.some(({ name }) => name === "theorem") ? theoremNote(context) : nothing}
    ${differences(context)}
    ${session.dataKind === "ratings" && has("ratings") ? recommendations(context) : nothing}`;
}

function main(context: Context): unknown {
  const { player, stage } = context.session;
  if (player.study) return [studyView(context, player.study), stepBar(context)];
  if (!stage.refusal) return raceView(context);
  return html`<p class="vacant note">Nothing can be drawn with these settings. The figure returns once they are mended.</p>
    ${transport(context)}`;
}

function slowNote({ session, race }: Context): unknown {
  if (!race.isSlow || session.state === "finished") return nothing;
  return html`<p class="note">This problem is costly: its first step takes over a billion operations, which may be
    seconds or minutes. Smaller sizes run much sooner.</p>`;
}

function drawerFrame(label: string, content: TemplateResult): TemplateResult {
  return html`<div class="drawer"><div tabindex="0" role="group" aria-label=${label}>${content}</div></div>`;
}

/** What a screen reader announces when the runs have ended. */
function ending({ session, race }: Context): string {
  if (session.state !== "finished") return "";
  const { study } = session.player;
  return study ? study.report.verdict : race.lanes.map((lane) => `${lane.label}: ${lane.result?.message}`).join(" ");
}

export function figure(context: Context): TemplateResult {
  const { session } = context;
  const { study } = session.player;
  const drawer = shownDrawer(context);
  // These studies have problems of their own.
  const { kind, own } = session.config.study ?? {};
  const hasProblem = !studySpec(kind).hasOwnProblems || (kind === "families" && own);
  const hasCaption = !study || (hasProblem && "f" in session.config.problem);
  const refused = ({ detail }: CustomEvent<Param>): void => nameField(session, detail);
  const drop = (event: DragEvent): void => takeDrop(context, event);
  return html`<div class="figure" @dragover=${drop} @drop=${drop} @refused=${refused}>
    ${toolbar(context)}
    ${hasCaption ? caption(context) : nothing}
    ${rules(context)}
    ${hasProblem ? dataBar(context) : nothing}
    ${slowNote(context)}
    <div class="body">
      ${drawer === "parameters" ? drawerFrame("Parameter drawer", parameters(context)) : nothing}
      <div class="main">${main(context)}</div>
      ${drawer === "inspector" ? drawerFrame("Step inspector", inspector(context)) : nothing}
    </div>
    ${messages(session)}
    <div class="unseen" role="status">${ending(context)}</div>
  </div>`;
}
