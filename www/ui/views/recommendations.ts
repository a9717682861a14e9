import { html, nothing, type TemplateResult } from "lit";
import type { Recommendation } from "../../api/types.js";
import type { Context } from "../context.js";
import { download } from "../download.js";
import { lanePicker } from "./inspector.js";
import { labelled, select, typedValue } from "./parts.js";

const STARS: [string, string][] = [
  ["", "not seen"],
  ...[1, 2, 3, 4, 5].map((stars): [string, string] => [`${stars}`, "★".repeat(stars)]),
];

/** Asks the worker again whenever the run rests on new factors, or the question changes. */
async function refresh({ session, race, ui: { recommend } }: Context): Promise<void> {
  const key = [race, race.revision, session.lane, recommend.user, recommend.stars];
  if (session.player.isPlaying || race.revision === 0 || key.every((part, i) => part === recommend.key?.[i])) return;
  recommend.key = key;
  const ask = (question: object): Promise<Recommendation[]> => race.askModel(session.lane, question);
  try {
    const popular = await ask({ count: 8 });
    const ratings = Object.fromEntries(
      Object.entries(recommend.stars).filter(([id, stars]) => stars && popular.some((item) => item.id === id)),
    );
    const user = recommend.user || (session.ratings.set?.ratings.table.userIds[0] ?? "1");
    const isNewcomer = Object.keys(ratings).length > 0;
    recommend.popular = popular;
    const found = await ask(isNewcomer ? { ratings } : { user });
    if (recommend.key === key)
      Object.assign(recommend, { found, message: isNewcomer ? "For you" : `For user ${user}` });
  } catch (error) {
    if (recommend.key === key) Object.assign(recommend, { found: [], message: (error as Error).message });
  }
  session.changed();
}

export function recommendations(context: Context): unknown {
  const {
    session,
    race,
    ui: { recommend },
  } = context;
  refresh(context);
  if (recommend.key?.[0] !== race || !recommend.popular)
    return html`<p class="note">Recommendations appear here when the run ends or is paused.</p>`;
  const change = (changes: Partial<typeof recommend>): void => {
    Object.assign(recommend, changes);
    session.changed();
  };
  const rate = ({ id, title }: Recommendation): TemplateResult =>
    labelled(
      title,
      select(title, STARS, `${recommend.stars[id] || ""}`, (stars) =>
        change({ stars: { ...recommend.stars, [id]: Number(stars) } }),
      ),
    );
  const save = (csv: string): Promise<void> =>
    race.askModel<string>(session.lane, { csv }).then(
      (text) => download(`${csv}.csv`, text, "text/csv"),
      (error) => session.report(error),
    );
  const userField = html`<input type="text" placeholder=${session.ratings.set?.ratings.table.userIds[0] ?? "1"} .value=${recommend.user}
    @input=${(event: Event) => change({ user: typedValue(event), stars: {} })} />`;
  return html`<div class="recommendations">
    <fieldset>
      <legend>Recommend</legend>
      ${lanePicker(context)}${labelled("User", userField)}
      ${race.config.problem.kind === "recommender" || race.config.problem.ridge ? nothing : html`<p class="note">Without a ridge the factors overfit${context.has("problem") ? "; the Recommender preset does better" : ""}.</p>`}
      <div class="row"><button @click=${() => save("predictions")}>Predictions as CSV</button><button @click=${() => save("factors")}>Factors as CSV</button></div>
    </fieldset>
    <fieldset class="films"><legend>Or rate a few yourself</legend>${recommend.popular.map(rate)}</fieldset>
    <fieldset>
      <legend>${recommend.message}</legend>
      <ol aria-label="Recommended titles">${recommend.found?.map(({ title, score }) => html`<li><span>${title}</span> <span class="figures">${score.toFixed(1)}</span></li>`)}</ol>
    </fieldset>
  </div>`;
}
