// One figure: its documents, what is wrong with the present one, and the runs that follow from it.
import type { Contents, DataKind } from "../../worker/protocol.js";
import { dataKindOf } from "../config/catalog.js";
import type { Config } from "../config/config.js";
import { isEqual, isSameComputation } from "../config/given.js";
import type { Refusal } from "../config/refusal.js";
import { DataSource, type Dataset, type Found } from "../data/source.js";
import type { PlaygroundState } from "../element/types.js";
import type { Player } from "../runs/player.js";
import type { Race } from "../runs/race.js";
import { dispose, makeRuns } from "../runs/runs.js";
import { Screen } from "../runs/screen.js";
import { NO_DATA, Stage, type Then } from "../runs/stage.js";
import { type Doc, type Edit, type Look, type Wish, withLook } from "./document.js";
import { wishOf, withFile, withoutLists, withWish } from "./files.js";
import { History, type Timeline } from "./history.js";
import { type Link, linkOf, withFilesApart, withLink } from "./link.js";
import { withLeftProblem, withOffer } from "./shelf.js";
import { type Check, faultyOwner, lossBetween, type Owner, settled } from "./texts.js";

/** Says whether a document is to be taken although its configuration is refused. */
type Holds = (refusal: Refusal) => boolean;

/** A stored text may be one that an older release misread. It is shown, to be mended. */
export const holdsTexts: Holds = ({ start }) => start !== undefined;

export class Session {
  readonly history = new History();
  readonly screen: Screen;
  readonly stage: Stage;
  readonly player: Player;
  readonly data: DataSource;
  /** Why the last edit was refused, or the runs failed. */
  error: Refusal | undefined;
  /** Why each draft cannot be read. */
  faults = new Map<Owner, Refusal>();
  /** What the last edit took away, and the document that still had it. */
  notice: { message: string; before: Doc } | undefined;
  /** Stands in for the document's configuration while the figure is printed. */
  printed: Config | undefined;
  /** A link that opens a configuration. Only the site's own pages know where the playground is. */
  addressOf: ((config: Config) => string) | undefined;
  /** Whether the manual's pages lie beside this one, as on the site. */
  hasManual = false;

