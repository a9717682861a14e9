// How the cost of the terms that sort or scan grows, on inputs that are hard for them.
import { call } from "./rig.mjs";
import { inTurn, reportRatio } from "./timing.mjs";

const SIZES = [100_000, 10_000];
/** The points that f pulls x towards. */
const INPUTS = { noise: "randn(m)", "a ramp": "linspace(0, 1, m)", ties: "floor(3 rand(m))" };
/** Ten times the size may take twelve times as long, or fifteen with a sort. */
const TERMS = [
  { kind: "tv", most: 12, options: (/** @type {number} */ size) => ({ weight: size / 100 }) },
  { kind: "slope", most: 15, options: () => ({ weights: 0.1 }) },
  { kind: "simplex", most: 15, options: () => ({}) },
];

/** @param {import("./rig.mjs").Rig} rig */
export async function terms(rig) {
  const page = await rig.blankPage();
  // A step of 1 would end the run at once.
  const method = { kind: "fixed", alpha0: 0.5 };
  for (const { kind, most, options } of TERMS) {
    for (const [input, z] of Object.entries(INPUTS)) {
      for (const m of SIZES) {
        const f = `z = ${z}\nstart x = floor(2 rand(m))\n‖x - z‖^2/2`;
        const problem = { kind: "formula", f, parameters: { m }, g: { kind, ...options(m) } };
        await call(page, "remember", `${m}`, { problem, method });
      }
      const [large, small] = await inTurn(SIZES.map((m) => () => call(page, "iterate", `${m}`, 10)));
      reportRatio(`an iteration with \`${kind}\` on ${input}, n = 100,000; 10,000`, "ms", large, small, most);
    }
  }
  await page.close();
}
