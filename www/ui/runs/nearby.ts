// The runs near a finished race, which tell whether its result was luck.

import { dataKindOf } from "../config/catalog.js";
import { RATINGS_STUDY_STOP } from "../config/edits.js";
import type { Race } from "./race.js";
import { isRescued } from "./rescued.js";
import { Study } from "./study.js";

/** A drag makes a new race far sooner than this, so the nearby runs never begin during one. */
const QUIET_MILLISECONDS = 300;
/** Short, so that a drag that begins meanwhile finds the workers free. */
const SLICE_SECONDS = 0.004;
/** Runs that nobody asked for stop once the workers have spent this long on them. */
const MOST_UNASKED_SECONDS = 4;
const RUNS = { small: 100, quick: 20, large: 10 };

export class NearbyRuns {
  /** They begin by themselves once `due`, and are then `unasked`. Only the reader wakes those that are `resting`. */
  state: "due" | "unasked" | "asked" | "resting";
  study: Study | undefined;
  failure: string | undefined;
  readonly runs: number;
  /** The nearby runs stop here, where the race's own rule would leave nothing to compare. */
  readonly ownStop: { tolerance: number } | undefined;
  #computing: AbortController | undefined;
  #sentence: string | undefined;
  #wasAsked = false;

  constructor(private readonly race: Race) {
    const { stop, problem } = race.config;
    this.runs = race.hasLandscape ? RUNS.small : race.isQuick ? RUNS.quick : RUNS.large;
    this.ownStop = !stop && dataKindOf(problem) === "ratings" ? RATINGS_STUDY_STOP : undefined;
    race.signal.addEventListener("abort", () => this.study?.dispose());
    this.state = race.isQuick ? "due" : "resting";
    if (this.state === "due")
      race.screen.whenVisible().then(() => setTimeout(() => this.#compute("unasked"), QUIET_MILLISECONDS));
  }

  /** Once all the runs have ended; empty if there is nothing to tell. */
  get sentence(): string | undefined {
    if (!this.study?.isDone) return undefined;
    const [first = 0, second = 0] = this.race.lanes.map(({ result }) =>
      result?.status === "converged" && !isRescued(result) && !this.ownStop ? result.iterations : Infinity,
    );
    this.#sentence ??= this.study.record.luck(first, second, this.#wasAsked);
    return this.#sentence;
  }

  /** Begins them, or goes on with them, for as long as they take. */
  ask(): void {
    this.#wasAsked = true;
    this.#compute("asked");
  }

  /** What has been computed is kept. */
  stop(): void {
    this.#computing?.abort();
  }

  async #compute(state: "unasked" | "asked"): Promise<void> {
    const { config, data, screen, signal, isQuick } = this.race;
    if (signal.aborted) return;
    this.state = state;
    this.failure = undefined;
    this.#computing = new AbortController();
    // The workers report only when they rest, and a long wait needs its progress shown.
    const ticker = state === "asked" ? setInterval(screen.changed, QUIET_MILLISECONDS) : undefined;
    try {
      const nearby = { ...config, stop: this.ownStop ?? config.stop, study: { nearby: true, runs: this.runs } };
      this.study ??= new Study(nearby, data, screen, isQuick ? SLICE_SECONDS : undefined);
      screen.changed();
      const mostSeconds = state === "asked" ? Infinity : MOST_UNASKED_SECONDS;
      await this.study.compute(this.#computing.signal, screen.changed, mostSeconds);
    } catch (error) {
      this.failure = (error as Error).message;
      this.study?.dispose();
      this.study = undefined;
    }
    clearInterval(ticker);
    this.state = "resting";
    screen.changed();
  }
}
