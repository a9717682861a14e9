import { projectFile } from "../support.mjs";
import { button, expect, file, load, reaches, test } from "./fixtures.mjs";

async function expectNoSeriousFinding(page) {
  await page.evaluate(projectFile("node_modules/axe-core/axe.min.js").toString());
  const { violations } = await page.evaluate("axe.run()");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe-core finds nothing serious in any ${colorScheme} view`, async ({ page, figure, site }) => {
    await page.emulateMedia({ colorScheme });
    const views = [
      () => page.getByText("More methods").click(),
      () => button(page, "Parameters").click(),
      () => figure.evaluate((element) => element.seek(7)).then(() => button(page, "Inspector").click()),
      () =>
        button(page, "Edit")
          .click()
          .then(() => page.getByLabel("Formula", { exact: true }).fill("x+*")),
      () => load(figure, { study: { kind: "sweep" } }).then(() => page.getByText("Export").click()),
      () =>
        load(figure, { problem: "recommender", stop: { maxIterations: 3 } }).then(() =>
          page.getByText("For user 1").waitFor(),
        ),
      () =>
        page
          .getByLabel("Open ratings")
          .setInputFiles(file("a.csv", "4.5,7,310\n3,7,25\n"))
          .then(() => page.getByLabel("user column").waitFor()),
      () => button(page, "Embed").click(),
      () => page.goto(`${site}manual-formulas.html`),
      ...["", "lecture.html", "paper.html", "gallery.html"].map(
        (name) => () => page.goto(site + name).then(() => reaches(figure.first(), "finished")),
      ),
    ];
    for (const show of views) {
      await show();
      await expectNoSeriousFinding(page);
    }
  });
}

test("with reduced motion, play goes straight to the end", async ({ figure }) => {
  expect(
    await figure.evaluate((element) =>
      element
        .reset()
        .then(() => element.play())
        .then(() => element.state),
    ),
  ).toBe("finished");
});

test("Tab reaches every control and the landscape", async ({ page, figure }) => {
  await page.getByLabel("Problem").focus();
  const names = [];
  for (let press = 0; press < 25; press++) {
    await page.keyboard.press("Tab");
    names.push(
      await figure.evaluate(
        ({ shadowRoot: { activeElement } }) => activeElement?.ariaLabel ?? activeElement?.textContent,
      ),
    );
  }
  expect(names.join("|")).toMatch(
    /More methods.*Compare.*Export.*Landscape\. AdaBBNC.*Zoom in.*3D.*Play.*Step.*Position.*Speed/s,
  );
});

test("no page scrolls sideways at 360 px", async ({ page, site }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const name of [
    "",
    "lecture.html",
    "paper.html",
    "gallery.html",
    "manual.html",
    "manual-options.html",
    "manual-formulas.html",
  ]) {
    await page.goto(site + name);
    // A figure has no state at all before its first render, and no width of its own until it has a plot.
    for (const figure of await page.locator("adabbnc-playground").all())
      await expect(figure).toHaveAttribute("state", /ready|running|finished/);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  }
});
