// The sets of problems in docs/robustness.md, and what it is to solve one.
import { domainProblem } from "./domains.mjs";

/** @import { SolverConfig } from "../../www/api/index.js" */

export const ITERATIONS = 20_000;
const TOLERANCE = 1e-6;
/** Of `publishedGap`. */
const NEAR_PUBLISHED = 1e-5;
/** Of F, whose minimum is 0, on the restricted domains. */
const NEAR_ZERO = 1e-8;

/** @typedef {{ name: string, tolerance: number, config: SolverConfig }} Task */

/**
 * @param {string[]} names The names of the problems of Moré, Garbow and Hillstrom.
 * @returns {Record<string, Task[]>}
 */
export function sets(names) {
  const standard = ({ startFactor = 1, scale = 1, seed = 0 }) =>
    names.map((name) => ({
      name,
      tolerance: scale * TOLERANCE,
      config: /** @type {SolverConfig} */ ({ problem: { kind: "mgh", name, startFactor, scale }, seed }),
    }));
  /** @type {(seed: number) => Task} */
  const restricted = (seed) => {
    const { name, valueAndGradient, x0 } = domainProblem(seed);
    return { name, tolerance: TOLERANCE, config: { problem: { kind: "custom", valueAndGradient }, x0 } };
  };
  return {
    standard: standard({}),
    "10x₀": standard({ startFactor: 10 }),
    "f × 10⁶": standard({ scale: 1e6 }),
    "f × 10⁻⁶": standard({ scale: 1e-6 }),
    shaken: standard({ seed: 1 }),
    domains: Array.from({ length: 60 }, (_, seed) => restricted(seed)),
  };
}

/**
 * Runs one method with its defaults. A claim is false if the gradient, evaluated afresh, is over the tolerance.
 * @param {typeof import("../../www/api/index.js").Solver} Solver
 * @param {Task} task
 * @param {Partial<SolverConfig>} changes
 */
export function attempt(Solver, { config, tolerance }, changes) {
  const solver = new Solver({ ...config, stop: { tolerance, maxIterations: ITERATIONS }, ...changes });
  const { status, message, objective, metrics, x, functionEvaluations } = solver.run();
  const slope = Math.hypot(...solver.evaluate(x).gradient);
  solver.free();
  const isSolved = metrics.publishedGap === undefined ? objective <= NEAR_ZERO : metrics.publishedGap <= NEAR_PUBLISHED;
  const isFalse = status === "converged" && !(slope <= 1.000001 * tolerance);
  return { isSolved, isRescued: message.startsWith("Rescued"), isFalse, functionEvaluations };
}
