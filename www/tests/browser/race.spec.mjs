import {
  BLUE,
  button,
  configOf,
  expect,
  iterationOf,
  load,
  ORANGE,
  picture,
  pixelsOf,
  plot,
  reaches,
  resultsOf,
  screenPoint,
  test,
  workersRest,
} from "./fixtures.mjs";

test("it opens on a race that plays, and fits 1280×800", async ({ page, site }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await page.goto(site);
  const figure = page.locator("adabbnc-playground");
  await reaches(figure, "running");
  await expect.poll(() => iterationOf(figure)).toBeGreaterThan(10);
  expect((await resultsOf(figure)).map(({ status }) => status)).toEqual(["converged", "converged"]);
  for (const name of ["landscape", "line", "norm", "stepsize"]) {
    for (const color of [ORANGE, BLUE]) expect(await pixelsOf(figure, name, color)).toBeGreaterThan(30);
  }
  await expect(figure).toBeInViewport({ ratio: 1 });
  expect(page.workers().length).toBeGreaterThan(0);
});

test("reset, step, back, scrub, play and pause", async ({ page, figure }) => {
  await button(page, "Reset").click();
  await reaches(figure, "ready");
  for (const name of ["Step", "Step", "Step", "Back one iteration"]) await button(page, name).click();
  await expect(page.getByLabel("Results")).toContainText("Iteration 2:");
  await page.getByLabel("Position").fill("100");
  await expect(plot(figure, "norm")).toHaveAccessibleName(/AdaBBNC, iteration 100/);
  await page.mouse.click(...(await screenPoint(figure, "stepsize", 50.5, -2)));
  expect(Math.abs((await iterationOf(figure)) - 50)).toBeLessThanOrEqual(1);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await page.getByLabel("Speed").selectOption("0.1");
  await button(page, "Play").click();
  await expect.poll(() => iterationOf(figure)).toBeGreaterThan(52);
  await button(page, "Pause").click();
  await reaches(figure, "paused");
});

test("sliders, the axis and the panels change the figure", async ({ page, figure }) => {
  await load(figure, {
    problem: { kind: "formula", f: "-x^2" },
    methods: [{ kind: "adabbnc", alpha0: 2 }],
    stop: { maxIterations: 5 },
  });
  await button(page, "Parameters").click();
  for (const slider of ["τ slider", "θ slider", "α₀ slider"]) {
    const before = await picture(figure, "stepsize");
    await page
      .getByLabel(slider)
      .first()
      .fill(slider === "τ slider" ? "0" : "60");
    await expect.poll(() => picture(figure, "stepsize")).not.toBe(before);
  }
  expect((await configOf(figure)).methods[0]).toEqual({ kind: "adabbnc", tau: 0, theta: 0.297, alpha0: 0.000631 });
  await load(figure, {});
  for (const change of [
    () => page.getByLabel("Horizontal axis").selectOption("seconds"),
    () => page.getByLabel("Best objective so far").check(),
  ]) {
    const before = await picture(figure, "objective");
    await change();
    await expect.poll(() => picture(figure, "objective")).not.toBe(before);
  }
  await page.getByLabel("Curvature", { exact: true }).check();
  await expect.poll(() => pixelsOf(figure, "curvature", ORANGE)).toBeGreaterThan(30);
});

test("a bad value is named, and the last good figure stays", async ({ page, figure }) => {
  await button(page, "Parameters").click();
  await page.getByLabel("θ", { exact: true }).fill("2");
  await page.keyboard.press("Enter");
  await expect(figure.getByRole("alert")).toContainText(/^\s*θ must be a number in \[0, 1\), not 2/);
  await expect(figure.locator('[aria-invalid="true"]')).toHaveAccessibleName("θ");
  expect(await pixelsOf(figure, "norm", ORANGE)).toBeGreaterThan(30);
  await page.getByLabel("Start", { exact: true }).fill("(1, 2)");
  await page.keyboard.press("Enter");
  await reaches(figure, "finished");
  await expect(page.getByLabel("θ", { exact: true })).toHaveValue("0.1");
  await expect(figure.locator('[aria-invalid="true"]')).toHaveCount(0);
  expect((await configOf(figure)).x0).toEqual([1, 2]);
});

