// What a worker does for the page. It never starts anything by itself.
import { expose, transfer } from "comlink";
import type { NamedFile } from "../api/types.js";
import * as core from "../generated/playground/core.js";
import type { FoundPlane, NamedBlob, Order, Reading, ReadRequest, Samples, Slice } from "./protocol.js";
import { advanceRun } from "./slice.js";

type Task = core.Run | core.StudyRunner | core.ViewSampler | core.LineSampler;

/** By the id of the page's `Job`. */
const tasks = new Map<number, Task>();
let memory: WebAssembly.Memory;

function taskOf<Kind extends Task>(id: number, kind: new (...args: never[]) => Kind): Kind {
  const task = tasks.get(id);
  if (!(task instanceof kind)) throw new Error("The run has been released.");
  return task;
}

/** Takes the lock and never gives it back. Says whether it could: not every page may use locks. */
function holdForLife(lock: string): Promise<boolean> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(false);
    const hold = (): Promise<never> => {
      resolve(true);
      return new Promise(() => {});
    };
    navigator.locks.request(lock, hold).catch(() => resolve(false));
  });
}

async function readBlob({ name, blob }: NamedBlob): Promise<NamedFile> {
  return { name, bytes: new Uint8Array(await blob.arrayBuffer()) };
}

const api = {
  /** Says whether it holds the lock, whose release is the only sign of a worker's silent death. */
  start(module: WebAssembly.Module, lock: string): Promise<boolean> {
    memory = core.initSync({ module }).memory;
    return holdForLife(lock);
  },

  /** Computes for about `seconds`. A job's first call brings the configuration. */
  advance(id: number, order: Order, seconds: number, config?: object): Slice {
    if (!("lane" in order)) {
      if (config) tasks.set(id, new core.StudyRunner(config));
      const runner = taskOf(id, core.StudyRunner);
      runner.adopt(order.chosen);
      const rows = runner.advance(order.from, order.to, seconds);
      return transfer({ rows }, [rows.buffer]);
    }
    if (config) tasks.set(id, new core.Run(config, order.lane, order.keepsIterates));
    const slice = advanceRun(taskOf(id, core.Run), seconds, config !== undefined && order.lane === 0);
    slice.wasmBytes = memory.buffer.byteLength;
    return transfer(slice, [slice.rows.buffer, slice.iterates.buffer]);
  },

  /** Adds iterates of any runs to those that this run has gathered, and finds the plane of them all. */
  findPlane(id: number, batches: [lane: number, iterates: Float32Array][], view?: number[]): FoundPlane {
    const began = performance.now();
    const run = taskOf(id, core.Run);
    for (const [lane, iterates] of batches) run.gather(lane, iterates);
    return {
      plane: run.plane(view && Float64Array.from(view)),
      milliseconds: performance.now() - began,
      wasmBytes: memory.buffer.byteLength,
    };
  },

  refine(id: number, seconds: number, wantsDistances: boolean): Float64Array | undefined {
    return taskOf(id, core.Run).refine(seconds, wantsDistances);
  },

  askModel(id: number, question: object): unknown {
    return taskOf(id, core.Run).askModel(question);
  },

  /** Samples F for about `seconds`. A call that brings a configuration and a view begins afresh. */
  sample(id: number, seconds: number, begin?: { config: object; view: number[] }): Samples {
    if (begin) {
      api.release(id);
      tasks.set(id, new core.ViewSampler(begin.config, Float64Array.from(begin.view)));
    }
    const sampler = taskOf(id, core.ViewSampler);
    return { heights: sampler.advance(seconds), isDone: sampler.isDone() };
  },

  /** Works on a record's question for about `seconds`. A job's first call brings the configuration. */
  sampleLine(id: number, question: Float64Array, seconds: number, config?: object): Float64Array | undefined {
    if (config) tasks.set(id, new core.LineSampler(config));
    return taskOf(id, core.LineSampler).advance(question, seconds);
  },

  async read(blobs: NamedBlob[], request: ReadRequest): Promise<Reading> {
    // fflate builds its tables when it is imported, which would hold up every worker's start.
    const { read } = await import("./reading.js");
    return read(await Promise.all(blobs.map(readBlob)), request);
  },

  /** Returns the size of the memory, which never shrinks. */
  release(id: number): number {
    tasks.get(id)?.free();
    tasks.delete(id);
    return memory.buffer.byteLength;
  },
};

export type WorkerApi = typeof api;

expose(api);
