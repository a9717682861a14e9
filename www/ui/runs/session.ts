// One figure's state: its last good configuration, and the runs made from it.
import type { DataKind } from "../../generated/records.js";
import type { Contents } from "../../worker/protocol.js";
import { dataKindOf } from "../config/catalog.js";
import { type Config, DEFAULT_CONFIG } from "../config/config.js";
import { isEqual, isSameComputation } from "../config/given.js";
import type { Refusal } from "../config/refusal.js";
import { withData, withoutLists } from "../data/fitting.js";
import { assertFits, bytesToRun } from "../data/memory.js";
import { type Change, DataSource, type Dataset } from "../data/source.js";
import type { PlaygroundState } from "../element/types.js";
import { Contours } from "./contours.js";
import { Player, positionOf } from "./player.js";
import type { Race } from "./race.js";
import { dispose, makeRuns, type Runs } from "./runs.js";
import { Screen } from "./screen.js";

/**
 * What to do with the new runs: play them, wait at the start, or show them as far as the last were shown. A `switch`
 * between a race and a study plays too, but keeps what it leaves, and takes up again what it left before.
 */
export type Then = "play" | "wait" | "follow" | "switch";

/** Where the configuration's runs stand. Until they are shown, the last ones stay on show. */
type Phase =
  | { name: "closed" }
  /** They are yet to be made, or wait for their data. */
  | { name: "pending"; action: Then }
  /** Their first slice is on its way. `next` is for a configuration that has come meanwhile. */
  | { name: "starting"; race: Race; next?: Then }
  | { name: "shown" }
  | { name: "failed" };

export class Session {
  config: Config = DEFAULT_CONFIG;
  /** As the author gave it, without the reader's changes. */
  authored: Config = DEFAULT_CONFIG;
  error: Refusal | undefined;
  /** The method that the inspector, the branch marks and the recommendations are about. */
  lane = 0;
  /** The race or the study that the last switch left. */
  kept: Runs | undefined;
  /** Settles once the newest configuration is on show. */
  begun: Promise<unknown> = Promise.resolve();
  readonly screen: Screen;
  readonly player: Player;
  readonly data: DataSource;
  readonly contours = new Contours((error) => this.report(error));
  #phase: Phase = { name: "closed" };
  /** The most memory that the reader has agreed to spend. */
  #approvedBytes = 0;

