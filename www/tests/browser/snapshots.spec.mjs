// Every kind of plot, as SVG. After a change that is meant, look at the new pictures and keep them:
// npx playwright test --config www/tests/playwright.config.mjs snapshots --update-snapshots

import { finishedRace, finishedStudy } from "../../../scripts/lib/one-thread.mjs";
import { expect, test } from "./fixtures.mjs";

const SIZE = { width: 340, height: 260, legend: true };

const VALLEY = { problem: "rosenbrock", stop: { maxIterations: 60 } };
const WELL = { problem: "double-well" };
const REGRESSION = { problem: { kind: "sparse-logistic", rows: 60, features: 12 }, stop: { maxIterations: 30 } };

/** The name of the snapshot, the race, the plot, and how it is shown. */
const OF_RACES = [
  ["contours", VALLEY, "landscape", { partings: true }],
  ["contours-dark", { problem: "constrained" }, "landscape", { dark: true, position: 2, arrows: true }],
  ["contours-undefined", { problem: { kind: "formula", f: "x - log(x) + y^2" } }, "landscape"],
  ["graph", WELL, "landscape"],
  ["surface", VALLEY, "landscape", { display: { surface: [0.5, 0.9] } }],
  ["plane", { problem: { kind: "symmetric-factorization", n: 20, rank: 3 } }, "landscape"],
  ["coefficients", REGRESSION, "coefficients"],
  ["line", { problem: "constrained" }, "line", { position: 2 }],
  ["line-search", { problem: "bowl", methods: [{ kind: "gd-ls", alpha0: 1 }] }, "line", { position: 0 }],
  ["norm", VALLEY, "norm", { position: 30 }],
  ["stepsize", VALLEY, "stepsize", { partings: true }],
  ["objective", VALLEY, "objective", { display: { best: true } }],
  ["gap", { problem: "lasso" }, "gap", { display: { logLog: true, guides: ["1/k", "linear"] } }],
  ["distance", { problem: "quadratic" }, "distance", { display: { range: [2, 12] } }],
  ["curvature", VALLEY, "curvature", { measure: "gradients" }],
  ["rmse", { problem: { kind: "recommender", rank: 2 }, stop: { maxIterations: 20 } }, "rmse"],
  ["lyapunov", WELL, "lyapunov"],
  ["theorem", { ...WELL, methods: [{ kind: "adabbnc", rho: "geometric", alpha0: 0.09 }] }, "theorem"],
  ["bounds", WELL, "bounds"],
];

const STUDIES = [
  { problem: "himmelblau", study: { kind: "paired", runs: 12 } },
  { problem: "himmelblau", study: { kind: "win-map", size: 12 } },
  { problem: "himmelblau", study: { kind: "basins", size: 12 } },
  { problem: "himmelblau", study: { kind: "sweep", runs: 4 } },
  { problem: "himmelblau", study: { kind: "heat-map", runs: 2 } },
  { problem: "himmelblau", study: { kind: "families", problems: ["sparse-pca", "beale"], runs: 6 } },
  { problem: "himmelblau", study: { kind: "profile", problems: ["beale", "himmelblau", "quadratic"], runs: 2 } },
];

for (const [name, config, plot, look] of OF_RACES) {
  test(`the picture of a race: ${name}`, () => {
    expect(finishedRace(config).svg({ ...SIZE, plot, ...look })).toMatchSnapshot(`${name}.svg`);
  });
}

for (const config of STUDIES) {
  test(`the pictures of a study: ${config.study.kind}`, () => {
    const record = finishedStudy(config);
    const { plots } = record.report();
    expect(plots).not.toEqual([]);
    for (const { name: plot } of plots)
      expect(record.svg({ ...SIZE, plot })).toMatchSnapshot(`${config.study.kind}-${plot}.svg`);
  });
}
