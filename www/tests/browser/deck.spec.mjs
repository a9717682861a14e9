// A figure's steps in reveal.js: its keys, its arrows, its PDF, and a clicker after any click.
import { projectFile } from "../support.mjs";
import { button, configOf, expect, iterationOf, ORANGE, pixelsOf, plot, reaches, test } from "./fixtures.mjs";

const DECK = `<style>${projectFile("node_modules/reveal.js/dist/reveal.css")}</style>
<div class="reveal"><div class="slides">
  <section>
    <h2>A heading</h2>
    <figure>
      <adabbnc-playground problem="quadratic" panels="landscape norm" controls="transport" sliders="kappa" data-prevent-swipe>
        <p data-at="0">None</p><p data-at="2">Two</p><p data-at="4">Four</p>
      </adabbnc-playground>
      <figcaption>A caption</figcaption>
    </figure>
  </section>
  <section><h2>The end</h2></section>
</div></div>
<script src="/reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`;

const REVEAL = {
  "/reveal.js": (response) =>
    response
      .writeHead(200, { "content-type": "text/javascript" })
      .end(projectFile("node_modules/reveal.js/dist/reveal.js")),
};

const standsAt = (figure, k) => expect.poll(() => iterationOf(figure)).toBe(k);
const slideOf = (page) => page.evaluate("Reveal.getIndices().h");

async function openDeck(host) {
  const figure = await host(DECK, { routes: REVEAL });
  await reaches(figure, "ready");
  return figure;
}

test("the deck's arrows and keys take the steps, and go on from the figure's own buttons", async ({ page, host }) => {
  const figure = await openDeck(host);
  await page.getByLabel("next slide").click();
  await standsAt(figure, 2);
  await button(page, "Next step").click();
  await standsAt(figure, 4);
  await page.keyboard.press("ArrowLeft");
  await standsAt(figure, 2);
  for (const key of ["n", " "]) await page.keyboard.press(key);
  expect(await slideOf(page)).toBe(1);
  await page.keyboard.press("PageUp");
  await standsAt(figure, 4);
});

test("a clicker takes the next step whatever was last clicked, and B blanks the deck", async ({ page, host }) => {
  const figure = await openDeck(host);
  const clicks = [
    () => page.getByLabel(/κ.* slider/).click(),
    () => plot(figure, "landscape").click(),
    () => button(page, "Back one iteration").click(),
    () =>
      page
        .getByLabel("Speed")
        .dispatchEvent("pointerdown")
        .then(() => page.getByLabel("Speed").focus()),
  ];
  for (const [index, click] of clicks.entries()) {
    await figure.evaluate((element) => element.showStep(0));
    await click();
    await page.keyboard.press(index % 2 ? "ArrowRight" : "PageDown");
    await standsAt(figure, 2);
  }
  await expect(page.getByLabel("Speed")).toHaveValue("1");
  await plot(figure, "landscape").click();
  await page.keyboard.press("b");
  expect(await page.evaluate("Reveal.isPaused()")).toBe(true);
});

test("someone who comes to a slider by Tab keeps its arrow keys", async ({ page, host }) => {
  const figure = await openDeck(host);
  await button(page, "Next step").focus();
  for (const key of ["Tab", "ArrowRight"]) await page.keyboard.press(key);
  expect((await configOf(figure)).problem.kappa).toBeGreaterThan(50);
});

test("in full screen a clicker takes the steps, and then leaves it for the next slide", async ({ page, host }) => {
  const figure = await openDeck(host);
  await button(page, "Full screen").click();
  await page.waitForFunction("document.fullscreenElement");
  for (const k of [2, 4]) {
    await page.keyboard.press("ArrowRight");
    await standsAt(figure, k);
  }
  await page.keyboard.press("PageDown");
  await page.waitForFunction("!document.fullscreenElement");
  expect(await slideOf(page)).toBe(1);
});

test("the deck's PDF has a page for each step, with the whole slide on it", async ({ page, host }) => {
  await openDeck(host);
  await page.goto(`${page.url()}?print-pdf`);
  const figures = page.locator(".pdf-page adabbnc-playground[state]:not([state=loading])");
  await expect(figures).toHaveCount(3);
  const fits = (figure) => {
    const [slide, sheet] = ["section", ".pdf-page"].map((name) => figure.closest(name).getBoundingClientRect());
    return slide.top >= sheet.top && slide.bottom <= sheet.bottom;
  };
  for (const figure of await figures.all()) await expect.poll(() => figure.evaluate(fits)).toBe(true);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await figures.evaluateAll((all) => all.map(({ iteration }) => iteration))).toEqual([0, 2, 4]);
  expect(await pixelsOf(figures.last(), "norm", ORANGE)).toBeGreaterThan(20);
});
