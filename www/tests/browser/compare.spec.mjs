import { compare, init } from "../../../dist/adabbnc.js";
import { EXPERIMENTS } from "../../site/experiments.mjs";
import {
  BLUE,
  button,
  configOf,
  downloaded,
  expect,
  iterationOf,
  load,
  ORANGE,
  pixelsOf,
  reaches,
  resultsOf,
  screenPoint,
  test,
  workersRest,
} from "./fixtures.mjs";

for (const workers of [1, 3]) {
  test(`paired runs on ${workers} workers give what compare() gives`, async ({ page, site }) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), workers);
    await page.goto(site);
    await page.getByLabel("Problem").selectOption("rosenbrock");
    await button(page, "Compare").click();
    await init();
    const { wins, ties, losses, verdict } = compare({ problem: "rosenbrock" });
    await expect(page.locator(".verdict")).toHaveText(verdict);
    await expect(page.locator(".tally")).toContainText(
      new RegExp(`wins ${wins}\\s*ties ${ties}\\s*AdaPGNC wins ${losses}`),
    );
    expect(page.workers()).toHaveLength(workers);
  });
}

test("a study fills in live, and can be cancelled and resumed", async ({ page, figure }) => {
  await load(figure, { problem: { kind: "symmetric-factorization", n: 100, rank: 10 }, study: { runs: 5000 } });
  await expect(page.locator(".verdict")).toContainText("So far");
  await button(page, "Cancel").click();
  await workersRest(page);
  const finished = () => page.getByLabel("Runs finished").evaluate(({ value }) => value);
  const atCancel = await finished();
  await button(page, "Resume").click();
  await expect.poll(finished).toBeGreaterThan(atCancel);
});

test("a study that is paused and played while slices are under way counts each run once", async ({ page, figure }) => {
  const problem = { kind: "symmetric-factorization", n: 100, rank: 10 };
  await load(figure, { problem, study: { runs: 60 } });
  await figure.evaluate(async (element) => {
    for (let i = 0; i < 5; i++) await element.pause().then(() => element.play());
  });
  await reaches(figure, "finished");
  await init();
  await expect(page.locator(".verdict")).toHaveText(compare({ problem, runs: 60 }).verdict);
});

test("a click on the win map opens that very run", async ({ page, figure }) => {
  await button(page, "Compare").click();
  await button(page, "Win map").click();
  await expect(page.locator(".verdict")).toContainText("16,384 runs");
  await reaches(figure, "finished");
  for (const color of [ORANGE, BLUE]) expect(await pixelsOf(figure, "win-map", color)).toBeGreaterThan(100);
  await page.getByText("Export").click();
  const csv = (await downloaded(page, button(page, "Runs as CSV"))).toString();
  await page.keyboard.press("Escape");
  await page.mouse.click(...(await screenPoint(figure, "win-map", -1.1, 0.9)));
  await expect(page.getByLabel("Position")).toBeVisible();
  const { x0 } = await configOf(figure);
  const results = await resultsOf(figure);
  expect(x0).toEqual([expect.closeTo(-1.1, 1), expect.closeTo(0.9, 1)]);
  for (const { iterations } of results) expect(csv).toContain(`,${x0.join()},${iterations},`);
});

test("the sweep, the heat map and the profile draw and export, and the link restores them", async ({
  page,
  figure,
}) => {
  await load(figure, {
    problem: { kind: "formula", f: "x^4 - x^2 + 9y^2" },
    methods: [{ kind: "adabbnc", label: "A_1 & 5%" }, "spg"],
    study: {},
  });
  const strongOrange = [235, 150, 100];
  const paleOrange = [245, 200, 165];
  for (const [tab, name, rows, color] of [
    ["Sweep", "cost", 10, strongOrange],
    // τ and θ barely matter on this function, and a nearly flat map is drawn pale.
    ["τ×θ map", "heat-map", 36, paleOrange],
    ["Profile", "profile", 70, strongOrange],
  ]) {
    await button(page, tab).click();
    await expect(figure.locator("tbody tr")).toHaveCount(rows);
    await reaches(figure, "finished");
    await expect.poll(() => pixelsOf(figure, name, color)).toBeGreaterThan(20);
    if (color === paleOrange) expect(await pixelsOf(figure, name, strongOrange)).toBe(0);
  }
  await page.getByLabel("Cost").selectOption("oracle-calls");
  await reaches(figure, "finished");
  await page.getByText("Export").click();
  expect((await downloaded(page, button(page, "LaTeX table"))).toString()).toContain("A\\_1 \\& 5\\%");
  expect((await downloaded(page, button(page, "SVG"))).toString()).toContain("fewest oracle calls");
  const verdict = await page.locator(".verdict").innerText();
  await button(page, "Copy link").click();
  await page.reload();
  await expect(page.locator(".verdict")).toHaveText(verdict);
});

test("every entry of the Paper page runs, and offers its full size", async ({ page, site }) => {
  await page.goto(`${site}paper.html`);
  for (const { id } of EXPERIMENTS) {
    const figure = page.locator(`#${id} adabbnc-playground`);
    await figure.scrollIntoViewIfNeeded();
    // A figure is "running" before any worker has answered, so only results show that it runs.
    const hasResults = async () =>
      (await iterationOf(figure)) > 0 ||
      (await figure.locator(".verdict", { hasNotText: "No run has finished" }).count()) > 0;
    await expect.poll(hasResults, { message: id, timeout: 90_000 }).toBe(true);
  }
  const entry = page.locator("#factorization");
  await button(entry, "Full size").click();
  await expect.poll(async () => (await configOf(entry.locator("adabbnc-playground"))).problem.n).toBe(2000);
  await page.locator("#rosenbrock adabbnc-playground").scrollIntoViewIfNeeded();
  await expect(page.locator("#rosenbrock")).toContainText("Came within 10⁻⁶ of a minimiser");
  const [ours, theirs] = await resultsOf(page.locator("#rosenbrock adabbnc-playground"));
  await expect(page.locator("#rosenbrock .live")).toContainText(
    `The claim holds. AdaBBNC converges in ${ours.iterations} iterations; AdaPGNC converges in ${theirs.iterations}`,
  );
  // The line follows the figure, whatever that shows.
  await load(page.locator("#rosenbrock adabbnc-playground"), {
    methods: [{ kind: "fixed", label: "AdaBBNC" }, "adapgnc"],
  });
  await expect(page.locator("#rosenbrock .live")).toContainText("The claim does not hold.");
  await expect(page.getByLabel("Contents").getByRole("row").nth(3)).toHaveText(/Rosenbrock\s*holds\s*does not hold/);
  await expect(page.locator("#tau .recorded")).toContainText("Recorded earlier");
});

test("a study of ratings brings a tolerance that runs can meet, and takes it away again", async ({ page, figure }) => {
  await page.getByLabel("Problem").selectOption("recommender");
  await button(page, "Compare").click();
  await page.getByLabel("Runs", { exact: true }).fill("2");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Results of the study")).toContainText(/2\/2.*2\/2/s);
  await button(page, "Copy link").click();
  await page.reload();
  await expect(button(page, "Paired runs")).toBeVisible();
  await button(page, "Compare").click();
  expect((await configOf(figure)).stop).toBeUndefined();
});
