// A visitor who does all that the front page allows, and what they then see.
import { tasteRatings } from "../support.mjs";
import { button, dropFile, expect, plot } from "./fixtures.mjs";

const table = (seed) =>
  `u,v,w,y\n${Array.from({ length: 20 }, (_, i) => [i % 7, Math.sin(i + seed), i % 3, (i % 7) - Math.cos(i)]).join("\n")}\n`;

const FILES = [
  ["table.csv", table(0)],
  ["table.csv", table(1)],
  ["table (1).csv", table(0)],
  ["unclear.csv", "p,q,z\n1,2,3\n2,1,5\n4,4,1\n3,0,2\n"],
  ["ratings.tsv", tasteRatings()],
  ["empty.csv", ""],
  ["picture.svg", '<svg xmlns="http://www.w3.org/2000/svg"></svg>'],
];
const PROBLEMS = ["formula", "rosenbrock", "formula", "beale", "lasso", "regression", "huber"];
const FORMULAS = [
  (n) => `x^2 + ${n} y^2`,
  (n) => `(x - ${n})^2`,
  (n) => `a x^4 + y^2 + ${n}`,
  (n) => `mean((A x - b).^2) + ${n}`,
  (n) => `sum((x - ${n})^2)`,
];
const RULES = [(n) => `min(${n + 1} alpha, 1/L)`, (n) => `min(2 alpha, q/L, ${n})`];

const pick = (list, n) => list[n % list.length];
const figureOf = (page) => page.locator("#figure");

/** One of the matching controls, if any is there. It may go before it is used, since the visitor does not always wait. */
async function use(controls, n, action) {
  const count = await controls.count();
  if (count === 0) return false;
  try {
    await action(controls.nth(n % count), { timeout: 1500 });
    return true;
  } catch (error) {
    if (error.name !== "TimeoutError") throw error;
    return false;
  }
}

const click = (controls, n = 0) => use(controls, n, (control, wait) => control.click(wait));

const choose = (selects, n) =>
  use(selects, n, async (select, wait) => {
    const count = await select.locator("option:enabled").count();
    const value = await select
      .locator("option:enabled")
      .nth(n % count)
      .evaluate(({ value }) => value, undefined, wait);
    await select.selectOption(value, wait);
  });

async function type({ page, typed }, n, spoil = (text) => text) {
  if (await button(page, "Edit").isVisible()) await click(button(page, "Edit"));
  await use(figureOf(page).locator("textarea"), n, async (field, wait) => {
    const isRule = (await field.getAttribute("aria-label", wait)) !== "Formula";
    const text = spoil(pick(isRule ? RULES : FORMULAS, n >> 1)(n + 2));
    await field.fill(text, wait);
    typed.add(text);
  });
}

