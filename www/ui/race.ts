// A race as the main thread sees it: one job a method, pulled a batch at a time.
import type { RunResult } from "../api/types.js";
import { RaceRecord } from "../generated/playground/core.js";
import { Job } from "../worker/pool.js";
import { problemTakes } from "./catalog.js";
import { type Axis, type Config, computation, type View } from "./config.js";

/** A worker computes this long between messages, so it also stops this soon, or after one longer iteration. */
const BATCH_SECONDS = 0.03;

interface Description {
  facts: {
    dimension: number;
    start: number[];
    alpha0: number;
    view: View | null;
    formula: string | null;
    mathml: string | null;
  };
  stop: Record<string, number | null>;
  lanes: { label: string; color: string; alpha0: number }[];
}

export type Standing = Record<
  "k" | "objective" | "norm" | "stepsize" | "curvature" | "gradients" | "seconds" | "testRmse" | "x" | "y",
  number
> &
  Record<"isLast" | "isThinned", boolean>;

export interface Lane {
  label: string;
  color: string;
  alpha0: number;
  notes: string[];
  result?: RunResult;
  wasmBytes?: number;
  job?: Job;
  pulling?: Promise<void>;
}

export type Feed = () => Promise<void> | undefined;

export class Race {
  readonly record: RaceRecord;
  readonly facts: Description["facts"];
  readonly stop: Description["stop"];
  readonly lanes: Lane[];
  baselineRmse: number | undefined;
  /** Grows with every batch. */
  revision = 0;
  isDisposed = false;

  /** Throws if the configuration is bad. `data` holds ratings, which only the workers need. */
  constructor(
    readonly config: Config,
    private readonly data: object = {},
  ) {
    this.record = new RaceRecord({ ...computation(config), study: undefined });
    const { facts, stop, lanes }: Description = this.record.describe();
    [this.facts, this.stop, this.lanes] = [facts, stop, lanes.map((lane) => ({ ...lane, notes: [] }))];
  }

  get hasLandscape(): boolean {
    return this.facts.view !== null;
  }

  get isDone(): boolean {
    return this.lanes.every((lane) => lane.result);
  }

  get start(): number[] {
    return this.config.x0 ?? this.facts.start;
  }

  standing(lane: number, axis: Axis, position: number): Standing | undefined {
    return this.record.standing(lane, axis, position);
  }

  /** One more batch of one method; of a single iteration if `seconds` is 0. */
  #pull(index: number, seconds = BATCH_SECONDS): Promise<void> {
    const lane = this.lanes[index];
    if (!lane || lane.result || this.isDisposed) return Promise.resolve();
    lane.pulling ??= this.#advance(lane, index, seconds).finally(() => {
      lane.pulling = undefined;
    });
    return lane.pulling;
  }

  /** For each method, a way to pull its next batch; it returns nothing once the method has ended. */
  get feeds(): Feed[] {
    return this.lanes.map((lane, index) => () => (lane.result || this.isDisposed ? undefined : this.#pull(index)));
  }

  async pullAll(seconds?: number): Promise<void> {
    await Promise.all(this.lanes.map((_, lane) => this.#pull(lane, seconds)));
  }

  async #advance(lane: Lane, index: number, seconds: number): Promise<void> {
    const config = lane.job ? undefined : computation(this.config, this.data);
    lane.job ??= new Job();
    // Copying ratings to a worker takes a while, so each copy gets a task of its own.
    if (config && "ratings" in this.data) await new Promise((resolve) => setTimeout(resolve));
    if (this.isDisposed) return;
    const batch = await lane.job.call((worker, id) => worker.advanceRun(id, seconds, config, index));
    if (this.isDisposed) return;
    this.record.append(index, batch.rows, batch.baselineRmse);
    Object.assign(lane, { notes: batch.notes, result: batch.result, wasmBytes: batch.wasmBytes });
    this.baselineRmse = batch.baselineRmse;
    this.revision += 1;
    // Factors stay in their worker, to be asked for recommendations.
    if (batch.result && !problemTakes(this.config.problem.kind, "ratings")) lane.job.release();
  }

  async askModel<Answer>(lane: number, question: object): Promise<Answer> {
    const job = this.lanes[lane]?.job;
    if (!job) throw new Error("Run the method first.");
    return (await job.call((worker, id) => worker.askModel(id, question))) as Answer;
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    for (const lane of this.lanes) lane.job?.release();
    this.record.free();
  }
}
