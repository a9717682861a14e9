// A lecture without code: composed, talked through and printed.
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";

import { BLUE, button, configOf, expect, iterationOf, load, ORANGE, pixelsOf, reaches, test } from "./fixtures.mjs";

const SCRIPT = /<script.*?<\/script>/;
const linkedConfig = (page) => JSON.parse(inflateSync(Buffer.from(page.url().split("#v4.")[1], "base64url")));
const standsAt = (figure, k) => expect.poll(() => iterationOf(figure)).toBe(k);

async function scriptOf(page) {
  await button(page, "Embed").click();
  return SCRIPT.exec(await page.getByLabel("The lines").inputValue())[0];
}

test("a figure with steps is composed, opened again, and talked through with a clicker", async ({
  page,
  figure,
  host,
}) => {
  await load(figure, { problem: "quadratic", methods: [{ kind: "gd", alpha0: 0.02 }, "adabbnc"] });
  await button(page, "Embed").click();
  const composer = page.getByRole("dialog");
  const preview = composer.locator("adabbnc-playground");
  await composer.getByRole("checkbox", { name: "kappa" }).check();
  await composer.getByLabel("Ends of kappa").fill("2, 80");
  await composer.getByLabel("Label of run 1").fill("Plain & <slow>");
  await composer.getByLabel("Caption", { exact: true }).fill("A bowl");
  await composer.getByLabel("Caption", { exact: true }).blur();
  for (const k of [0, 3]) {
    await expect.poll(() => preview.evaluate((element, k) => element.seek(k).then(() => element.iteration), k)).toBe(k);
    await composer.getByLabel("Sentence", { exact: true }).fill(`At <b>${k}</b>.`);
    await button(page, "Add a step here").click();
    await reaches(preview, k ? "paused" : "ready");
  }
  const lines = await composer.getByLabel("The lines").inputValue();
  expect(lines).toContain('sliders="kappa(2, 80)"');
  expect(lines).toContain('methods="gd(alpha0=0.02, label=Plain &amp; &lt;slow>) adabbnc"');
  for (const format of ["Markdown", "iframe"]) {
    await button(page, format).click();
    const other = await composer.getByLabel("The lines").inputValue();
    await button(page, "HTML").click();
    await composer.getByLabel("The lines").fill(other);
    await composer.getByLabel("The lines").blur();
    await expect(composer.getByLabel("Sentence of step 2")).toHaveValue("At <b>3</b>.");
    await expect(composer.getByLabel("Caption", { exact: true })).toHaveValue("A bowl");
  }

  const talk = await host(`${lines}<script>addEventListener("keydown", () => { window.turned = true; })</script>`);
  await expect(page.getByText("At <b>0</b>.", { exact: true })).toBeVisible();
  await page.keyboard.press("PageDown");
  await standsAt(talk, 3);
  await expect(page.getByText("At <b>0</b>.", { exact: true })).toBeHidden();
  await expect(talk.getByRole("status").first()).toHaveText("Step 2 of 2: At <b>3</b>.");
  expect(await page.evaluate("window.turned")).toBeUndefined();
  await page.keyboard.press("PageDown");
  expect(await page.evaluate("window.turned")).toBe(true);
  await page.keyboard.press("ArrowLeft");
  await standsAt(talk, 0);
});

test("the composer's figure takes every panel that it offers", async ({ page, figure: _ }) => {
  await button(page, "Embed").click();
  const composer = page.getByRole("dialog");
  const panels = composer.getByRole("group", { name: "Panels" }).getByRole("checkbox");
  await expect(panels).toHaveCount(10);
  for (const panel of await panels.all()) await panel.check();
  const shown = async () => (await configOf(composer.locator("adabbnc-playground"))).display.panels;
  await expect.poll(shown).toHaveLength(10);
});

