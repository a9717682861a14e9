// Play, pause and the cursor. It keeps the workers fed only while something plays on screen.
import { POOL_SIZE } from "../../worker/pool.js";
import type { Axis } from "../config/config.js";
import type { Race } from "./race.js";
import type { Screen } from "./screen.js";
import type { Study } from "./study.js";

/** A finished run replays in this long, unless that is under this many iterations a second. */
const REPLAY_SECONDS = 6;
const SLOWEST_RATE = 3;
/** The way from one step of a talk to the next takes this long. */
const STEP_SECONDS = 2;
/** While workers compute, the page is redrawn this often, or half as often if they need every core. */
const LIVE_MILLISECONDS = 125;
/** After a longer gap between ticks, such as in a hidden tab, the replay goes on rather than jumps. */
const LONGEST_TICK_MILLISECONDS = 250;

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** From the text of `at`, in which anything but a number is the end. */
export function positionOf(at: unknown): number {
  return Number.isNaN(Number(at)) ? Infinity : Number(at);
}

export class Player {
  race: Race | undefined;
  study: Study | undefined;
  axis: Axis = "iterations";
  speed = 1;
  /** On the axis. Infinity follows the newest iteration. */
  position = 0;
  #isPlaying = false;
  /** Set while the workers are being asked for slices. Aborting it lets them rest. */
  #computing: AbortController | undefined;
  #isTickDue = false;
  #lastTick = 0;
  /** Where the cursor is to stop, and the place from which it is seen to go there. */
  #goal: { from: number; to: number } | undefined;

  constructor(
    private readonly screen: Screen,
    private readonly failed: (error: unknown) => void,
  ) {}

