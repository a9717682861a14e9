// Play, pause and the cursor. It keeps the workers fed only while something plays on screen.
import { POOL_SIZE } from "../worker/pool.js";
import type { Axis } from "./config.js";
import type { Race } from "./race.js";
import type { Study } from "./study.js";

/** A finished run replays in this long, unless that is under this many iterations a second. */
const REPLAY_SECONDS = 6;
const SLOWEST_RATE = 3;
/** While workers compute, the page is redrawn this often, or half as often if they need every core. */
const LIVE_MILLISECONDS = 125;

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

export interface Listener {
  changed(): void;
  failed(error: unknown): void;
}

export class Player {
  race: Race | undefined;
  study: Study | undefined;
  axis: Axis = "iterations";
  speed = 1;
  isPlaying = false;
  /** On the axis. Infinity follows the newest iteration. */
  position = 0;
  #isVisible = false;
  #feeding = new Set<number>();
  #isTickDue = false;
  #lastTick = 0;

  constructor(private readonly listener: Listener) {}

  get #work(): Race | Study | undefined {
    return this.study ?? this.race;
  }

  get extent(): number {
    return this.race?.record.extent(this.axis) ?? 0;
  }

  get isFinished(): boolean {
    return Boolean(this.#work?.isDone) && (this.study !== undefined || this.position === Infinity);
  }

  get isAtStart(): boolean {
    return this.study ? this.study.revision === 0 : this.position === 0;
  }

  get isVisible(): boolean {
    return this.#isVisible;
  }

  set isVisible(isVisible: boolean) {
    this.#isVisible = isVisible;
    this.#resume();
  }

  /** Takes over a race or a study, and disposes of the last. */
  load(race?: Race, study?: Study): void {
    if (race !== this.race) this.race?.dispose();
    this.study?.dispose();
    [this.race, this.study, this.#feeding] = [race, study, new Set()];
    this.#resume();
  }

  play(): void {
    if (this.isFinished) this.position = 0;
    // There is nothing to replay of a large run that is still being computed.
    const isLive = this.race && !this.race.isDone && !this.race.hasLandscape;
    if (isLive || prefersStillness()) this.position = Infinity;
    this.isPlaying = true;
    this.#resume();
  }

  /** Shows all that is computed, and computes the rest. */
  follow(): void {
    [this.position, this.isPlaying] = [Infinity, true];
    this.#resume();
  }

  pause(): void {
    this.seek(this.#work?.isDone ? this.position : Math.min(this.position, this.extent));
  }

  seek(position: number): void {
    const isPastEnd = position >= this.extent && this.race?.isDone && position > 0;
    this.position = isPastEnd ? Infinity : Math.max(0, Math.min(position, this.extent));
    this.isPlaying = false;
    this.listener.changed();
  }

  async step(): Promise<void> {
    this.pause();
    const race = this.race;
    if (!race || this.study) return;
    const next = (): number | undefined => race.record.after(this.axis, this.position);
    if (next() === undefined) await race.pullAll(0).catch((error) => this.#fail(race, error));
    if (race === this.race) this.seek(next() ?? Infinity);
  }

  stepBack(): void {
    this.seek(this.race?.record.before(this.axis, Math.min(this.position, this.extent)) ?? 0);
  }

  /** Keeps the cursor on the same iteration of the given method. */
  setAxis(axis: Axis, lane: number): void {
    const standing = this.race?.standing(lane, this.axis, this.position);
    if (axis !== this.axis && standing?.k && this.position < Infinity)
      this.position = standing[axis === "iterations" ? "k" : axis];
    this.axis = axis;
  }

  #fail(work: Race | Study, error: unknown): void {
    if (work !== this.#work) return;
    this.isPlaying = false;
    this.listener.failed(error);
  }

  #resume(): void {
    if (this.isFinished) this.isPlaying = false;
    this.listener.changed();
    const [work, feeding] = [this.#work, this.#feeding];
    if (!work || !this.isPlaying || !this.#isVisible) return;
    let wasEmpty = work.revision === 0;
    work.feeds.forEach(async (feed, index) => {
      if (feeding.has(index)) return;
      feeding.add(index);
      try {
        for (let pulling = feed(); pulling; pulling = this.isPlaying && this.#isVisible ? feed() : undefined) {
          await pulling;
          // The first results do not wait for the next redraw.
          if (wasEmpty && work.revision > 0) this.listener.changed();
          wasEmpty &&= work.revision === 0;
        }
      } catch (error) {
        this.#fail(work, error);
      }
      feeding.delete(index);
      if (this.isFinished) this.isPlaying = false;
      this.listener.changed();
    });
    this.#lastTick = performance.now();
    this.#scheduleTick();
  }

  #scheduleTick(): void {
    if (this.#isTickDue) return;
    this.#isTickDue = true;
    // A timer keeps the drawing out of the frame's own task, which has the canvases to paint.
    if (this.#work?.isDone) requestAnimationFrame(this.#tick);
    else setTimeout(this.#tick, LIVE_MILLISECONDS * (this.#feeding.size < POOL_SIZE ? 1 : 2));
  }

  #tick = (): void => {
    this.#isTickDue = false;
    if (!this.isPlaying || !this.#isVisible || !this.race) return;
    const now = performance.now();
    if (!this.study && this.position < Infinity) {
      const iterations = this.race.record.extent("iterations");
      const seconds = Math.min(REPLAY_SECONDS, iterations / SLOWEST_RATE) / this.speed;
      this.position += (Math.min(now - this.#lastTick, 250) / 1000 / seconds) * this.extent;
      if (!(this.position < this.extent)) this.position = Infinity;
    }
    this.#lastTick = now;
    if (this.isFinished) this.isPlaying = false;
    else this.#scheduleTick();
    this.listener.changed();
  };
}
