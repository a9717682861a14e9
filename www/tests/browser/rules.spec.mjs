import {
  button,
  configOf,
  downloaded,
  expect,
  load,
  picture,
  plot,
  reaches,
  resultsOf,
  screenPoint,
  test,
} from "./fixtures.mjs";

const labelsOf = (figure) => figure.locator(".results .name").allInnerTexts();

test("a built-in rule opens as text, takes the same steps, and can be changed", async ({ page, figure }) => {
  await load(figure, { problem: "constrained", methods: [{ kind: "adabbnc", tau: 0.5 }] });
  await button(page, "Parameters").click();
  await button(page, "Edit this rule").click();
  const rule = page.getByLabel("Rule of AdaBBNC, edited");
  await expect(rule).toHaveValue(/H = L\^2/);
  const [typed, builtIn] = await resultsOf(figure);
  expect([typed.iterations, typed.x]).toEqual([builtIn.iterations, builtIn.x]);

  await rule.fill("min(2 alpha, 1/)");
  await expect(figure.getByRole("alert")).toContainText("character 16");
  await expect(rule).toHaveAttribute("aria-invalid", "true");
  await rule.fill("eta/L");
  await button(page, "Add a slider for eta").click();
  await expect(page.getByLabel("eta slider", { exact: true })).toBeVisible();
  await button(page, "Compare").click();
  await button(page, "Sweep").click();
  await page.getByLabel("Parameter", { exact: true }).selectOption("eta");
  await expect(page.getByLabel("Results of the study")).toContainText("eta = ");
});

test("each starter runs, also where the least value is not known", async ({ page, figure }) => {
  await load(figure, { problem: { kind: "formula", f: "cosh(x - 1) + y^2" } });
  await page.getByText("More methods").click();
  await page.getByRole("checkbox", { name: "Your rule" }).check();
  await page.keyboard.press("Escape");
  for (const starter of ["1/k", "1/√k", "Polyak"]) {
    await reaches(figure, "finished");
    await page.getByLabel("Start from").selectOption(starter);
    expect((await resultsOf(figure))[0].best.objective).toBeLessThan(1.05);
  }
});

test("the same method runs twice, from the page and from the attribute", async ({ page, figure, host }) => {
  await load(figure, { methods: ["adabbnc"] });
  await button(page, "Parameters").click();
  await button(page, "Add another").click();
  await page.getByLabel("τ", { exact: true }).last().fill("3");
  await page.keyboard.press("Enter");
  await expect.poll(() => labelsOf(figure)).toEqual(["τ = 1", "τ = 3"]);

  const embedded = await host(`<adabbnc-playground methods="gd(alpha0=0.1), gd (alpha0 = 0.4)" autoplay>`);
  await expect.poll(() => labelsOf(embedded)).toEqual(["α = 0.1", "α = 0.4"]);
  const write = (text) => embedded.evaluate((element, text) => element.setAttribute("methods", text), text);
  await write(`[{"kind": "nesterov", "restart": true}, "adam"]`);
  await expect.poll(() => labelsOf(embedded)).toEqual(["Nesterov", "Adam"]);
  await write("gd(alpha0=0.1");
  await expect(embedded.getByRole("alert")).toContainText("has no partner");
});

test("an author's sliders reach methods, constants and g", async ({ page, host }) => {
  const figure = await host(`<adabbnc-playground f="a x^2 + y^2" parameters="a=2" g="l1(weight=0.1)" autoplay
    methods="gd heavy-ball" sliders="α(0.01, 0.2) beta a weight nothing" controls="none">`);
  for (const name of ["α₀", "β", "a", "Weight w"]) await page.getByLabel(`${name} slider`, { exact: true }).fill("200");
  const { problem, methods } = await configOf(figure);
  expect(methods).toEqual([
    { kind: "gd", alpha0: 0.2 },
    { kind: "heavy-ball", alpha0: 0.2, beta: 0.99 },
  ]);
  expect(problem.parameters.a).toBe(10);
  expect(problem.g.weight).toBeGreaterThan(0.1);
  await expect(figure).toContainText("There is no slider for nothing");
});

