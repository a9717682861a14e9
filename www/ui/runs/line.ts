// F along one step of a race that is too large for the page's thread to make again. A worker makes it again instead.
import { LineSampler } from "../../generated/playground/core.js";
import { Job } from "../../worker/pool.js";

const SLICE_SECONDS = 0.03;
/** For paper and for files, which cannot wait for a worker. */
const MOST_SECONDS_HERE = 2;

/** From the record. It begins with the lane and the iteration. */
type Question = Float64Array;

/** Whether the run that is being made again for one question leads on to the other. */
const leadsTo = ([lane, k = 0]: Question, [nextLane, nextK = 0]: Question): boolean => lane === nextLane && k <= nextK;

/** A section without samples, for which the panel says that the step could not be made again. */
const missing = (k: number): Float64Array => Float64Array.of(k, 1, 0, 0);

export class LineFinder {
  #wanted: Question | undefined;
  #job: Job | undefined;
  #here: LineSampler | undefined;

  constructor(
    private readonly signal: AbortSignal,
    private readonly config: () => object,
    private readonly found: (lane: number, section: Float64Array) => void,
  ) {
    signal.addEventListener("abort", () => {
      this.#job?.release();
      this.#here?.free();
    });
  }

  /** One question is worked on at a time. The drawing that follows its answer asks the next. */
  ask(question: Question): void {
    const isAsking = this.#wanted !== undefined;
    // A cursor that runs ahead would otherwise never be caught up with.
    if (!this.#wanted || !leadsTo(this.#wanted, question)) this.#wanted = question;
    if (!isAsking) this.#askWorker();
  }

  answerHere(question: Question): void {
    this.#here ??= new LineSampler(this.config());
    const section = this.#here.advance(question, MOST_SECONDS_HERE);
    if (section) this.found(question[0] ?? 0, section);
  }

  async #askWorker(): Promise<void> {
    while (this.#wanted && !this.signal.aborted) {
      const question = this.#wanted;
      const [lane = 0, k = 0] = question;
      const config = this.#job ? undefined : this.config();
      this.#job ??= new Job();
      try {
        const section = await this.#job.call(this.signal, (worker, id) =>
          worker.sampleLine(id, question, SLICE_SECONDS, config),
        );
        if (!section || this.signal.aborted) continue;
        this.#wanted = undefined;
        this.found(lane, section);
      } catch {
        this.#job.release();
        this.#job = this.#wanted = undefined;
        if (!this.signal.aborted) this.found(lane, missing(k));
      }
      return;
    }
  }
}
