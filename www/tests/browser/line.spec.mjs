// The line panel, where a worker must make the run again. The crate tests its numbers.
import {
  BLUE,
  button,
  configOf,
  downloaded,
  expect,
  load,
  ORANGE,
  pixelsOf,
  plot,
  reaches,
  screenPoint,
  test,
} from "./fixtures.mjs";

const drawnAt = (figure) =>
  figure.evaluate(({ session: { player } }) => {
    const look = { plot: "line", position: player.position, width: 400, height: 300 };
    return /k = (\d+)/.exec(player.race.record.svg(look))?.[1];
  });

test("in many variables it leads the inspector, follows the cursor, and is exported", async ({ page, figure }) => {
  await load(figure, { problem: "sparse-pca" });
  await reaches(figure, "finished");
  await button(page, "Inspector").click();
  await expect(page.getByLabel("Step inspector").locator("> :first-child")).toHaveAttribute("data-plot", "line");
  for (const k of [9, 3, 4]) {
    await figure.evaluate((element, k) => element.seek(k), k);
    await expect.poll(() => drawnAt(figure)).toBe(`${k}`);
  }
  for (const color of [ORANGE, BLUE]) await expect.poll(() => pixelsOf(figure, "line", color)).toBeGreaterThan(20);
  await page.getByText("Export", { exact: true }).click();
  expect(`${await downloaded(page, button(page, "SVG"))}`).toMatch(/Change in F along AdaBBNC.*k = 4/);
});

test("it is printed for a figure that was never on screen", async ({ page, host }) => {
  const figure = await host(`<div style="height: 3000px"></div>
    <adabbnc-playground problem="sparse-lasso" panels="line" at="5" controls="step"></adabbnc-playground>`);
  await expect(plot(figure, "line")).toBeAttached();
  await expect(figure.getByRole("button")).toHaveText(["Back", "Step"]);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await drawnAt(figure)).toBe("5");
});

test("on a phone, the Lecture shows it beside the sentence, which says when a drag has outdated it", async ({
  page,
  site,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`${site}lecture.html`);
  const figure = page.locator("#secant");
  await figure.evaluate((element) => element.scrollIntoView());
  await reaches(figure, "finished");
  for (const part of [plot(figure, "landscape"), plot(figure, "line"), figure.locator(".sentence")]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
    expect((await part.boundingBox()).height).toBeGreaterThan(40);
  }
  await page.mouse.click(...(await screenPoint(figure, "landscape", 1, -1)));
  await button(figure, "Restore it").click();
  await expect(button(figure, "Restore it")).toBeHidden();
  expect((await configOf(figure)).x0).toEqual([2.5, 1]);
});
