// A study as the main thread sees it: its jobs shared out, in chunks, among the workers.
import type { Comparison } from "../api/types.js";
import { StudyRecord } from "../generated/playground/core.js";
import { Job, POOL_SIZE } from "../worker/pool.js";
import { type Config, computation } from "./config.js";
import type { Feed } from "./race.js";

const SLICE_SECONDS = 0.04;

export interface Report {
  verdict: string;
  comparison: Comparison | null;
  table: { columns: string[]; rows: string[][] };
  plots: string[];
  runs: number;
}

/** One worker's share: the jobs from `from` up to `to`. */
interface Share {
  from: number;
  to: number;
  job?: Job;
}

export class Study {
  readonly record: StudyRecord;
  readonly jobs: number;
  readonly #shares: Share[] = Array.from({ length: POOL_SIZE }, () => ({ from: 0, to: 0 }));
  /** How many jobs are finished. */
  revision = 0;
  #nextJob = 0;
  isDisposed = false;
  #report: [revision: number, report: Report] | undefined;

  constructor(
    private readonly config: Config,
    private readonly data: object = {},
  ) {
    this.record = new StudyRecord(computation(config));
    this.jobs = this.record.jobs();
  }

  get isDone(): boolean {
    return this.revision === this.jobs;
  }

  get report(): Report {
    if (this.#report?.[0] !== this.revision) this.#report = [this.revision, this.record.report()];
    return this.#report[1];
  }

  /** For each worker, a way to pull its next results; it returns nothing once no job is left. */
  get feeds(): Feed[] {
    return this.#shares.map((share) => () => (this.#hasWorkFor(share) ? this.#pull(share) : undefined));
  }

  #hasWorkFor(share: Share): boolean {
    return !this.isDisposed && (share.from < share.to || this.#nextJob < this.jobs);
  }

  async #pull(share: Share): Promise<void> {
    if (share.from === share.to) {
      share.from = this.#nextJob;
      share.to = this.#nextJob = this.record.chunkEnd(share.from, POOL_SIZE);
    }
    const config = share.job ? undefined : computation(this.config, this.data);
    share.job ??= new Job();
    const encoded = await share.job.call((worker, id) =>
      worker.advanceStudy(id, share.from, share.to, SLICE_SECONDS, config),
    );
    if (this.isDisposed) return;
    const finished = this.record.absorb(share.from, encoded);
    share.from += finished;
    this.revision += finished;
    if (!this.#hasWorkFor(share)) share.job.release();
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    for (const share of this.#shares) share.job?.release();
    this.record.free();
  }
}
