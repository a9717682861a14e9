// Typed formulas with arrays against NumPy and JAX, and a typed method against its built-in twin.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPlayground } from "../lib/wasm.mjs";
import { call, SCRATCH } from "./rig.mjs";
import { inTurn, reportRatio } from "./timing.mjs";

/** @typedef {import("./rig.mjs").Rig} Rig */

/** The time does not depend on the entries, so any will do. */
const vector = (/** @type {number} */ length, from = 0) => Array.from({ length }, (_, i) => Math.sin((from + i) ** 2));
/** @type {(rows: number, columns: number) => number[][]} */
const matrix = (rows, columns) => Array.from({ length: rows }, (_, row) => vector(columns, row * columns));

const experiments = () => [
  {
    work: "phase retrieval, 150 × 30",
    kind: "phase-retrieval",
    f: "start x = randn(30)\nmean(((A x).^2 - b).^2)/4",
    parameters: { A: matrix(150, 30), b: vector(150) },
    times: 2000,
    target: 1,
  },
  {
    work: "NMF, 100 × 100 at rank 30",
    kind: "nmf",
    f: "start U = rand(100, 30)\nstart V = rand(100, 30)\n‖U V^T - A‖_F^2/2",
    parameters: { A: matrix(100, 100) },
    times: 500,
    target: 2.5,
  },
  {
    work: "least squares, 400 × 1000",
    kind: "least-squares",
    f: "start x = randn(1000)\n‖A x - b‖^2/2",
    parameters: { A: matrix(400, 1000), b: vector(400) },
    times: 100,
    target: 2,
  },
];

/** @param {Rig} rig */
export async function typedArrays(rig) {
  for (const { work, kind, f, parameters, times, target } of experiments()) {
    const page = await rig.blankPage();
    const path = join(SCRATCH, `${kind}.json`);
    writeFileSync(path, JSON.stringify(parameters));
    const probe = await call(page, "probe", kind, { kind: "formula", f, parameters });
    const [form] = await rig.checkedForms({ ...probe, kind, path });
    const peer = (/** @type {string | undefined} */ form) => () => rig.python("evaluate", { name: kind, form, times });
    const ours = () => call(page, "evaluate", kind, times);
    // In pairs, so that neither of the first two always runs in JAX's wake.
    const [beside, numpy] = await inTurn([ours, peer(form)]);
    reportRatio(`value and gradient of typed ${work}; NumPy (${form})`, "µs", beside, numpy, target);
    const [again, jax] = await inTurn([ours, peer("jit")]);
    reportRatio("the same; JAX's jit", "µs", again, jax);
    await page.close();
  }
}

const ROWS = [4000, 400];

/** @param {Rig} rig */
export async function typedRows(rig) {
  const name = "rows";
  const pages = [];
  for (const rows of ROWS) {
    const page = await rig.blankPage();
    const f = `A = randn(${rows}, 1000)\nb = randn(${rows})\n‖A x - b‖^2/2`;
    await call(page, "probe", name, { kind: "formula", f });
    pages.push(page);
  }
  const [slow, quick, peerSlow, peerQuick] = await inTurn([
    ...pages.map((page) => () => call(page, "evaluate", name, 30)),
    ...ROWS.map((rows) => () => rig.python("rows_time", { rows, times: 30 })),
  ]);
  reportRatio("typed least squares, 4000 × 1000; 400 × 1000", "µs", slow, quick, 12);
  reportRatio("the same two sizes in NumPy", "µs", peerSlow, peerQuick);
  reportRatio("typed least squares, 4000 × 1000; NumPy (two products)", "µs", slow, peerSlow, 1.25);
  const sizes = pages.map((page) => () => call(page, "megabytes"));
  const [large, small] = await inTurn(sizes, 1);
  reportRatio("the same, memory", "MB", large, small, 12);
  for (const page of pages) await page.close();
}

/** @param {Rig} rig */
export async function typedAdam(rig) {
  const page = await rig.blankPage();
  const stepsize = (await loadPlayground()).catalog().methods.find(({ kind }) => kind === "adam")?.rule;
  // So cheap an f leaves most of the time to the method.
  const problem = { kind: "formula", f: "start x = randn(10000)\n‖x‖^2" };
  const typed = { kind: "rule", stepsize, like: "adam", parameters: { beta1: 0.9, beta2: 0.999 } };
  for (const [name, method] of Object.entries({ typed, built: { kind: "adam" } }))
    await call(page, "remember", name, { problem, method: { ...method, alpha0: 0.001 } });
  const [ours, built] = await inTurn(["typed", "built"].map((name) => () => call(page, "iterate", name, 300)));
  reportRatio("an iteration of typed Adam, 10,000 variables; the built-in one", "ms", ours, built, 2);
  await page.close();
}
