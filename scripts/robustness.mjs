// Prints the tables of docs/robustness.md.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { build } from "./lib/bundle.mjs";
import { ensurePackages } from "./lib/packages.mjs";
import { pythonWith } from "./lib/python.mjs";
import { fail, root } from "./lib/shell.mjs";
import { loadPlayground } from "./lib/wasm.mjs";
import { attempt, ITERATIONS, sets } from "./robustness/sets.mjs";

/** @import { Task } from "./robustness/sets.mjs" */

await ensurePackages();
await build();
/** @type {typeof import("../www/api/index.js")} */
const { init, Solver } = await import(new URL("../dist/adabbnc.js", import.meta.url).href);
await init();
const { methods, problems } = (await loadPlayground()).catalog();
const choice = problems.find(({ kind }) => kind === "mgh")?.params[0]?.accepts;
const SETS = sets(choice?.type === "choice" ? choice.choices : []);

const script = join(root, "scripts/robustness/lbfgsb.py");
const python = spawn(pythonWith("venv", ["numpy", "scipy"]), [script], { stdio: ["pipe", "pipe", "inherit"] });
const lines = createInterface(python.stdout)[Symbol.asyncIterator]();
const hear = async () => JSON.parse((await lines.next()).value ?? fail("SciPy stopped answering."));
const tell = (/** @type {object} */ message) => python.stdin.write(`${JSON.stringify(message)}\n`);
const numbers = (/** @type {string[]} */ texts) => texts.map((text) => Number(text.replace("inf", "Infinity")));

/**
 * SciPy asks our solver for f and its gradient, and its last point is judged as ours are.
 * @param {Task} task
 */
async function attemptInSciPy(task) {
  const solver = new Solver(task.config);
  tell({ x0: [...solver.x], tolerance: task.tolerance, iterations: ITERATIONS });
  let message = await hear();
  while (message.at) {
    const { value, gradient } = solver.evaluate(numbers(message.at));
    tell({ numbers: [value, ...gradient].map(String) });
    message = await hear();
  }
  solver.free();
  const x0 = numbers(message.end);
  const isSolved = x0.every(Number.isFinite) && attempt(Solver, task, { x0, stop: { maxIterations: 0 } }).isSolved;
  return { isSolved, isRescued: false, isFalse: false, functionEvaluations: message.evaluations };
}

/** @type {string[]} */
const unsolved = [];
let falseClaims = 0;

/**
 * @param {string} label
 * @param {(task: Task) => ReturnType<typeof attempt> | ReturnType<typeof attemptInSciPy>} run
 */
async function printRow(label, run) {
  const cells = [];
  for (const [name, tasks] of Object.entries(SETS)) {
    const missed = [];
    let rescued = 0;
    for (const task of tasks) {
      const { isSolved, isRescued, isFalse } = await run(task);
      if (isSolved && isRescued) rescued += 1;
      if (!isSolved) missed.push(task.name);
      if (isFalse) falseClaims += 1;
    }
    if (name === "standard" && missed.length <= 10) unsolved.push(`- ${label}: ${missed.join(", ")}`);
    const solved = tasks.length - missed.length;
    cells.push(rescued > 0 ? `${solved - rescued} (${solved})` : solved);
  }
  console.log(`| ${label} | ${cells.join(" | ")} |`);
}

const { version } = await hear();
const headings = Object.entries(SETS).map(([name, tasks]) => `${name}, of ${tasks.length}`);
console.log(`| method | ${headings.join(" | ")} |\n|---${"|---".repeat(headings.length)}|`);
await printRow(`SciPy ${version} L-BFGS-B`, attemptInSciPy);
python.stdin.end();
for (const { kind, label } of methods) {
  const method = /** @type {import("../www/api/index.js").Method} */ (kind);
  await printRow(label, (task) => attempt(Solver, task, { method }));
}
await printRow("AdaBBNC, defaults of version 1", (task) => attempt(Solver, task, { defaults: 1 }));
console.log(`\nUnsolved from the standard start:\n\n${unsolved.join("\n")}`);
console.log(`\nRuns that claimed convergence with the gradient over the tolerance: ${falseClaims}.`);