test("every figure of the Gallery comes back the same from Edit, and from Embed", async ({ page, site }) => {
  await page.goto(`${site}gallery.html`);
  const links = await page
    .getByRole("link", { name: "Edit", includeHidden: true })
    .evaluateAll((all) => all.map(({ href }) => href));
  expect(links).toHaveLength(11);
  const composed = page.getByRole("dialog").locator("adabbnc-playground");
  const composedConfig = async () => {
    await expect(page.getByLabel("The lines")).toBeVisible();
    const { display, methods, ...rest } = await configOf(composed);
    const plain = methods.map(({ parameters, ...method }) => ({ ...method, ...parameters }));
    return { ...rest, methods: plain, display: { ...display } };
  };
  for (const link of links) {
    await page.goto(link);
    const written = await composedConfig();
    const config = await configOf(composed);
    await button(page, "Close").click();
    await page.locator("#figure").evaluate((element, config) => element.load(config), config);
    await button(page, "Embed").click();
    expect(await composedConfig()).toEqual(written);
  }
});

test("a step changes the figure for itself alone, and Reset brings a slider back", async ({
  page,
  figure: _,
  host,
}) => {
  const script = await scriptOf(page);
  const figure = await host(`${script}<adabbnc-playground problem="quadratic" sliders="kappa">
    <p data-at="2" data-x0="1 1">One</p><p data-at="end">Two</p></adabbnc-playground>`);
  await standsAt(figure, 2);
  expect((await configOf(figure)).x0).toEqual([1, 1]);
  await button(page, "Next step").click();
  await reaches(figure, "finished");
  expect((await configOf(figure)).x0).toBeUndefined();

  const plain = await host(
    `${script}<adabbnc-playground problem="quadratic" sliders="kappa" at="4"></adabbnc-playground>`,
  );
  await standsAt(plain, 4);
  await plain.getByRole("slider").first().fill("10");
  await button(page, "Reset").click();
  expect((await configOf(plain)).problem.kappa).toBeUndefined();
});

test("notes after a tag that closes itself still show", async ({ page, figure: _, host }) => {
  await reaches(
    await host(`${await scriptOf(page)}<adabbnc-playground problem="beale" /><p>The notes go on.</p>`),
    "ready",
  );
  await expect(page.getByText("The notes go on.")).toBeVisible();
});

test("a reload keeps the iteration and the inspector, and the Lecture a student's rule", async ({
  page,
  site,
  figure,
}) => {
  await load(figure, { problem: "beale" });
  await reaches(figure, "finished");
  await figure.evaluate((element) => element.seek(5));
  await button(page, "Inspector").click();
  await expect(() => expect(linkedConfig(page).page).toEqual({ at: 5, drawer: "inspector" })).toPass({
    timeout: 10_000,
  });
  await page.reload();
  await standsAt(figure, 5);
  await expect(page.getByLabel("Step inspector")).toBeVisible();

  await page.evaluate(
    (kept) => sessionStorage.setItem("adabbnc-exercise", kept),
    readFileSync(new URL("../fixtures/exercise-v1.json", import.meta.url), "utf8"),
  );
  await page.goto(`${site}lecture.html`);
  await expect(page.getByLabel(/^Rule of/)).toHaveValue("min(a alpha, 1/L)");
});

test("figures that were never on screen print at their end, and are then as before", async ({ page, site }) => {
  await page.goto(`${site}lecture.html`);
  const map = page.locator('adabbnc-playground:has([data-plot="win-map"])').first();
  await expect(map).toContainText("No run has finished yet");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(map.locator(".verdict")).toContainText(/^AdaBBNC/);
  for (const color of [ORANGE, BLUE])
    expect(await pixelsOf(page.locator("#saddle"), "norm", color)).toBeGreaterThan(20);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await expect(map).toContainText("No run has finished yet");
});

test("the front page has its picture before the script arrives", async ({ page, site }) => {
  await page.route("**/adabbnc-playground.js", (route) => route.abort());
  await page.goto(site);
  await expect.poll(() => page.locator("#poster img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(400);
  await expect(page.locator("#verdict")).toContainText("AdaBBNC wins, in 105 iterations");
  await expect(page.getByRole("link", { name: /Recommend films/ })).toHaveAttribute("href", /#v4\./);
});