  get #work(): Race | Study | undefined {
    return this.study ?? this.race;
  }

  get extent(): number {
    return this.race?.record.extent(this.axis) ?? 0;
  }

  /** The cursor rests only up to here, so that no method is shown short of it unless it has ended. */
  get #reach(): number {
    return this.race?.reach(this.axis) ?? 0;
  }

  /** Where the cursor rests, or is going to. It is infinite while the race plays on, and at its end. */
  get moment(): number {
    const position = this.#goal?.to ?? (this.#isPlaying ? Infinity : this.position);
    return this.axis === "seconds" ? position : Math.floor(position);
  }

  /** Where the cursor is, unless it is on its way to a step of a talk. */
  get destination(): number {
    return this.#goal?.to ?? this.position;
  }

  get isFinished(): boolean {
    return Boolean(this.#work?.isDone) && (this.study !== undefined || this.position === Infinity);
  }

  get isAtStart(): boolean {
    return this.study ? this.study.revision === 0 : this.position === 0;
  }

  get isPlaying(): boolean {
    return this.#isPlaying;
  }

  /** Turns to a race or a study, or to nothing, and stops at its start. */
  load(race?: Race, study?: Study): void {
    this.#stopPlaying();
    this.race = race;
    this.study = study;
    this.position = 0;
    this.screen.changed();
  }

  play(): void {
    if (this.isFinished) this.position = 0;
    // There is nothing to replay of a large run that is still being computed.
    const isLive = this.race && !this.race.isDone && !this.race.hasLandscape;
    if (isLive || prefersStillness()) this.position = Infinity;
    this.#goal = undefined;
    this.#isPlaying = true;
    this.#resume();
  }

  /** Shows all that is computed, and computes the rest. */
  follow(): void {
    this.position = Infinity;
    this.#goal = undefined;
    this.#isPlaying = true;
    this.#resume();
  }

  /** Plays up to a position, computing what is missing. It jumps to an earlier one, or if `isAtOnce`. */
  playTo(to: number, isAtOnce = false): void {
    const from = Math.min(this.position, this.#reach);
    const jumps = isAtOnce || to <= from || prefersStillness();
    if (this.study || (jumps && to === Infinity)) this.follow();
    else if (jumps && (to <= this.#reach || this.race?.isDone)) this.#rest(to);
    else {
      this.position = from;
      this.#goal = { from: jumps ? -Infinity : from, to };
      this.#isPlaying = true;
      this.#resume();
    }
  }

  pause(): void {
    this.#rest(this.#work?.isDone ? this.position : Math.min(this.position, this.#reach));
  }

  /** As far as the leading method has come. The others catch up. */
  seek(position: number): void {
    if (this.study || this.race?.isDone) this.#rest(position);
    else this.playTo(Math.min(position, this.extent), true);
  }

  async step(): Promise<void> {
    // A jump that still awaits the slower methods counts as made.
    const jump = this.#goal?.from === -Infinity ? this.#goal.to : undefined;
    this.pause();
    const race = this.race;
    if (!race || this.study) return;
    const next = (): number => race.record.after(this.axis, jump ?? this.position) ?? Infinity;
    try {
      while (!race.signal.aborted && !race.isDone && next() > race.reach(this.axis)) await race.computeOneSlice(0);
      if (!race.signal.aborted && race === this.race) this.#rest(next());
    } catch (error) {
      this.#fail(error);
    }
  }

  stepBack(): void {
    this.seek(this.race?.record.before(this.axis, Math.min(this.position, this.extent)) ?? 0);
  }

  /** Keeps the cursor on the same iteration of the given method. */
  setAxis(axis: Axis, lane: number): void {
    const { race, position } = this;
    const standing = axis !== this.axis && position < Infinity ? race?.standing(lane, this.axis, position) : undefined;
    if (race && standing?.k) this.position = Math.min(standing[axis === "iterations" ? "k" : axis], race.reach(axis));
    this.axis = axis;
  }

  #rest(position: number): void {
    const isPastEnd = position >= this.extent && this.race?.isDone && position > 0;
    this.position = isPastEnd ? Infinity : Math.max(0, Math.min(position, this.extent));
    this.#stopPlaying();
    this.screen.changed();
  }

  #stopPlaying(): void {
    this.#isPlaying = false;
    this.#goal = undefined;
    this.#computing?.abort();
    this.#computing = undefined;
  }

  #fail = (error: unknown): void => {
    this.#stopPlaying();
    this.failed(error);
  };

  #showProgress = (): void => {
    if (this.isFinished) this.#stopPlaying();
    this.screen.changed();
  };

  /** Sets the workers and the cursor going, if something plays. */
  #resume(): void {
    this.#showProgress();
    const work = this.#work;
    if (!work || !this.#isPlaying) return;
    if (!this.#computing) {
      this.#computing = new AbortController();
      work.compute(this.#computing.signal, this.#showProgress).catch(this.#fail);
    }
    this.#lastTick = performance.now();
    this.#scheduleTick();
  }

  #scheduleTick(): void {
    if (this.#isTickDue) return;
    this.#isTickDue = true;
    const needsEveryCore = (this.#work?.slicesUnderWay ?? 0) >= POOL_SIZE;
    // A timer keeps the drawing out of the frame's own task, which has the canvases to paint.
    if (this.#work?.isDone) requestAnimationFrame(this.#tick);
    else setTimeout(this.#tick, LIVE_MILLISECONDS * (needsEveryCore ? 2 : 1));
  }

  #tick = (): void => {
    if (!this.screen.isVisible) {
      this.screen.whenVisible().then(this.#tick);
      return;
    }
    this.#isTickDue = false;
    if (!this.#isPlaying || !this.race) return;
    const now = performance.now();
    if (!this.study && this.position < Infinity) this.#replay(this.race, now - this.#lastTick);
    this.#lastTick = now;
    if (!this.isFinished) this.#scheduleTick();
    this.#showProgress();
  };

  /** Moves the cursor as far as the replay goes in this time. */
  #replay(race: Race, milliseconds: number): void {
    const passedSeconds = Math.min(milliseconds, LONGEST_TICK_MILLISECONDS) / 1000;
    if (this.#goal) {
      const { from, to } = this.#goal;
      const end = Math.min(to, this.#reach);
      this.position = Math.min(end, this.position + ((end - from) * Math.max(passedSeconds, 1e-3)) / STEP_SECONDS);
      if (this.position === to || (this.position === end && race.isDone)) this.#rest(to);
      return;
    }
    const iterations = race.record.extent("iterations");
    const wholeSeconds = Math.min(REPLAY_SECONDS, iterations / SLOWEST_RATE) / this.speed;
    this.position += (passedSeconds / wholeSeconds) * this.extent;
    // Negated, so that the NaN of a run without iterations counts as the end too.
    if (!(this.position < this.extent)) this.position = Infinity;
  }
}