test("a preset's methods leave with it, and the reader's stay", async ({ page, figure }) => {
  await load(figure, { methods: ["adabbnc", "fixed"] });
  for (const kind of ["quadratic", "bb-cycle", "beale"]) await page.getByLabel("Problem").selectOption(kind);
  expect((await configOf(figure)).methods).toEqual([{ kind: "adabbnc" }, { kind: "fixed" }]);
});

test("every preset runs to an explained end", async ({ page, figure }) => {
  const kinds = await page
    .getByLabel("Problem")
    .locator("optgroup option")
    .evaluateAll((options) => options.map(({ value }) => value));
  for (const kind of kinds.filter((kind) => !/completion|factorization/.test(kind))) {
    await page.getByLabel("Problem").selectOption(kind);
    for (const { message } of await resultsOf(figure, 120_000))
      await expect(page.getByLabel("Results")).toContainText(message, { ignoreCase: true });
    // Rust's formatter writes a NaN as "undefined".
    await expect(figure).not.toContainText(/NaN|undefined/);
  }
});

test("a long run shows progress, stops when told, and steps", async ({ page, figure }) => {
  await load(figure, { problem: { kind: "symmetric-factorization", n: 4000, rank: 30 } });
  await expect.poll(() => iterationOf(figure)).toBeGreaterThan(20);
  await button(page, "Pause").click();
  await reaches(figure, "paused");
  await workersRest(page);
  const extent = Number(await page.getByLabel("Position").getAttribute("max"));
  await figure.evaluate((element, extent) => element.seek(extent).then(() => element.step()), extent);
  expect(await iterationOf(figure)).toBe(extent + 1);
  await expect(plot(figure, "landscape")).toHaveAccessibleName(/Its plane holds/);
});

test("a run that is replaced gives up its worker's memory, and reports no error", async ({ page, figure }) => {
  const states = await figure.evaluateHandle((element) => {
    const states = [];
    element.addEventListener("statechange", ({ detail }) => states.push(detail.state));
    return states;
  });
  const workers = page.workers().length;
  await load(figure, { problem: { kind: "matrix-completion", generated: "1m", rank: 500 }, methods: ["adabbnc"] });
  await expect.poll(() => iterationOf(figure), { timeout: 120_000 }).toBeGreaterThan(0);
  await figure.evaluate((element) => element.reset());
  await expect.poll(() => page.workers().length).toBe(workers - 1);
  expect(await states.jsonValue()).not.toContain("error");
});

test("the inspector fills in the rule, and the theory panel judges it", async ({ page, figure }) => {
  await load(figure, {
    problem: { kind: "formula", f: "-x^2" },
    methods: [{ kind: "adabbnc", alpha0: 1 }],
    x0: [1],
    stop: { maxIterations: 4 },
  });
  await figure.evaluate((element) => element.seek(1));
  await button(page, "Inspector").click();
  const inspector = page.getByLabel("Step inspector");
  for (const text of [
    "Branch bb",
    "3.9 = 0.5064 least",
    "AdaPGNC, from the same state",
    "0.3536",
    "No safeguard acted",
  ]) {
    await expect(inspector).toContainText(text);
  }
  await load(figure, { problem: "double-well" });
  await expect(inspector).toContainText("does not meet its condition");
  await load(figure, { problem: "double-well", methods: [{ kind: "adabbnc", rho: "geometric", alpha0: 1 / 11 }] });
  await expect(inspector).toContainText("meets its condition");
  await expect.poll(() => pixelsOf(figure, "lyapunov", [0x9a, 0x74, 0x48])).toBeGreaterThan(20);
});

test("a worker that dies is reported, and the figure runs again", async ({ page, figure }) => {
  const deaths = [
    () => self.close(),
    () => {
      Float64Array.prototype.slice = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    },
  ];
  for (const die of deaths) {
    await load(figure, {
      problem: { kind: "matrix-completion", rank: 20 },
      methods: ["adabbnc"],
      seed: 7,
      stop: { tolerance: 0, maxIterations: 1e6 },
    });
    await expect.poll(() => iterationOf(figure)).toBeGreaterThan(2);
    await Promise.allSettled(page.workers().map((worker) => worker.evaluate(die)));
    await expect(figure.getByRole("alert")).toContainText("A worker stopped");
    await button(page, "Play").click();
    await reaches(figure, "running");
    await expect.poll(() => iterationOf(figure)).toBeGreaterThan(2);
    expect((await configOf(figure)).seed).toBe(7);
  }
});
