// The composer's lines give its preview, and lines that are pasted back change only where they are changed.
import fc from "fast-check";
import { listen } from "../support.mjs";
import { button, expect, load, plot, reaches, test } from "./fixtures.mjs";

const composerOf = (page) => page.getByRole("dialog");
const previewOf = (page) => composerOf(page).locator("adabbnc-playground");
const linesOf = (page) => page.getByLabel("The lines").inputValue();
const pick = (list, n) => list[n % list.length];

async function settle(figure) {
  const isAtRest = ({ outline, state }) => Boolean(outline) && state !== "loading" && state !== "running";
  await expect.poll(() => figure.evaluate(isAtRest), { intervals: [20] }).toBe(true);
}

async function enter(field, text) {
  await field.fill(text);
  await field.blur();
}

async function paste(page, lines) {
  await enter(page.getByLabel("The lines"), "");
  await enter(page.getByLabel("The lines"), lines);
  await settle(previewOf(page));
}

/** Does it to one of the matching controls, if there is any. */
async function withAny(controls, n, action) {
  const count = await controls.count();
  if (count > 0) await action(controls.nth(n % count));
}

const press = (page, name, n) =>
  withAny(composerOf(page).getByRole("button", { name, disabled: false }), n, (found) => found.click());

/** Each takes the page, and a whole number with which to choose. */
const ACTIONS = {
  dragStart: (page, n) =>
    withAny(plot(previewOf(page), "landscape"), 0, (landscape) =>
      landscape.click({ position: { x: 100 + n, y: 150 - n } }),
    ),
  zoom: (page, n) => press(page, /^(Zoom in|Home|3D)$/, n),
  slide: (page, n) => withAny(previewOf(page).getByLabel(/ slider$/), n, (slider) => slider.fill(`${20 + n}`)),
  inspect: (page) => press(page, "Inspector", 0),
  inspectOther: (page, n) =>
    withAny(previewOf(page).getByLabel("Method", { exact: true }), 0, (select) => select.selectOption(`${n % 2}`)),
  seek: (page, n) => previewOf(page).evaluate((element, k) => element.seek(k), n % 5),
  async addStep(page, n) {
    await page.getByLabel("Sentence", { exact: true }).fill(`Step ${n} <i> & "more"`);
    await button(page, "Add a step here").click();
  },
  rearrange: (page, n) => press(page, /^(Move|Retake|Show|Remove) step/, n),
  retime: (page, n) =>
    withAny(page.getByLabel(/^Moment of step/), n, (field) => enter(field, pick(["1", "end", "3"], n))),
  label: (page, n) => enter(page.getByLabel(`Label of run ${1 + (n % 2)}`), pick(["Mine", 'it\'s (1/k), "x"', ""], n)),
  tick: (page, n) =>
    composerOf(page)
      .getByRole("checkbox", { name: pick(["Stepsize", "Dark", "Dashes"], n), exact: true })
      .click(),
  caption: (page, n) => enter(page.getByLabel("Caption", { exact: true }), `Figure <${n}>`),
};

/** Runs in the page. */
function readFigure({ shadowRoot: root, session, outline }) {
  const {
    display: { steps: _, panels: __, view, inspected: ___, ...display } = {},
    methods,
    ...config
  } = session.config;
  return JSON.parse(
    JSON.stringify({
      ...config,
      methods,
      display,
      view: view?.map((end) => end.toFixed(2)),
      panels: outline.shownPanels,
      lane: outline.lane,
      isDark: root.querySelector(".dark") !== null,
    }),
  );
}

/** What a figure shows at each of its steps. */
async function walk(figure) {
  const seen = [];
  for (let step = 0; step < (await figure.locator("[data-at]").count()); step++) {
    await figure.evaluate((element, step) => element.showStep(step), step);
    await settle(figure);
    const said = await figure.getByRole("status").first().textContent();
    seen.push({
      ...(await figure.evaluate(readFigure)),
      said,
      at: await figure.evaluate(({ iteration }) => iteration),
    });
  }
  return seen;
}

const START = `<adabbnc-playground problem="quadratic" methods="gd(alpha0=0.02) adabbnc" sliders="kappa alpha0"
  panels="landscape norm" controls="inspector view" style="--adabbnc-height: 220px" autoplay></adabbnc-playground>`;
const SESSIONS = fc.sample(
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(ACTIONS), "addStep", "rearrange"), fc.nat(99)), {
    minLength: 14,
    maxLength: 14,
  }),
  { seed: Number(process.env.COMPOSER_SEED ?? 1), numRuns: Number(process.env.COMPOSER_RUNS ?? 5), unbiased: true },
);