  constructor(
    readonly changed: () => void,
    ownKinds: () => DataKind[],
  ) {
    this.screen = new Screen(() => this.#noteMoment());
    this.stage = new Stage(this);
    this.player = this.stage.player;
    this.data = new DataSource({
      ownKinds,
      changed: () => this.#dataChanged(),
      decided: (kind, asked, found) => this.#decided(kind, asked, found),
      opened: (dataset, last) => this.#opened(dataset, last),
    });
  }

  get doc(): Doc {
    return this.history.present;
  }

  get config(): Config {
    return this.printed ?? this.doc.config;
  }

  get link(): Link {
    return linkOf(this.doc);
  }

  get lane(): number {
    return (
      Math.max(0, Math.min(this.doc.look.lane ?? this.config.display?.inspected ?? 0, this.config.methods.length - 1)) |
      0
    );
  }

  get dataKind(): DataKind | undefined {
    return dataKindOf(this.config.problem);
  }

  /** The ratings or the table in use, unless the data are generated. */
  get dataset(): Dataset | undefined {
    return this.foundFor(this.doc)?.dataset;
  }

  /** Whose stored text is why there are no runs. */
  get faultyOwner(): Owner | undefined {
    return this.stage.refusal && faultyOwner(this.config, this.stage.refusal, this.checkIn(this.doc));
  }

  get state(): PlaygroundState {
    const { player, stage } = this;
    if (this.error || this.faults.size > 0 || stage.phase === "failed") return "error";
    if (stage.phase !== "shown") return "loading";
    if (player.isFinished) return "finished";
    if (player.isPlaying) return "running";
    return player.isAtStart ? "ready" : "paused";
  }

  /** Nothing if its problem takes no data, or those are yet to be looked for. */
  foundFor(doc: Doc): Found | undefined {
    const kind = dataKindOf(doc.config.problem);
    return kind && this.data.found(kind, wishOf(doc, kind));
  }

  /** What the runs are fitted to. Nothing while that is on its way, which asking sets going. */
  fetchData(): Contents["options"] | undefined {
    const kind = this.dataKind;
    if (!kind) return NO_DATA;
    const found = this.data.need(kind, wishOf(this.doc, kind));
    return found && (found.dataset?.options ?? NO_DATA);
  }

  /** For any configuration, with the files of this document. */
  checkIn(doc: Doc): Check {
    return (config) => {
      const found = this.foundFor({ ...doc, config });
      const isKnown = found || !dataKindOf(config.problem);
      return this.#check(isKnown ? config : withoutLists(config), found?.dataset?.options);
    };
  }

  /** One of the reader's edits. If it is refused, the figure says why. The edits of one run of `typing` are one step. */
  edit(edit: Edit, then: Then = "follow", typing?: unknown): boolean {
    try {
      this.#edit(edit, then, () => this.stage.refusal !== undefined, typing);
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  /** The same, for an edit of the configuration alone. */
  attempt(config: Config, then?: Then): boolean {
    return this.edit((doc) => ({ ...doc, config }), then);
  }

  /** For the site's own pages. */
  offer(config: Partial<Config>): void {
    this.edit((doc) => withOffer(doc, config), "play");
  }

  /** One of the author's edits. It throws if it is refused. Undo takes a step for it only once the reader has made one. */
  take(edit: Edit, then: Then, holds?: Holds): void {
    const before = this.doc;
    const doc = this.#checked(this.#edited(edit), then, holds);
    if (this.history.past.length === 0) this.history.present = doc;
    else if (!isEqual(doc, before)) this.history.record(doc, {});
    this.#follow(before, then);
  }

  /** Opens a link or a saved configuration as one of the reader's edits. It throws if that is refused. */
  open(link: Link, then: Then): void {
    const { at, isStopped } = link.page ?? {};
    this.#edit((doc) => withLink(doc, link), at !== undefined || isStopped ? "restore" : then, holdsTexts);
  }

  /** Goes on from where a tab was left. */
  resume({ past, present, future }: Timeline): void {
    const before = this.doc;
    Object.assign(this.history, { past, present, future });
    this.#follow(before, "restore");
  }

  /** Takes steps back if `by` is negative, or else forward. */
  walk(by: number): void {
    const before = this.doc;
    this.history.walk(by);
    if (this.doc === before) return;
    this.data.cancel();
    this.notice = undefined;
    this.#follow(before, "restore");
  }

  /** Takes back every step since this document. */
  undoTo(doc: Doc): void {
    const { past } = this.history;
    this.walk(past.includes(doc) ? past.lastIndexOf(doc) - past.length : -1);
  }

  /** Takes a message away: the error, the notice, or why a draft cannot be read. */
  dismiss(message: "error" | "notice" | Owner): void {
    if (message === "error" || message === "notice") this[message] = undefined;
    else this.faults.delete(message);
    this.changed();
  }

  look(changes: Look): void {
    this.history.present = withLook(this.doc, changes);
    this.changed();
  }

  report(error: unknown): void {
    this.error = error instanceof Error ? error : new Error(String(error));
    this.changed();
  }

  /** Trying again takes the last failure away. */
  play(): void {
    if (this.stage.phase === "failed") this.error = undefined;
    this.stage.play();
    this.changed();
  }

  /** Frees the runs. Any edit brings them back. */
  close(): void {
    this.data.stop();
    this.stage.close();
  }

  #check(config: Config, data: object = {}): Race {
    const runs = makeRuns(config, data, this.screen);
    dispose(runs);
    return runs.race;
  }

  /** Data that a host has read itself are too large for a document, so they go to the source of data. */
  #edited(edit: Edit): Doc {
    const edited = edit(this.doc);
    let doc = withFilesApart(edited);
    const { ratings, test, data, ...problem } = doc.config.problem;
    if (ratings || data) {
      const kind = ratings ? "ratings" : "table";
      const options = (ratings ? { ratings, test } : { data }) as Contents["options"];
      doc = withWish({ ...doc, config: { ...doc.config, problem } }, kind, null);
      this.#check(doc.config, options);
      this.data.give(kind, options);
    }
    return withLeftProblem(this.doc, edited.authored === edited.config ? { ...doc, authored: doc.config } : doc);
  }

  #checked(doc: Doc, then: Then, holds?: Holds): Doc {
    try {
      if (this.#needsRuns(this.doc, doc, then)) this.checkIn(doc)(doc.config);
    } catch (refusal) {
      if (!holds?.(refusal as Refusal)) throw refusal;
    }
    return doc;
  }

  #edit(edit: Edit, then: Then, holds: Holds, typing?: unknown): void {
    const before = this.doc;
    const edited = this.#edited(edit);
    const doc = this.#checked(settled(edited, this.checkIn(edited)).doc, then, holds);
    if (this.stage.phase === "closed" && this.history.past.length === 0) this.history.present = doc;
    else if (!isEqual(doc, before)) {
      this.history.record(doc, typing);
      const message = lossBetween(before, doc, typing !== undefined);
      if (message) this.notice = { message, before: this.history.past.at(-1) as Doc };
      else if (typing === undefined) this.notice = undefined;
    }
    if (!this.data.refusal?.order || !isEqual(doc.files, before.files)) this.data.refusal = undefined;
    this.#follow(before, then);
  }

