// The landscape of a costly f, which a worker samples over the view, coarsely at first.
import { Job } from "../../worker/pool.js";
import { computation, type View } from "../config/config.js";
import { isEqual } from "../config/given.js";
import type { Race } from "./race.js";

const SLICE_SECONDS = 0.03;
/** Around the view, as a share of its size, so that a small pan needs nothing new. */
const MARGIN = 0.1;
/** A view that is less than this share as wide as what was sampled is sampled again, more finely. */
const LEAST_SHARE = 0.45;

interface Order {
  config: object;
  view: View;
}

/** Square, so that it also covers a picture of another shape, such as an export. */
function around([left, right, bottom, top]: View): View {
  const reach = (0.5 + MARGIN) * Math.max(right - left, top - bottom);
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  return [x - reach, x + reach, y - reach, y + reach];
}

function serves(sampled: View, [left, right, bottom, top]: View): boolean {
  const holds = sampled[0] <= left && right <= sampled[1] && sampled[2] <= bottom && top <= sampled[3];
  return holds && Math.max(right - left, top - bottom) >= LEAST_SHARE * (sampled[1] - sampled[0]);
}

/** It outlives a race, because moving the start leaves the ground as it is. */
export class Contours {
  /** Grows with each other ground, and each finer grid. */
  revision = 0;
  /** Of the last grid, in nodes. */
  side: number | undefined;
  #race: Race | undefined;
  #heights: Float64Array | undefined;
  /** What was last asked for. */
  #order: Order | undefined;
  #sampling: AbortController | undefined;

  constructor(private readonly failed: (error: unknown) => void) {}

  get isSharpening(): boolean {
    return this.#sampling !== undefined;
  }

  /** Turns to the race on show, if any. What is known of its ground is kept. */
  follow(race: Race | undefined): void {
    if (!this.#hasGroundOf(race)) {
      this.revision += 1;
      this.#sampling?.abort();
      this.#sampling = this.#order = this.#heights = undefined;
    }
    this.#race = race;
    this.#show(this.#heights);
  }

  /** Gives another race what is known of its ground. */
  lend(race: Race): void {
    if (this.#heights && this.#hasGroundOf(race)) race.record.setHeights(this.#heights);
  }

  #hasGroundOf(race: Race | undefined): boolean {
    const groundOf = (race?: Race): unknown => race && [race.config.problem, race.config.seed, race.facts.dimension];
    return isEqual(groundOf(race), groundOf(this.#race)) && race?.data === this.#race?.data;
  }

  /** Has this view sampled, unless it has been. */
  cover([left, right, bottom, top]: View): void {
    const race = this.#race;
    if (!race?.isSampled) return;
    // A graph's height follows from its samples.
    const view: View = race.facts.dimension === 1 ? [left, right, 0, 0] : [left, right, bottom, top];
    if (this.#order && serves(this.#order.view, view)) return;
    this.#order = { config: { ...computation(race.config, race.data), study: undefined }, view: around(view) };
    if (!this.#sampling) this.#sample(race);
  }

  #show(heights: Float64Array | undefined): void {
    this.#heights = heights;
    this.side = heights && this.#race?.record.setHeights(heights);
  }

  /** One slice is under way at a time, so a drag of the view never outruns the worker. */
  async #sample({ screen }: Race): Promise<void> {
    this.#sampling = new AbortController();
    const { signal } = this.#sampling;
    const job = new Job();
    let begun: Order | undefined;
    let isDone = false;
    try {
      while (!isDone || begun !== this.#order) {
        await screen.whenVisible();
        const order = begun === this.#order ? undefined : this.#order;
        begun = this.#order;
        const samples = await job.call(signal, (worker, id) => worker.sample(id, SLICE_SECONDS, order));
        signal.throwIfAborted();
        isDone = samples.isDone;
        if (!samples.heights) continue;
        this.#show(samples.heights);
        this.revision += 1;
        screen.changed();
      }
    } catch (error) {
      if (!signal.aborted) this.failed(error);
    }
    job.release();
    if (signal.aborted) return;
    this.#sampling = undefined;
    screen.changed();
  }
}