test("rates are measured against an optimum that is found, on log-log axes too", async ({ page, figure }) => {
  const problem = { kind: "formula", f: "cosh(x - 1) + 3(y + 2)^2" };
  await load(figure, { problem, x0: [4, 2], methods: ["gd"], stop: { maxIterations: 20 } });
  await button(page, "Parameters").click();
  for (const name of ["F − F*", "‖x − x*‖"]) await page.getByLabel(name, { exact: true }).check();
  await reaches(figure, "finished");
  await figure.evaluate((element) => element.seek(0));
  await expect(plot(figure, "distance")).toHaveAccessibleName(/iteration 0: 5\./);
  await expect(plot(figure, "gap")).toHaveAccessibleName(/iteration 0: 57\.1\./);
  for (const name of ["Log-log axes", "Guide line: 1/k²"]) {
    const before = await picture(figure, "gap");
    await page.getByLabel(name).check();
    await expect.poll(() => picture(figure, "gap")).not.toBe(before);
  }
  await page.getByText("Export").click();
  await page.getByLabel("Plot", { exact: true }).selectOption("gap");
  expect((await downloaded(page, button(page, "SVG"))).toString()).toContain("F* estimated");
});

test("a run exports as a GIF that a browser can play", async ({ page, figure }) => {
  await load(figure, { problem: "himmelblau", stop: { maxIterations: 6 } });
  await reaches(figure, "finished");
  await page.getByText("Export").click();
  const gif = await downloaded(page, button(page, "Animated GIF"));
  const frames = await page.evaluate(
    async (bytes) => {
      const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type: "image/gif" });
      await decoder.decode({ frameIndex: 6 });
      return decoder.tracks.selectedTrack.frameCount;
    },
    [...gif],
  );
  expect(frames).toBe(7);
});

test("every figure of the Gallery runs, and its lines make the same figure elsewhere", async ({ page, site, host }) => {
  await page.goto(`${site}gallery.html`);
  const figures = page.locator("adabbnc-playground");
  await expect(figures).toHaveCount(11);
  const configs = [];
  for (const figure of await figures.all()) {
    await figure.scrollIntoViewIfNeeded();
    await expect(figure).toHaveAttribute("state", /ready|finished/);
    configs.push(await configOf(figure));
  }
  await expect(figures.nth(3)).toContainText("It first tried 4 other points");
  await expect(figures.nth(9)).toContainText("(3, 2) from");
  await page.mouse.click(...(await screenPoint(figures.nth(9), "basins", 2, 2)));
  expect((await resultsOf(figures.nth(9)))[0].x.map(Math.round)).toEqual([3, 2]);
  await button(page, "Back to the map").click();
  await expect(plot(figures.nth(9), "basins")).toBeVisible();

  await host((await page.locator(".listing pre").allTextContents()).join("\n"));
  for (const [place, config] of configs.entries())
    await expect.poll(() => configOf(figures.nth(place))).toEqual(config);
});

test("an edited Adam shows its values, and a study across problems opens a typical run", async ({ page, figure }) => {
  await load(figure, { problem: "beale", methods: ["adam"], stop: { maxIterations: 200 } });
  await button(page, "Parameters").click();
  await button(page, "Edit this rule").click();
  const [copy, own] = await resultsOf(figure);
  expect(copy.objective).toBe(own.objective);
  await figure.evaluate((element) => element.seek(3));
  await button(page, "Inspector").click();
  await expect(page.getByLabel("Step inspector")).toContainText("p = 0.6561");

  await figure.getByLabel(/^Rule of/).fill("min(2 alpha, 1/L)");
  await figure.evaluate((element) => element.load({ ...element.config, study: { kind: "families", runs: 2 } }));
  await reaches(figure, "finished");
  await button(page, "Check on fresh seeds").click();
  await reaches(figure, "finished");
  expect((await configOf(figure)).seed).toBe(2);
  await figure.locator('[data-plot="families"]').click({ position: { x: 300, y: 60 } });
  await expect.poll(async () => (await configOf(figure)).problem.kind).toBe("sparse-pca");
});
