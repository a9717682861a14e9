import { expose, transfer } from "comlink";
import type { Columns, InputError, NamedFile, RatingSet, RunResult } from "../api/types.js";
import * as core from "../generated/playground/core.js";

export interface Batch {
  rows: Float64Array;
  notes: string[];
  baselineRmse: number | undefined;
  result: RunResult | undefined;
  wasmBytes: number;
}

/** An error's own fields do not survive the trip between threads, so a refusal travels as data. */
export type Reading = RatingSet | { message: string; preview: string[][] };

const runs = new Map<number, core.Run>();
const studies = new Map<number, core.StudyRunner>();
let memory: WebAssembly.Memory;

function held<Job>(jobs: Map<number, Job>, id: number): Job {
  const job = jobs.get(id);
  if (!job) throw new Error("The run has been released.");
  return job;
}

const api = {
  /** Holds a lock for as long as it lives, where it may: the only sign of a worker's silent death. */
  async start(module: WebAssembly.Module, lock: string): Promise<boolean> {
    memory = core.initSync({ module }).memory;
    return new Promise((resolve) => {
      const request = navigator.locks?.request(lock, () => new Promise(() => resolve(true)));
      (request ?? Promise.reject()).catch(() => resolve(false));
    });
  },

  /** The first call brings the configuration. */
  advanceRun(id: number, seconds: number, config?: object, lane = 0): Batch {
    if (config) runs.set(id, new core.Run(config, lane));
    const run = held(runs, id);
    const rows = run.advance(seconds);
    const batch = { rows, notes: run.notes(), baselineRmse: run.baselineRmse(), result: run.result() };
    return transfer({ ...batch, wasmBytes: memory.buffer.byteLength }, [rows.buffer]);
  },

  advanceStudy(id: number, from: number, to: number, seconds: number, config?: object): Float64Array {
    if (config) studies.set(id, new core.StudyRunner(config));
    return held(studies, id).advance(from, to, seconds);
  },

  askModel(id: number, question: object): unknown {
    return held(runs, id).askModel(question);
  },

  async read(blobs: { name: string; blob: Blob }[], columns?: Columns): Promise<Reading> {
    const load = async ({ name, blob }: (typeof blobs)[number]): Promise<NamedFile> => ({
      name,
      bytes: new Uint8Array(await blob.arrayBuffer()),
    });
    // fflate builds its tables when it is imported, which would hold up every worker's start.
    const { readFiles } = await import("../api/files.js");
    try {
      return readFiles(core, await Promise.all(blobs.map(load)), columns);
    } catch (error) {
      const { message, preview } = error as InputError;
      if (!preview) throw error;
      return { message, preview };
    }
  },

  /** Returns the size of the memory, which never shrinks. */
  release(id: number): number {
    for (const jobs of [runs, studies]) {
      jobs.get(id)?.free();
      jobs.delete(id);
    }
    return memory.buffer.byteLength;
  },
};

export type WorkerApi = typeof api;

expose(api);
