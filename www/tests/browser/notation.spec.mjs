import { inflateSync } from "node:zlib";
import { button, configOf, expect, reaches, resultsOf, test } from "./fixtures.mjs";
import { linkTo } from "./same-bits.mjs";

const field = (page) => page.getByLabel("Formula", { exact: true });
const storedIn = (link) => `${inflateSync(Buffer.from(link.split(".").at(-1), "base64url"))}`;
const taken = (figure) => figure.locator(".notations [aria-pressed=true]");

test("the notation is shown, one press changes it, and a reload keeps it", async ({ page, figure }) => {
  await page.getByLabel("Problem").selectOption("formula");
  await field(page).fill("lambda x: np.sum((x - 1)**2)");
  await expect(taken(figure)).toHaveText("Python");

  await field(page).fill("(x - 2^1^2)^2");
  await expect(taken(figure)).toHaveText("print");
  await expect(figure).toContainText("It could also be MATLAB");
  expect((await resultsOf(figure))[0].x).toEqual([expect.closeTo(2, 5)]);

  await expect(page).toHaveURL(/#v/);
  await button(figure, "MATLAB").click();
  expect((await resultsOf(figure))[0].x).toEqual([expect.closeTo(4, 5)]);
  await expect.poll(() => storedIn(page.url())).toContain("matlab");
  await page.reload();
  await expect(taken(figure)).toHaveText("MATLAB");

  await button(figure, "Python").click();
  await reaches(figure, "error");
  await expect(figure).toContainText("exclusive or");
  await expect(field(page)).toHaveValue("(x - 2^1^2)^2");
  await expect(taken(figure)).toHaveText("Python");

  await button(figure, "Detect it").click();
  await reaches(figure, "finished");
  expect((await configOf(figure)).problem.notation).toBeUndefined();
});

test("a link whose text is refused opens with that text, and keeps its settings", async ({ page, site }) => {
  const f = "np.sum(np.sort(x))";
  await page.goto("about:blank");
  await page.goto(site + linkTo({ problem: { kind: "formula", f }, methods: [{ kind: "adam" }], x0: [3, 4] }));
  const figure = page.locator("adabbnc-playground");
  await expect(field(page)).toHaveValue(f);
  await expect(figure).toContainText("sort");

  await field(page).fill("np.sum(x**2)");
  await reaches(figure, "finished");
  expect(await configOf(figure)).toMatchObject({ methods: [{ kind: "adam" }], x0: [3, 4] });
});
