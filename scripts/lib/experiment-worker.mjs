// One thread of `npm run reproduce`: a method of a race, or a chunk of a study, at a time.
import { parentPort } from "node:worker_threads";
import { loadPlayground } from "./wasm.mjs";

const core = await loadPlayground();

parentPort?.on("message", ({ config, from, to }) => {
  const task = config.study ? new core.StudyRunner(config) : new core.Run(config, from);
  if (task instanceof core.StudyRunner) parentPort?.postMessage({ batches: [task.advance(from, to, Infinity)] });
  else {
    const batches = [];
    while (!task.result()) batches.push(task.advance(Infinity));
    parentPort?.postMessage({ batches, result: { ...task.result(), x: undefined } });
  }
  task.free();
});