for (const [index, actions] of SESSIONS.entries()) {
  test(`composed at random, the lines give the preview, there and back: ${index}`, async ({ page, site, context }) => {
    await page.goto(`${site}?${new URLSearchParams({ compose: START })}`);
    await settle(previewOf(page));
    for (const [name, n] of actions) {
      await ACTIONS[name](page, n);
      await settle(previewOf(page));
    }
    const lines = await linesOf(page);
    const shown = await previewOf(page).evaluate(readFigure);
    const step = await previewOf(page).evaluate(({ session }) => session.doc.look.step ?? 0);

    const notes = await context.newPage();
    const server = await listen((_, response) =>
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(lines),
    );
    await notes.goto(server.url);
    const hosted = notes.locator("adabbnc-playground");
    await settle(hosted);
    await hosted.evaluate((element, step) => element.showStep(step), step);
    expect(await hosted.evaluate(readFigure), lines).toEqual(shown);
    const steps = await walk(hosted);

    await page.bringToFront();
    await paste(page, lines);
    expect(await linesOf(page)).toBe(lines);
    expect(await walk(previewOf(page))).toEqual(steps);
    if (steps.length === 0) expect(await previewOf(page).evaluate(readFigure)).toEqual(shown);
  });
}

const OWN_LINES = `<section id="mine">
<h2>A title</h2>
<figure class="wide"><adabbnc-playground problem='beale' class="a b" data-mine onclick="window.ran = true"
    style="--adabbnc-height: 20em; --adabbnc-scale: 1.2; width: 90%">
  <p data-at="1" class="lead" data-note="x">10<sup>3</sup> <math><mi>α</mi></math> <a href="#x">a link</a></p>
  <div data-at="2">Two <img src="data:," onerror="window.ran = true"></div>
  <!-- a comment -->
</adabbnc-playground><figcaption>With <em>style</em></figcaption></figure>
</section>`;

test("pasted lines keep their markup, styles and unknown attributes, and nothing in them runs", async ({
  page,
  figure: _,
}) => {
  await button(page, "Embed").click();
  await paste(page, OWN_LINES);
  expect(await linesOf(page)).toBe(OWN_LINES);
  await expect(previewOf(page).locator("p sup")).toHaveText("3");
  await plot(previewOf(page), "norm").hover();

  await composerOf(page).getByRole("checkbox", { name: "Dashes", exact: true }).check();
  await enter(page.getByLabel("Moment of step 1"), "7");
  await button(page, "Move step 2 up").click();
  await settle(previewOf(page));
  const lines = await linesOf(page);
  const kept = [
    '<section id="mine">\n<h2>A title</h2>\n<figure class="wide">',
    'class="a b" data-mine onclick="window.ran = true"',
    'style="--adabbnc-height: 20em; --adabbnc-scale: 1.2; width: 90%"',
    '</div>\n  <p data-at="7" class="lead" data-note="x">10<sup>3</sup> <math><mi>α</mi></math> <a href="#x">a link</a></p>',
    "<!-- a comment -->",
    "<figcaption>With <em>style</em></figcaption>",
    " dashes",
  ];
  for (const part of kept) expect(lines).toContain(part);
  await plot(previewOf(page), "norm").click();
  expect(await page.evaluate("window.ran")).toBeUndefined();
});

test("a step can be a run of a map, and Embed at a later step begins from the talk's own figure", async ({
  page,
  figure,
}) => {
  const steps = [
    { at: "0", text: "One" },
    { at: "2", text: "Two", x0: "2 2" },
  ];
  await load(figure, { problem: "himmelblau", display: { steps } });
  await button(page, "Next step").click();
  await reaches(figure, "paused");
  await button(page, "Embed").click();
  expect(await linesOf(page)).toMatch(/^(?!.* x0=).*data-x0="2 2"/s);

  await paste(
    page,
    '<adabbnc-playground problem="himmelblau" study="win-map(size=8)" controls="none" autoplay></adabbnc-playground>',
  );
  await ACTIONS.addStep(page, 1);
  await settle(previewOf(page));
  await plot(previewOf(page), "win-map").click();
  await settle(previewOf(page));
  await ACTIONS.addStep(page, 2);
  await settle(previewOf(page));
  const [map, run] = await walk(previewOf(page));
  expect([map.study?.kind, run.study, run.x0.length]).toEqual(["win-map", undefined, 2]);
});

test("no field of the composer reaches into the next column", async ({ page, figure: _ }) => {
  await button(page, "Embed").click();
  await composerOf(page).getByRole("checkbox", { name: "alpha0" }).check();
  const column = page.locator("#composer > .choices");
  expect(await column.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
});
