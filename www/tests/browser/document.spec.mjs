// Nothing that a visitor has made is lost, and a link gives what was on screen.
import { loadPlayground } from "../../../scripts/lib/wasm.mjs";
import { fixture, tasteRatings } from "../support.mjs";
import { button, configOf, dropFile, expect, load, plot, reaches, resultsOf, test } from "./fixtures.mjs";
import { linkOf, screenOf, settle } from "./visitor.mjs";

const table = (features, shift = 0) => {
  const row = (_, i) =>
    Array.from({ length: features + 1 }, (_, j) => Math.sin(shift + (i + 1) * (j + 1) ** 1.5).toFixed(3));
  const names = Array.from({ length: features }, (_, j) => `c${j}`);
  return [[...names, "y"], ...Array.from({ length: 442 }, row)].join("\n");
};
const formulaOf = (page) => page.getByLabel("Formula", { exact: true });
const role = (page, column, name) => button(page.getByRole("group", { name: `Role of ${column}` }), name);
const pick = (page, kind) => page.getByLabel("Problem", { exact: true }).selectOption(kind);

test("a text that does not parse outlasts a slider, a click and a reload, and so does the start", async ({
  page,
  figure,
}) => {
  await load(figure, { problem: { kind: "formula", f: "a x^2 + y^2", parameters: { a: 2 } }, x0: [1, 2] });
  await formulaOf(page).fill("a x^2");
  await expect(page.getByLabel("a slider")).toBeVisible();
  await formulaOf(page).fill("a x^2 + (y^2");
  await page.getByLabel("a slider").fill("150");
  await page.reload();
  await expect(formulaOf(page)).toHaveValue("a x^2 + (y^2");
  await button(page, "Dismiss").click();
  await expect(figure).toContainText("the last text that could be read");
  await formulaOf(page).fill("x^2 + y^2");
  await expect(page.getByLabel("a slider")).toBeHidden();
  expect((await configOf(figure)).x0).toEqual([1, 2]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(formulaOf(page)).toHaveValue("a x^2 + (y^2");
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(formulaOf(page)).toHaveValue("x^2 + y^2");
});

test("a reload that comes before the address has followed loses nothing", async ({ page, figure }) => {
  const reloaded = page.waitForEvent("load");
  await button(page, "Inspector").evaluate((inspector) => {
    inspector.click();
    location.reload();
  });
  await reloaded;
  await reaches(figure, "finished");
  await expect(page.getByLabel("Step inspector")).toBeVisible();
});

test("an edit that replaces a typed rule says so where a phone shows it, and offers Undo", async ({ page, figure }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await load(figure, { methods: [{ kind: "rule", stepsize: "min(3 alpha, 1/L)" }] });
  await page.getByLabel("Start from").selectOption({ index: 1 });
  const notice = figure.locator(".notice");
  await expect(notice).toContainText("Your rule was replaced.");
  await expect(notice).toBeInViewport({ ratio: 1 });
  await button(notice, "Undo").click();
  await expect(figure.locator("textarea")).toHaveValue("min(3 alpha, 1/L)");
});

test("in a host's page, the keys of Undo act only on the figure that has the focus", async ({ page, host }) => {
  const figure = await host('<input aria-label="Notes"><adabbnc-playground controls="transport"></adabbnc-playground>');
  await reaches(figure, "ready");
  await plot(figure, "landscape").click();
  const { x0 } = await configOf(figure);
  expect(x0).toHaveLength(2);
  await page.getByLabel("Notes").press("ControlOrMeta+z");
  expect((await configOf(figure)).x0).toEqual(x0);
  await plot(figure, "landscape").press("ControlOrMeta+z");
  expect((await configOf(figure)).x0).toBeUndefined();
});

test("a link asks for its own table, takes it under any name, and says when it is given another", async ({
  page,
  figure,
  browser,
}) => {
  await dropFile(figure, "ames.csv", table(4));
  await expect(figure).toContainText("4 features");
  // Three presses, none of which waits for the last.
  await figure.evaluate(({ shadowRoot }) => {
    for (const name of ["c0", "c1", "c2"])
      shadowRoot.querySelector(`[aria-label="Role of ${name}"] :last-child`).click();
  });
  await expect(figure).toContainText("1 feature.");
  const results = await resultsOf(figure);
  const link = await linkOf(page);

  const other = await browser.newPage({ reducedMotion: "reduce" });
  const theirs = other.locator("#figure");
  await other.goto(link.split("#")[0]);
  await reaches(theirs, "finished");
  await dropFile(theirs, "ames.csv", table(4, 1));
  await expect(theirs).toContainText("4 features");
  await other.goto(link);
  await expect(theirs).toContainText("This figure was made with ames.csv");
  await dropFile(theirs, "corrected.csv", table(4, 2));
  await expect(theirs).toContainText("corrected.csv is another file than the ames.csv");
  await expect(theirs).toContainText("1 feature.");
  await button(theirs.locator(".notice"), "Undo").click();
  await dropFile(theirs, "ames (1).csv", table(4));
  await expect(theirs).toContainText("ames (1).csv: 442 rows, 1 feature.");
  expect(await resultsOf(theirs)).toEqual(results);
  await other.close();
});

test("Back undoes a role, and a file that holds no data is named, and takes no control away", async ({
  page,
  figure,
}) => {
  await dropFile(figure, "ames.csv", table(3));
  await role(page, "c0", "Leave out").click();
  await expect(figure).toContainText("2 features");
  await page.goBack();
  await expect(figure).toContainText("3 features");
  await dropFile(figure, "logo.csv", '<svg xmlns="http://www.w3.org/2000/svg"></svg>');
  await expect(figure.locator(".error")).toContainText("SVG");
  await expect(role(page, "c0", "Number")).toHaveAttribute("aria-pressed", "true");
  await button(page, "Dismiss").click();
  await expect(figure.locator(".error")).toBeHidden();
});

test("a formula takes a table of one, two or many features, and keeps it through a reload", async ({
  page,
  figure,
}) => {
  await load(figure, { problem: { kind: "formula", f: "mean((A x - b).^2)" } });
  for (const features of [1, 2, 30]) {
    await dropFile(figure, `${features}.csv`, table(features));
    await expect(figure).toContainText(`${features}.csv: 442 rows`);
    await page.getByLabel("Standardise A").setChecked(features !== 2);
    const results = await resultsOf(figure);
    expect(results.map(({ status, x }) => [status, x.length])).toEqual(Array(2).fill(["converged", features]));
    await expect(plot(figure, features > 2 ? "coefficients" : "landscape")).toBeVisible();
    await page.reload();
    expect(await resultsOf(figure)).toEqual(results);
  }
});

test("a paused race shows every method at the cursor", async ({ page, host, figure }) => {
  await load(figure, { problem: { kind: "matrix-completion", rank: 20 }, methods: ["adabbnc", "gd-ls"] });
  await expect(figure.locator(".results li").last()).toContainText(/Iteration [1-9]/);
  await button(page, "Pause").click();
  const shown = async (figure) => (await figure.locator(".results").innerText()).match(/Iteration \d+/g);
  await reaches(figure, "paused");
  expect(await shown(figure)).toEqual(Array(2).fill(`Iteration ${await figure.locator(".counter").innerText()}`));
  const opened = await host(
    '<adabbnc-playground problem="matrix-completion(rank=20)" methods="adabbnc gd-ls" at="30"></adabbnc-playground>',
  );
  await expect.poll(() => shown(opened)).toEqual(["Iteration 30", "Iteration 30"]);
});

test("stars and the composer's draft are kept", async ({ page, figure }) => {
  await dropFile(figure, "films.tsv", tasteRatings());
  await figure.locator(".films select").first().selectOption("5");
  await button(page, "Embed").click();
  await page.getByLabel("Sentence").fill("Here it turns.");
  await button(page, "Add a step here").click();
  await page.keyboard.press("Escape");
  await page.reload();
  await expect(figure.locator(".films select").first()).toHaveValue("5");
  await button(page, "Embed").click();
  await expect(page.getByLabel("The lines")).toHaveValue(/Here it turns/);
});

test("a visit of version 2, and stars of version 1, open whole", async ({ page, site }) => {
  const stored = { visit: fixture("visit-v2.json"), stars: fixture("stars-v1.json") };
  await page.addInitScript(({ visit, stars }) => {
    sessionStorage["adabbnc-visit"] = visit;
    localStorage["adabbnc-stars"] = stars;
  }, stored);
  await page.goto(site);
  await expect(formulaOf(page)).toHaveValue("a x^4 + (y^2");
  await expect(page.getByLabel("Method", { exact: true })).toHaveValue("1");
  await expect(page.locator(".counter")).toHaveText("3");
  await button(page, "Undo").click();
  await expect(page.getByLabel("Problem")).toHaveValue("beale");
  await button(page, "Redo").click();
  expect(await page.locator("#figure").evaluate(({ session }) => session.doc.stars)).toEqual(
    JSON.parse(stored.stars).stars,
  );
});

test("a link of version 4 holds the screen", async ({ page, site }) => {
  await page.goto(site + fixture("link-v4-screen.txt"));
  await settle(page);
  const { fields, moment } = await screenOf(page);
  expect(fields).toEqual(
    expect.arrayContaining([
      ["Formula", "a x^4 + (y^2"],
      ["Method", "1"],
      ["a", "2"],
    ]),
  );
  expect(moment).toContain("Iteration 3");
});

test("files kept in version 2 open", async ({ page, figure }) => {
  await page.evaluate(
    async (kept) => {
      const opening = Object.assign(indexedDB.open("adabbnc"), {
        onupgradeneeded: () => opening.result.createObjectStore("ratings"),
      });
      await new Promise((onsuccess) => Object.assign(opening, { onsuccess }));
      const transaction = opening.result.transaction("ratings", "readwrite");
      for (const [key, value] of Object.entries(kept)) {
        const blobs = Array.isArray(value) && value.map(({ name, blob }) => ({ name, blob: new Blob([blob]) }));
        transaction.objectStore("ratings").put(blobs || value, key);
      }
      await new Promise((oncomplete) => Object.assign(transaction, { oncomplete }));
    },
    JSON.parse(fixture("files-v2.json")),
  );
  await pick(page, "regression");
  await expect(figure).toContainText("rents.csv: 4 rows, 1 feature.");
});

/** Runs in the page: moves each slider by a key and to an odd place, and gives every refusal. */
async function moveEverySlider(figure) {
  const refusals = [];
  const sliders = () => [...figure.shadowRoot.querySelectorAll('[aria-label$=" slider"]')];
  for (const place of sliders().keys()) {
    const slider = sliders()[place];
    for (const position of slider ? [37, 0, 71] : []) {
      slider.value = position;
      slider.dispatchEvent(new Event("input"));
      const { error } = figure.session;
      await figure.updateComplete;
      const shown = Number(slider.nextElementSibling.value);
      if (error || shown !== Number(slider.ariaValueText))
        refusals.push(`${slider.ariaLabel}: ${error?.message ?? shown}`);
      else if (position !== 71) figure.session.walk(-1);
    }
  }
  return { refusals, count: sliders().length };
}

test("every slider of every problem and method gives only values that are accepted", async ({ page, figure }) => {
  await button(page, "Parameters").click();
  const values = (options) => options.map(({ value }) => value);
  const problems = await page.getByLabel("Problem", { exact: true }).locator("optgroup option").evaluateAll(values);
  const { methods } = (await loadPlayground()).catalog();
  const sized = { kind: "formula", f: "A = randn(m, n)\nnorm(A x - 1)^2", parameters: { m: 8, n: 5 } };
  const configs = [
    ...[...problems.filter((kind) => kind !== "formula"), sized].map((problem) => ({ problem, methods: ["adabbnc"] })),
    ...methods.map(({ kind }) => ({ methods: [kind] })),
  ];
  for (const config of configs) {
    await load(figure, { ...config, stop: { maxIterations: 1 } });
    const { refusals, count } = await figure.evaluate(moveEverySlider);
    expect.soft([refusals, count > 0], JSON.stringify(config)).toEqual([[], true]);
  }
});
