import { button, configOf, expect, load, reaches, test } from "./fixtures.mjs";

const CARRIED = {
  problem: { kind: "formula", f: "x^2 + 10y^2" },
  methods: [{ kind: "rule", stepsize: "x (0/0)" }, { kind: "adabbnc" }],
  x0: [3, 1],
};

test("a rescued run is not shown as converged, and can be run as written", async ({ figure }) => {
  await load(figure, CARRIED);
  await reaches(figure, "finished");
  await expect(figure.locator(".results .status")).toHaveText(["rescued", "converged"]);
  await button(figure, "Run it as written").click();
  await expect(figure.locator(".results .status")).toHaveText(["diverged", "converged"]);
  expect((await configOf(figure)).methods[0].safeguards).toBe(false);
});
