// Runs that are needed at once, for paper and for stills. They are computed on the page's own thread, and kept.
import type { Config } from "../config/config.js";
import { isSameComputation } from "../config/given.js";
import { dispose, makeRuns, type Runs } from "./runs.js";
import type { Screen } from "./screen.js";

/** The reader waits for the print dialog meanwhile, so all the figures of a page share this. */
const MOST_SECONDS = 5;
const MOST_KEPT = 24;

/** Set until the task that computes has ended. */
let deadline: number | undefined;

/** Half of what is left, so that one long run leaves time for the others. */
function shareOfTime(): number {
  if (deadline === undefined) {
    deadline = performance.now() + 1000 * MOST_SECONDS;
    setTimeout(() => {
      deadline = undefined;
    });
  }
  return Math.max(0, deadline - performance.now()) / 2000;
}

export const canServe = ({ race }: Runs, config: Config, data: object): boolean =>
  !race.signal.aborted && race.data === data && isSameComputation(race.config, config) && race.canShow(config);

export class RunsAtOnce {
  #kept: Runs[] = [];

  constructor(private readonly screen: Screen) {}

  /** A run that needs longer than its share goes only as far as it came. Throws if the configuration is bad. */
  of(config: Config, data: object): Runs {
    const kept = this.#kept.find((runs) => canServe(runs, config, data));
    if (kept) return kept;
    const runs = makeRuns(config, data, this.screen);
    (runs.study ?? runs.race).computeHere(shareOfTime());
    if (this.#kept.push(runs) > MOST_KEPT) dispose(this.#kept.shift());
    return runs;
  }

  close(): void {
    this.#kept.splice(0).forEach(dispose);
  }
}
