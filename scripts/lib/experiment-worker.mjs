// One thread of `npm run reproduce`: a method of a race, or a job of a study, at a time.
import { parentPort } from "node:worker_threads";
import { loadWasm } from "./wasm.mjs";

const core = await loadWasm("playground");

parentPort?.on("message", ({ config, from, to }) => {
  const task = config.study ? new core.StudyRunner(config) : new core.Run(config, from);
  const batches = config.study ? [task.advance(from, to, Infinity)] : [];
  while (!config.study && !task.result()) batches.push(task.advance(Infinity));
  parentPort?.postMessage({ batches, result: config.study ? undefined : { ...task.result(), x: undefined } });
  task.free();
});