  constructor(readonly changed: () => void) {
    this.screen = new Screen(changed);
    this.player = new Player(this.screen, (error) => this.#fail(error));
    this.data = new DataSource({ changed, settled: (change) => this.#dataSettled(change) });
  }

  get dataKind(): DataKind | undefined {
    return dataKindOf(this.config.problem);
  }

  /** The ratings or the table in use, unless the data are generated. */
  get dataset(): Dataset | undefined {
    return this.dataKind && this.data.for(this.dataKind, this.config.problem.kind);
  }

  get state(): PlaygroundState {
    const { player } = this;
    if (this.error) return "error";
    if (this.#phase.name !== "shown") return "loading";
    if (player.isFinished) return "finished";
    if (player.isPlaying) return "running";
    return player.isAtStart ? "ready" : "paused";
  }

  /** Takes a configuration, or throws and leaves everything as it was. */
  configure(given: Config, then: Then = "follow"): void {
    // Data are too large for a link, so they are kept apart from the configuration.
    const { ratings, test, data, ...problem } = given.problem;
    const config = { ...given, problem };
    const options = ratings || data ? ({ ratings, test, data } as Contents["options"]) : undefined;
    const isSame = !options && isSameComputation(config, this.config) && this.#phase.name !== "failed";
    // Either branch has Rust check the display options.
    if (!(isSame && then === "follow" && this.player.race?.canShow(config))) {
      this.#check(config, options);
      this.#request(then);
    }
    if (options) {
      this.#dropKept();
      if (ratings) this.data.adopt({ kind: "ratings", name: "Ratings", options: { ...options, data: undefined } });
      else this.data.adopt({ kind: "table", name: "Table", options: { data: options.data } });
    }
    this.config = config;
    this.data.awaited = config.display?.table;
    this.error = undefined;
    this.lane = Math.min(this.lane, config.methods.length - 1);
    this.player.setAxis(config.display?.axis ?? "iterations", this.lane);
    this.#schedule();
  }

  /** The same, but a refusal is shown beside the last good figure. */
  attempt(config: Config | (() => Config), then?: Then): boolean {
    try {
      this.configure(typeof config === "function" ? config() : config, then);
    } catch (error) {
      this.report(error);
    }
    return !this.error;
  }

  /**
   * Takes a stored configuration. If one of its texts is refused, as one that an older release misread may be, it is
   * held as it is, with no runs, until that text is mended. Any other refusal is thrown.
   */
  open(config: Config, then: Then): void {
    try {
      this.configure(config, then);
    } catch (error) {
      const { start, option } = error as Refusal;
      if (start === undefined) throw error;
      this.close();
      this.config = config;
      const rules = config.methods.flatMap(({ stepsize }) => stepsize ?? []);
      const text = option === "problem.f" ? config.problem.f : rules.length === 1 ? rules[0] : undefined;
      this.report(Object.assign(error as Refusal, { text, isHeld: true }));
    }
  }

  report(error: unknown): void {
    this.error = error instanceof Error ? error : new Error(String(error));
    this.changed();
  }

  play(): void {
    if (this.#phase.name === "shown" && !this.player.study?.isDone) this.player.play();
    else if (this.#phase.name !== "closed") this.attempt(this.config, "play");
  }

  pause(): void {
    if (this.#phase.name === "pending" || this.#phase.name === "starting") this.attempt(this.config, "wait");
    this.player.pause();
  }

  reset(config = this.config): void {
    this.player.pause();
    this.attempt(config, "wait");
  }

  /** Frees the runs. Configuring again brings them back. */
  close(): void {
    this.data.stop();
    if (this.#phase.name === "starting") this.#phase.race.dispose();
    this.#phase = { name: "closed" };
    this.#dropKept();
    this.contours.follow(undefined);
    dispose(this.player);
    this.player.load();
  }

  #check(config: Config, given: object | undefined): void {
    const kind = dataKindOf(config.problem);
    const isKnown = given || !kind || this.data.isSettled(kind);
    const data = given ?? (kind && isKnown ? this.data.for(kind, config.problem.kind)?.options : undefined);
    dispose(makeRuns(isKnown ? config : withoutLists(config), data ?? {}, this.screen));
  }

  /** Asks for new runs. An order that is still due outranks following. */
  #request(then: Then): void {
    const phase = this.#phase;
    const action = (then === "follow" && this.#due) || then;
    this.#phase = phase.name === "starting" ? { ...phase, next: action } : { name: "pending", action };
  }

  get #due(): Then | undefined {
    const phase = this.#phase;
    return phase.name === "pending" ? phase.action : phase.name === "starting" ? phase.next : undefined;
  }

  #fail(error: unknown): void {
    if (this.#phase.name === "shown") this.#phase = { name: "failed" };
    this.report(error);
  }

  #dropKept(): void {
    dispose(this.kept);
    this.kept = undefined;
  }

  #dataSettled(change: Change | undefined): void {
    const config = change ? withData(this.config, this.data, change) : this.config;
    if (change && change.kind === dataKindOf(config.problem)) {
      this.#dropKept();
      // What the old data were refused for may not hold of these.
      if (this.#phase.name === "failed") this.error = undefined;
      this.#request(this.#due ?? "play");
    }
    if (config !== this.config) this.attempt(config);
    this.#schedule();
  }

  #schedule(): void {
    this.begun = Promise.all([this.begun, this.#begin()]).then(() => {});
    // Last, so that the workers have their orders before the page is rendered.
    this.changed();
  }

  /** While a small problem's first slice is under way, changes wait, so a drag never outruns the workers. */
  async #begin(): Promise<void> {
    if (this.#phase.name !== "pending") return;
    const { action } = this.#phase;
    if (this.dataKind) this.data.need(this.dataKind);
    if (this.dataKind && this.data.isLoading) return;
    this.#phase = { name: "shown" };
    try {
      const kept = action === "switch" ? this.#takeKept() : undefined;
      const runs = kept ?? this.#makeRuns();
      if (!kept && runs.race.isQuick && !runs.study) await this.#start(runs.race);
      if (!runs.race.signal.aborted) this.#show(runs, action, Boolean(kept));
    } catch (error) {
      this.#fail(error);
    }
    // The configuration may have changed again meanwhile.
    await this.#begin();
  }

  #takeKept(): Runs | undefined {
    const { kept, config } = this;
    if (!kept || !isSameComputation(kept.race.config, config) || !kept.race.canShow(config)) return undefined;
    this.kept = undefined;
    return kept;
  }

  /** Throws if they may be too large for this device. */
  #makeRuns(): Runs {
    const data = this.dataset?.options ?? {};
    const runs = makeRuns(this.config, data, this.screen);
    const bytes = bytesToRun(runs.race, data.ratings);
    const approve = (): void => {
      this.#approvedBytes = bytes;
      this.attempt(this.config, "play");
    };
    try {
      if (bytes > this.#approvedBytes) assertFits("This run", bytes, approve);
    } catch (refusal) {
      dispose(runs);
      throw refusal;
    }
    return runs;
  }

  /** Computes a race's first slice, and leaves the phase that follows from it. */
  async #start(race: Race): Promise<void> {
    this.#phase = { name: "starting", race };
    const failure = await race.computeOneSlice().then(
      () => race.findPlane(),
      (error) => error,
    );
    if (race.signal.aborted) return;
    const next = this.#due;
    this.#phase = next ? { name: "pending", action: next } : { name: "shown" };
    if (failure) this.#fail(failure);
  }

  #show({ race, study }: Runs, then: Then, isKept: boolean): void {
    const { player } = this;
    const { position, isPlaying, isFinished, isAtStart } = player;
    const wasPausedMidway = !player.study && !isPlaying && !isAtStart && !isFinished;
    const left = player.race && { race: player.race, study: player.study };
    if (then === "switch" || !isEqual(this.kept?.race.config.problem, race.config.problem)) this.#dropKept();
    if (then === "switch") this.kept = left;
    else dispose(left);
    player.load(race, study);
    this.contours.follow(race);

    const at = race.config.display?.at;
    if (this.#phase.name === "failed") return;
    if (at !== undefined && !study && (then === "play" || then === "wait")) player.playTo(positionOf(at), true);
    else if (then === "wait") return;
    else if (isKept) player.follow();
    else if (then !== "follow" || study) player.play();
    else if (race.isQuick && wasPausedMidway) player.seek(position);
    else if (race.isQuick || isPlaying || isFinished) player.follow();
  }
}
