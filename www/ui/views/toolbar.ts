import { html, nothing, type TemplateResult } from "lit";
import { catalog, type ProblemSpec, problemTakes } from "../config/catalog.js";

import { withPicked, withStudyLeft, withStudyResumed } from "../document/shelf.js";
import { methodChips } from "./chips.js";
import type { Context } from "./context.js";
import { drawerButton } from "./drawer.js";
import { exportMenu } from "./export-menu.js";
import { type Choice, options, typedValue } from "./parts.js";
import { undoButtons } from "./undo.js";

const headingOf = ({ heading, group }: ProblemSpec): string => heading ?? group;

function problemPicker({ session }: Context): TemplateResult {
  // What was left may no longer fit, as when other data have been opened since.
  const pick = (kind: string): boolean =>
    session.edit((doc) => withPicked(doc, kind), "play") || session.edit((doc) => withPicked(doc, kind, true), "play");
  // A problem that needs a JavaScript callback cannot be picked from a list.
  const problems = catalog().problems.filter(
    ({ params }) => !params.some(({ accepts }) => accepts.type === "function"),
  );
  const group = (name: string): TemplateResult => {
    const members = problems.filter((spec) => headingOf(spec) === name);
    const choices = members.map(
      ({ kind, label }): Choice => [kind, problemTakes(kind, "ratings") ? `${label} (MovieLens)` : label],
    );
    return html`<optgroup label=${name}>${options(choices, session.config.problem.kind)}</optgroup>`;
  };
  return html`<select class="problem" aria-label="Problem" @change=${(event: Event) => pick(typedValue(event))}>
    ${[...new Set(problems.map(headingOf))].map(group)}
  </select>`;
}

/** Parts keep their places when others come and go, so an open menu stays open. */
const orNothing = (part: unknown): unknown => part || nothing;

export const hasToolbar = ({ has, session: { config } }: Context): boolean =>
  (["problem", "methods", "compare", "parameters", "export"] as const).some(has) || (has("inspector") && !config.study);

export function toolbar(context: Context): unknown {
  const { session, has } = context;
  const { config } = session;
  const toggleStudy = (): boolean => session.edit(config.study ? withStudyLeft : withStudyResumed, "switch");
  const left = [
    has("problem") && config.study?.kind !== "profile" && problemPicker(context),
    has("methods") && methodChips(context),
  ].map(orNothing);
  const right = [
    has("compare") && html`<button aria-pressed=${Boolean(config.study)} @click=${toggleStudy}>Compare</button>`,
    has("inspector") && !config.study && drawerButton(context, "inspector", "Inspector"),
    has("parameters") && drawerButton(context, "parameters", "Parameters"),
    has("export") && exportMenu(context),
  ].map(orNothing);
  if (!hasToolbar(context)) return nothing;
  return html`<div class="toolbar">${left}<div class="tools">${undoButtons(context)}${right}</div></div>`;
}
