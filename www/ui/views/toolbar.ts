import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { catalog, type ProblemSpec, problemTakes } from "../config/catalog.js";

import { withPicked, withStudyLeft, withStudyResumed } from "../document/shelf.js";
import { methodChips } from "./chips.js";
import { type Context, perFigure } from "./context.js";
import { drawerButton } from "./drawer.js";
import { exportMenu } from "./export-menu.js";
import { typedValue } from "./parts.js";
import { undoButtons } from "./undo.js";

const headingOf = ({ heading, group }: ProblemSpec): string => heading ?? group;

/** The picker offers these, and the others once More has been chosen. */
const FIRST_PROBLEMS = ["dome", "bowl", "narrow-well", "rosenbrock", "recommender", "regression", "formula"];
const MORE = "…";

const picker = perFigure(() => ({ showsAll: false }));

function problemPicker(context: Context): TemplateResult {
  const { session } = context;
  const chosen = session.config.problem.kind;
  const { showsAll } = picker(context);
  const showAll = async (): Promise<void> => {
    picker(context).showsAll = true;
    session.changed();
    const list = (await context.whenDrawn(".problem")) as HTMLSelectElement | null;
    // Where a page may not open the list, the reader does.
    try {
      list?.showPicker();
    } catch {}
  };
  const pick = (event: Event): void => {
    const kind = typedValue(event);
    if (kind === MORE) showAll();
    // What was left may no longer fit, as when other data have been opened since.
    else if (!session.edit((doc) => withPicked(doc, kind), "play"))
      session.edit((doc) => withPicked(doc, kind, true), "play");
  };
  // A problem that needs a JavaScript callback cannot be picked from a list.
  const problems = catalog().problems.filter(
    ({ params }) => !params.some(({ accepts }) => accepts.type === "function"),
  );
  const isHidden = ({ kind }: ProblemSpec): boolean => !(showsAll || kind === chosen || FIRST_PROBLEMS.includes(kind));
  const option = (spec: ProblemSpec): TemplateResult =>
    html`<option value=${spec.kind} ?hidden=${isHidden(spec)} .selected=${live(spec.kind === chosen)}>${spec.label}${problemTakes(spec.kind, "ratings") ? " (MovieLens)" : ""}</option>`;
  const group = (name: string): TemplateResult => {
    const members = problems.filter((spec) => headingOf(spec) === name);
    return html`<optgroup label=${name} ?hidden=${members.every(isHidden)}>${members.map(option)}</optgroup>`;
  };
  return html`<select class="problem" aria-label="Problem" @change=${pick}>
    ${[...new Set(problems.map(headingOf))].map(group)}
    ${showsAll ? nothing : html`<option value=${MORE}>More problems…</option>`}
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