  /** Asking whether the race can show the panels also has Rust check the display options. */
  #needsRuns(before: Doc, doc: Doc, then: Then): boolean {
    const kind = dataKindOf(doc.config.problem);
    const isSame =
      isSameComputation(before.config, doc.config) && (!kind || isEqual(wishOf(before, kind), wishOf(doc, kind)));
    const mayStay =
      (then === "follow" || (then === "restore" && this.stage.phase === "shown")) && this.stage.phase !== "failed";
    return !(isSame && mayStay && this.player.race?.canShow(doc.config));
  }

  /** Brings the faults and the runs up to date with the present document. */
  #follow(before: Doc, then: Then): void {
    const { doc } = this;
    this.error = undefined;
    this.faults = settled(doc, this.checkIn(doc)).faults;
    this.player.setAxis(doc.config.display?.axis ?? "iterations", this.lane);
    if (this.#needsRuns(before, doc, then)) this.stage.request(then);
    else if (then === "restore") this.stage.goToMoment(then, doc.look);
    // After the request, so that the workers have their orders before the page is rendered.
    this.#noteMoment();
  }

  /** Where the cursor rests is the visitor's doing, so the document holds it. */
  #noteMoment(): void {
    const { race, study, isPlaying, moment } = this.player;
    if (race && this.stage.phase === "shown" && !this.printed) {
      const noted = withLook(this.doc, study ? { isStopped: !isPlaying && !study.isDone } : { at: moment });
      if (!isEqual(noted.look, this.doc.look)) this.history.present = noted;
    }
    this.changed();
  }

  #dataChanged(): void {
    if (this.faults.size > 0) this.faults = settled(this.doc, this.checkIn(this.doc)).faults;
    this.stage.proceed();
    this.changed();
  }

  /** The browser has answered which file a document meant, and the document now names that. */
  #decided(kind: DataKind, asked: Wish, { wish, dataset }: Found): void {
    const { doc } = this;
    if (this.dataKind !== kind || !isEqual(wishOf(doc, kind), asked)) return;
    this.history.present = wish && dataset ? withFile(doc, dataset, undefined) : withWish(doc, kind, wish);
  }

  #opened(dataset: Dataset, found: Found | undefined): void {
    const before = this.doc;
    const wished = before.files[dataset.kind];
    const isAtHand = wished?.hash !== undefined && found?.dataset?.file.hash === wished.hash;
    const isAwaited = wished?.hash !== undefined && !isAtHand && this.dataKind === dataset.kind;
    this.history.gesture = undefined;
    // The file stays open even if the problem does not fit it. The figure then says what is wrong.
    this.#edit(
      (doc) => withFile(doc, dataset, isAtHand ? found?.dataset : undefined),
      "play",
      () => true,
    );
    if (!isAwaited || dataset.file.hash === wished.hash) return;
    const message = `${dataset.file.name} is another file than the ${wished.name} that this figure was made with, so the results may differ.`;
    this.notice = { message, before };
  }
}