/** Each takes the visit so far, and a whole number with which to choose. */
export const ACTIONS = {
  type,
  breakText: (visit, n) => type(visit, n, (text) => `(${text}`),
  acceptOffer: ({ page }, n) =>
    click(page.getByRole("button", { name: /^(Add (a )?slider|Predict|Use |Go back to it)/ }), n),
  slide: ({ page }, n) => use(page.getByLabel(/ slider$/), n, (slider, wait) => slider.fill(`${(37 * n) % 120}`, wait)),
  refusedNumber: ({ page }, n) =>
    use(figureOf(page).locator(".field input[type=text]"), n, async (field, wait) => {
      await field.fill("many", wait);
      await field.press("Enter", wait);
    }),
  pickProblem: ({ page }, n) =>
    use(page.getByLabel("Problem", { exact: true }), 0, (select, wait) => select.selectOption(pick(PROBLEMS, n), wait)),
  pickOption: ({ page }, n) => choose(page.getByLabel(/^(Term g|Start from|Method|Loss|Target)$/), n),
  async toggleMethod({ page }, n) {
    await click(page.getByText("More methods"));
    await click(page.getByRole("checkbox", { name: pick([/^Your rule/, /^GD-LS/, /^AdaPGNC/], n) }));
    await page.keyboard.press("Escape");
  },
  card: ({ page }, n) => click(page.locator('[data-way="function"], [data-way="rule"]'), n),
  moveStart: ({ page }, n) =>
    use(plot(page, "landscape"), 0, (landscape, wait) =>
      landscape.click({ position: { x: 90 + n, y: 200 - n }, ...wait }),
    ),
  drop: ({ page }, n) => dropFile(figureOf(page), ...pick(FILES, n)),
  changeRole: ({ page }, n) => click(page.getByRole("group", { name: /^Role of/ }).getByRole("button"), n),
  drawer: ({ page }, n) => click(button(page, pick(["Parameters", "Inspector", "Parameters"], n))),
  compare: ({ page }) => click(button(page, "Compare")),
  cancel: ({ page }) => click(button(page, "Cancel")),
  async pause({ page }, n) {
    for (const name of pick([["Reset", "Step", "Step"], ["Back one iteration"], ["Play", "Pause"]], n))
      if (await button(page, name).isVisible()) await click(button(page, name));
  },
  dismiss: ({ page }, n) => click(button(page, "Dismiss"), n),
  async back({ page }) {
    if (await page.evaluate("navigation.canGoBack")) await page.evaluate("history.back()");
  },
  forward: ({ page }) => page.evaluate("history.forward()"),
  async reload({ page }) {
    await page.reload();
    await page.getByLabel("Problem", { exact: true }).waitFor();
  },
  async undo({ page, typed }, n) {
    // What is undone on purpose is the visitor's to lose.
    for (const text of await textsOn(page)) typed.delete(text);
    await click(button(page, n % 3 ? "Undo" : "Redo").and(page.locator(".icon:visible")));
  },
};

export const textsOn = (page) =>
  figureOf(page)
    .locator("textarea")
    .evaluateAll((fields) => fields.map(({ value }) => value));

/** Runs in the page. */
function isAtRest({ session }) {
  const isBusy = !session || session.player.isPlaying || session.data.isLoading;
  return !isBusy && ["shown", "failed"].includes(session.stage.phase);
}

export async function settle(page) {
  for (const pause of [50, 0]) {
    await expect.poll(() => figureOf(page).evaluate(isAtRest), { timeout: 120_000, intervals: [30] }).toBe(true);
    await page.waitForTimeout(pause);
  }
}

/** Runs in the page. Messages, timings, and how far a cancelled study had come are not kept, and so left out. */
function readScreen({ shadowRoot: root, session }) {
  const all = (selector, read) => [...root.querySelectorAll(selector)].map(read);
  const text = ({ textContent }) =>
    textContent
      .replace(/\s+/g, " ")
      .replace(/[\d.,×⁻⁰¹²³⁴-⁹]+ (s|ms|MB)\b/g, "")
      .trim();
  const isRefused = (field) => field.matches('input[aria-invalid="true"]');
  const isAsking = root.querySelector(".data .said");
  return {
    fields: all(`:is(textarea, select, input[type=text]):not(.data *, .menu *)`, (field) => [
      field.ariaLabel,
      isRefused(field) ? field.defaultValue : field.value,
    ]),
    chips: all(".chip", text),
    pressed: all(`:is([aria-pressed=true], [aria-expanded=true]):not(.data *)`, text),
    data: all(".data [role=status], .awaited", text),
    roles: isAsking ? undefined : all(".columns [aria-pressed=true]", text),
    moment: all(".counter, .results li, .drawer legend", text),
    verdict: session.player.study && (session.player.study.isDone ? all(".verdict", text) : "cancelled"),
  };
}

export const screenOf = (page) => figureOf(page).evaluate(readScreen);

/** The address is written once the figure has rested, by a timer that was set before this one and is no longer. */
export const linkOf = (page) => page.evaluate("new Promise((done) => setTimeout(() => done(location.href), 300))");
