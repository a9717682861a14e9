// Makes the runs of a document, and puts them on show. Until new runs are ready, the last ones stay.

import type { Contents } from "../../worker/protocol.js";
import { dataKindOf } from "../config/catalog.js";
import { type Config, DEFAULT_CONFIG } from "../config/config.js";
import { isEqual } from "../config/given.js";
import type { Refusal } from "../config/refusal.js";
import { assertFits, bytesToRun } from "../data/memory.js";
import type { Look } from "../document/document.js";
import { canServe, RunsAtOnce } from "./at-once.js";
import { Contours } from "./contours.js";
import { Player, positionOf } from "./player.js";
import type { Race } from "./race.js";
import { dispose, makeRuns, type Runs } from "./runs.js";
import type { Screen } from "./screen.js";

/**
 * What to do with the new runs: play them, wait at the start, show them as far as the last were shown, or restore the
 * document's own moment. A `switch` between a race and a study takes up again what it left before, and otherwise plays.
 */
export type Then = "play" | "wait" | "follow" | "restore" | "switch";

/** The runs are `pending` while their data are on their way, and `starting` while a small race's first slice is. */
type Phase = "closed" | "pending" | "starting" | "shown" | "failed";

type Data = Contents["options"];

export const NO_DATA: Data = {};

/** What the stage reads of its figure. */
interface Source {
  readonly doc: { config: Config; look: Look };
  readonly screen: Screen;
  fetchData(): Data | undefined;
  play(): void;
  report(error: unknown): void;
}

/** Nothing if the race is to be played from its start. */
function momentOf({ config, isQuick }: Race, then: Then, { at }: Look): number | undefined {
  const authors = config.display?.at === undefined ? undefined : positionOf(config.display.at);
  if (then === "restore") return at ?? authors ?? Infinity;
  if (then === "follow") return isQuick ? at || Infinity : at === undefined || at === Infinity ? Infinity : 0;
  return then === "switch" ? undefined : (authors ?? (then === "wait" ? 0 : undefined));
}

export class Stage {
  phase: Phase = "closed";
  /** Why no runs can be made of the document. The race on show then only stands in, so that the controls stay. */
  refusal: Refusal | undefined;
  /** Settles once the newest document is on show. */
  begun: Promise<unknown> = Promise.resolve();
  readonly player: Player;
  readonly contours: Contours;
  readonly #atOnce: RunsAtOnce;
  /** What has been asked for, and is not under way yet. */
  #due: Then | undefined;
  #starting: Race | undefined;
  /** The race or the study that the last switch left. */
  #kept: Runs | undefined;
  /** The most memory that the reader has agreed to spend. */
  #approvedBytes = 0;

