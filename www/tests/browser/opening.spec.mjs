// The first screen: what it says, how little it shows, and how the rest appears.
import { finishedStudy } from "../../../scripts/lib/one-thread.mjs";
import { button, configOf, dropFile, expect, load, plot, reaches, screenPoint, test } from "./fixtures.mjs";

async function opened(page, site) {
  await page.goto(site);
  const figure = page.locator("#figure");
  await reaches(figure, "finished");
  return figure;
}

/** Every link and control that can be seen without scrolling. */
function controlsInView(page) {
  const isSeen = (control) => {
    const { top, height } = control.getBoundingClientRect();
    return top + height <= innerHeight && height > 1 && control.checkVisibility({ opacityProperty: true });
  };
  const controls = page.locator("a, button, select, input, summary, textarea");
  return controls.evaluateAll((all, isSeen) => all.filter(new Function(`return ${isSeen}`)()).length, `${isSeen}`);
}

test("one press each gives a win, a tie and a loss, and the sentence follows the start", async ({ page, site }) => {
  const figure = await opened(page, site);
  const verdict = page.locator("#verdict");
  await expect(verdict).toContainText("AdaBBNC wins, in 105 iterations to AdaPGNC's 171. The ground curves down");
  for (const name of ["landscape", "line", "norm", "stepsize"]) await expect(plot(figure, name)).toBeInViewport();
  expect(await controlsInView(page)).toBeLessThanOrEqual(14);
  await button(page, "Bowl: a tie").click();
  await expect(verdict).toContainText("AdaBBNC and AdaPGNC tie");
  await button(page, "Well: a loss").click();
  await expect(verdict).toContainText("AdaPGNC wins");

  for (const [x, y] of [
    [-2, 2],
    [1, -1],
    [0.5, 2.5],
  ]) {
    await page.mouse.click(...(await screenPoint(figure, "landscape", x, y)));
    await expect(async () => {
      expect((await configOf(figure)).x0[1]).toBeCloseTo(y, 1);
      const [ours, theirs] = await figure.evaluate(({ results }) => results.map(({ iterations }) => iterations));
      const winner = ours < theirs ? "AdaBBNC wins, in" : ours > theirs ? "AdaPGNC wins, in" : "tie, at";
      expect(await verdict.textContent()).toContain(`${winner} ${Math.min(ours, theirs)} iterations`);
    }).toPass();
  }
  await page.reload();
  await expect(button(page, "Well: a loss")).toHaveAttribute("aria-pressed", "true");
});

test("what the three grounds are said to do, they do over a grid of starts", () => {
  const tally = (problem) => {
    const costs = finishedStudy({ problem, study: { kind: "win-map", size: 24 } })
      .runs()
      .map(({ iterations }) => iterations);
    const leads = costs.slice(costs.length / 2).map((cost, run) => Math.sign(cost - costs[run]));
    return [1, 0, -1].map((sign) => leads.filter((lead) => lead === sign).length / leads.length);
  };
  expect(tally("dome")[0]).toBeGreaterThan(0.95);
  expect(tally("bowl")[1]).toBe(1);
  const [wins, , losses] = tally("narrow-well");
  expect(losses).toBeGreaterThan(1.5 * wins);
});

test("any work brings all the controls, and sends the slogan and the cards away", async ({ page, site }) => {
  for (const work of [
    () => button(page, "All controls").click(),
    () => button(page, "Inspector").click(),
    () => page.getByLabel("Problem").selectOption("rosenbrock"),
    () => page.getByRole("link", { name: /Your own rule/ }).click(),
    (figure) => dropFile(figure, "t.csv", "a,b,y\n1,2,3\n2,1,5\n4,4,1\n3,0,2\n"),
  ]) {
    const figure = await opened(page, site);
    await expect(button(page, "Parameters")).toBeHidden();
    await work(figure);
    for (const _ of ["now", "after a reload"]) {
      await expect(button(page, "Parameters")).toBeVisible();
      await expect(button(page, "Embed")).toBeVisible();
      await expect(page.locator(".lead, .ways").filter({ visible: true })).toHaveCount(0);
      await page.reload();
    }
    await page.goto(`${site}manual.html`);
    await page.evaluate("sessionStorage.clear()");
  }
});

test("the picker offers a few problems, and then all", async ({ page, figure }) => {
  const offered = page.getByLabel("Problem").locator("option:not([hidden])");
  await expect(offered).toHaveCount(8);
  await page.getByLabel("Problem").selectOption({ label: "More problems…" });
  await expect.poll(() => offered.count()).toBeGreaterThan(35);
  await expect(page.getByLabel("Problem")).toHaveValue("rosenbrock");
  expect((await configOf(figure)).problem.kind).toBe("rosenbrock");
});

test("in many variables the charts get most of the room", async ({ figure }) => {
  await load(figure, { problem: "sparse-pca" });
  const width = async (name) => (await plot(figure, name).boundingBox()).width;
  await expect.poll(async () => (await width("norm")) / (await width("landscape"))).toBeGreaterThan(2);
});

test.describe("on a small phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  test("the first screen names both methods and the winner, beside the picture", async ({ page, site }) => {
    const figure = await opened(page, site);
    await expect(page.locator("#verdict")).toContainText(/AdaBBNC wins.*AdaPGNC/);
    for (const part of [page.locator("#verdict"), plot(figure, "landscape"), button(page, "Play")])
      await expect(part).toBeInViewport({ ratio: 0.99 });
  });
});

test("Back leads from the work to the first screen again", async ({ page, site }) => {
  await opened(page, site);
  await page.getByLabel("Problem").selectOption("beale");
  await expect(page.locator("#verdict")).toBeHidden();
  await page.goBack();
  await expect(page.locator("#verdict")).toBeVisible();
  await expect(button(page, "Parameters")).toBeHidden();
});