  constructor(private readonly source: Source) {
    this.player = new Player(source.screen, (error) => this.#fail(error));
    this.#atOnce = new RunsAtOnce(source.screen);
    this.contours = new Contours((error) => source.report(error));
  }

  /** Asks for new runs. An order that is still due outranks following. */
  request(then: Then): void {
    this.#due = (then === "follow" && this.#due) || then;
    if (this.phase !== "starting") this.phase = "pending";
    this.proceed();
  }

  /** Begins the runs that are due, if their data are there. All the edits of one task give one set of runs. */
  proceed(): void {
    this.begun = Promise.all([this.begun, Promise.resolve().then(() => this.#begin())]).then(() => {});
  }

  play(): void {
    if (this.phase === "shown" && !this.player.study?.isDone) this.player.play();
    else if (this.phase !== "closed") this.request("play");
  }

  pause(): void {
    if (this.phase === "pending" || this.phase === "starting") this.request("wait");
    this.player.pause();
  }

  /** Runs that have failed, or await the reader's consent, take no step. */
  async step(): Promise<void> {
    if (this.phase !== "failed") await this.player.step();
  }

  goToMoment(then: Then, look: Look): void {
    const { player } = this;
    if (player.study) {
      if (then === "wait" || (then === "restore" && look.isStopped)) player.pause();
      else player.follow();
      return;
    }
    const moment = player.race && momentOf(player.race, then, look);
    if (moment === undefined) player.play();
    else player.playTo(moment, true);
  }

  /** The runs of any configuration, without waiting for a worker. `shown` is the race on show. */
  runsAtOnce(config: Config, shown: Race): Runs {
    const { study } = this.player;
    const data = dataKindOf(config.problem) === dataKindOf(shown.config.problem) ? shown.data : NO_DATA;
    // A run that has ended may not yet have found the optimum or the plane that its plots need.
    const isWhole = study
      ? study.isDone
      : shown.isDone && !shown.needs.minimum && (shown.hasLandscape || shown.planeRevision > 0);
    if (isWhole && canServe({ race: shown }, config, data)) return { race: shown, study };
    const runs = this.#atOnce.of(config, data);
    this.contours.lend(runs.race);
    return runs;
  }

  close(): void {
    this.phase = "closed";
    this.#atOnce.close();
    this.#due = undefined;
    this.#starting?.dispose();
    this.#keep(undefined);
    this.contours.follow(undefined);
    dispose(this.player);
    this.player.load();
  }

  #fail(error: unknown): void {
    if (this.phase === "shown") this.phase = "failed";
    this.source.report(error);
  }

  #keep(runs: Runs | undefined): void {
    dispose(this.#kept);
    this.#kept = runs;
  }

  /** While a small problem's first slice is under way, changes wait, so a drag never outruns the workers. */
  async #begin(): Promise<void> {
    const then = this.#due;
    const data = this.phase === "pending" && this.source.fetchData();
    if (!then || !data) return;
    const { config, look } = this.source.doc;
    this.#due = this.refusal = undefined;
    this.phase = "shown";
    const kept = then === "switch" || then === "restore" ? this.#takeKept(config, data) : undefined;
    const runs = kept ?? this.#makeRuns(config, data);
    if (!kept && this.phase === "shown" && runs.race.isQuick && !runs.study) await this.#start(runs.race);
    if (!runs.race.signal.aborted) this.#show(runs, kept ? "restore" : then, look);
    // The document may have changed again meanwhile.
    await this.#begin();
  }

  #takeKept(config: Config, data: Data): Runs | undefined {
    const kept = this.#kept;
    if (!kept || !canServe(kept, config, data)) return undefined;
    this.#kept = undefined;
    return kept;
  }

  /** Runs that may be too large for this device are made, but not begun. */
  #makeRuns(config: Config, data: Data): Runs {
    const { screen } = this.source;
    let runs: Runs | undefined;
    try {
      runs = makeRuns(config, data, screen);
      const bytes = bytesToRun(runs.race, data.ratings);
      const approve = (): void => {
        this.#approvedBytes = bytes;
        this.source.play();
      };
      if (bytes > this.#approvedBytes) assertFits("This run", bytes, approve);
    } catch (refusal) {
      this.refusal = runs ? undefined : (refusal as Refusal);
      this.#fail(refusal);
    }
    const methods = config.methods.map(({ kind }) => ({ kind }));
    return runs ?? makeRuns({ ...DEFAULT_CONFIG, methods }, {}, screen);
  }

  /** Computes a race's first slice, and leaves the phase that follows from it. */
  async #start(race: Race): Promise<void> {
    this.phase = "starting";
    this.#starting = race;
    const failure = await race.computeOneSlice().then(
      () => race.findPlane(),
      (error) => error,
    );
    if (race.signal.aborted) return;
    this.#starting = undefined;
    this.phase = this.#due ? "pending" : "shown";
    if (failure && !this.#due) this.#fail(failure);
  }

  #show({ race, study }: Runs, then: Then, look: Look): void {
    const { player } = this;
    const left = player.race && { race: player.race, study: player.study };
    if (left && Boolean(left.study) !== Boolean(study)) this.#keep(left);
    else {
      dispose(left);
      if (!isEqual(this.#kept?.race.config.problem, race.config.problem)) this.#keep(undefined);
    }
    player.load(race, study);
    this.contours.follow(race);
    if (this.phase !== "failed") this.goToMoment(then, look);
  }
}
