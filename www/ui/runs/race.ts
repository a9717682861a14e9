// A race as the main thread sees it: each method is one worker's share.
import type { RunResult, Table } from "../../api/types.js";
import { displayNeeds, RaceRecord, Run } from "../../generated/playground/core.js";
import type {
  Facts,
  Features,
  LaneDescription,
  MetricChart,
  Needs,
  Notation,
  Standing,
  StopRules,
} from "../../generated/records.js";
import type { Job } from "../../worker/pool.js";
import type { FoundPlane, Order, RunSlice } from "../../worker/protocol.js";
import { advanceRun } from "../../worker/slice.js";
import { problemTakes } from "../config/catalog.js";
import { type Axis, type Config, computation, outline, type View } from "../config/config.js";
import { LineFinder } from "./line.js";
import { PlaneFinder } from "./plane.js";
import type { Screen } from "./screen.js";
import { Work } from "./work.js";

const SLICE_SECONDS = 0.03;
const MOST_QUICK_VARIABLES = 1000;
const MOST_QUICK_ENTRIES = 100_000;
/** Of one evaluation, in arithmetic operations. */
const MOST_QUICK_COST = 1e6;
const LEAST_SLOW_COST = 1e9;

export interface Lane extends LaneDescription {
  notes: string[];
  result?: RunResult;
  wasmBytes?: number;
}

interface Cursor {
  /** The lane. */
  selected?: number;
  measure?: Axis;
  position?: number;
}

let planesFound = 0;

export class Race extends Work<RaceRecord, RunSlice> {
  readonly facts: Facts;
  readonly stop: StopRules;
  readonly lanes: Lane[];
  /** The usual view of the landscape, which holds the start. */
  readonly view: View | undefined;

  /** Whether the landscape waits for a worker's samples of F. */
  readonly isSampled: boolean;
  /** Whether its formula leaves the number of variables open. */
  readonly hasAnySize: boolean;
  /** Whether x holds the coefficients of a table's features. */
  readonly hasCoefficients: boolean;
  /** Whether its formula has a nonsmooth term with a known prox, moved into g or not. */
  readonly canSplit: boolean;
  /** The one in which its formula was read, if that is typed. */
  readonly notation: Notation | null;
  /** How the problem's metrics are charted, once a run has reported some. */
  chart: MetricChart | null = null;
  /** Of a regression, once its first run has begun. */
  features: Features | undefined;
  /** The share of the movement that the landscape's plane holds, once there is one. */
  planeShare: number | undefined;
  /** Names the plane among those of all races; 0 until there is one. */
  planeRevision = 0;
  /** What it records besides its rows. */
  readonly needs: Needs;
  /** Whether its first slice is worth waiting for, so that a slider never shows an empty figure. */
  readonly isQuick: boolean;
  /** Whether its first step takes so long that the reader must be told. */
  readonly isSlow: boolean;
  readonly #hasPicture: boolean;
  readonly #planeFinder = new PlaneFinder(
    this.signal,
    () => this.jobOf(0),
    (found) => this.#setPlane(found),
  );
  readonly #lineFinder = new LineFinder(
    this.signal,
    () => ({ ...computation(this.config, this.data), study: undefined }),
    (lane, section) => this.#setLine(lane, section),
  );

  /** Throws if the configuration is bad. */
  constructor(config: Config, data: object, screen: Screen) {
    const needs = displayNeeds(config.display);
    const record = new RaceRecord({ ...outline(config, data), study: undefined });
    const { facts, stop, lanes, cost, isSampled, hasAnySize, hasCoefficients, canSplit, notation, hasPicture, view } =
      record.describe();
    // A large run stays in its worker, to be asked for its plane, its coefficients or its recommendations.
    // So does any run whose optimum is to be found.
    const staysInWorkers = facts.view === null || needs.minimum;
    super({ config, data, screen, record, shares: lanes.length, sliceSeconds: SLICE_SECONDS, staysInWorkers });
    this.facts = facts;
    this.notation = notation;
    this.stop = stop;
    this.view = view ?? undefined;
    this.isSampled = isSampled;
    this.#hasPicture = hasPicture;
    this.hasAnySize = hasAnySize;
    this.canSplit = canSplit;
    this.hasCoefficients = hasCoefficients;
    this.needs = this.#narrowed(needs);
    const entries = (data as { data?: Table }).data?.matrix.values.length ?? 0;
    const isLight = this.isRegression ? entries <= MOST_QUICK_ENTRIES : facts.start.length > 0 || cost > 0;
    this.isQuick =
      cost <= MOST_QUICK_COST && (this.hasLandscape || (isLight && facts.dimension <= MOST_QUICK_VARIABLES));
    this.isSlow = cost >= LEAST_SLOW_COST;
    this.lanes = lanes.map((lane) => ({ ...lane, notes: [] }));
  }

  /** Whether F can be shown whole. Beyond two variables it is shown on a plane. */
  get hasLandscape(): boolean {
    return this.facts.view !== null;
  }

  get isRegression(): boolean {
    return problemTakes(this.config.problem.kind, "loss");
  }

  /** In one or two variables, the rows hold the iterates. */
  #narrowed(needs: Needs): Needs {
    return { ...needs, iterates: needs.iterates && !this.hasLandscape };
  }

  /** Whether it records all that the panels of this configuration need. */
  canShow({ display }: Config): boolean {
    const wanted = Object.entries(this.#narrowed(displayNeeds(display)));
    return wanted.every(([name, isWanted]) => !isWanted || this.needs[name as keyof Needs]);
  }

  /** Has an ended run's worker find the optimum that it was heading for. */
  async #refine(lane: number): Promise<void> {
    const job = this.jobOf(lane) as Job;
    let reference: Float64Array | undefined;
    while (!reference) {
      await this.screen.whenVisible();
      reference = await job.call(this.signal, (worker, id) => worker.refine(id, SLICE_SECONDS, this.needs.distances));
    }
    this.signal.throwIfAborted();
    this.record.setReference(lane, reference);
    this.revision += 1;
    this.screen.changed();
    if (this.hasLandscape) job.release();
  }

  /** Brings the plane up to date with the slices computed so far. */
  findPlane(): Promise<void> {
    return this.#planeFinder.now();
  }

  /** Has the plane's F sampled over the reader's view, or else over the usual one. */
  coverPlane(view: View | undefined): void {
    this.#planeFinder.cover(view);
  }

  #setPlane({ plane, wasmBytes }: FoundPlane): void {
    Object.assign(this.lanes[0] as Lane, { wasmBytes });
    this.planeShare = this.record.setPlane(plane);
    this.planeRevision = ++planesFound;
    this.revision += 1;
    this.screen.changed();
  }

  /** Has F sampled along the step at the cursor, unless the record can draw that already. */
  findLine({ selected = 0, measure, position = Infinity }: Cursor, where: "here" | "in a worker"): void {
    const question = this.record.lineQuestion(selected, measure, position);
    if (question && where === "here") this.#lineFinder.answerHere(question);
    else if (question) this.#lineFinder.ask(question);
  }

  #setLine(lane: number, section: Float64Array): void {
    this.record.setLine(lane, section);
    this.revision += 1;
    this.screen.changed();
  }

  get isDone(): boolean {
    return this.lanes.every((lane) => lane.result);
  }

  get start(): number[] {
    return this.config.x0 ?? this.facts.start;
  }

  standing(lane: number, axis: Axis, position: number): Standing | undefined {
    return this.record.standing(lane, axis, position);
  }

  /** Where on an axis a method stands, at its last row up to this position. */
  placeOf(lane: number, axis: Axis, position: number): number {
    return this.standing(lane, axis, position)?.[axis === "iterations" ? "k" : axis] ?? 0;
  }

  /** How far every method has come that has not ended. */
  reach(axis: Axis): number {
    const places = this.lanes.map(({ result }, lane) => (result ? Infinity : this.placeOf(lane, axis, Infinity)));
    return Math.min(this.record.extent(axis), ...places);
  }

  async askModel<Answer>(signal: AbortSignal, lane: number, question: object): Promise<Answer> {
    const job = this.jobOf(lane);
    if (!job) throw new Error("Run the method first.");
    return (await job.call(signal, (worker, id) => worker.askModel(id, question))) as Answer;
  }

  protected hasWorkFor(lane: number): boolean {
    return !this.lanes[lane]?.result;
  }

  protected nextOrder(lane: number): Order {
    return { lane, keepsIterates: this.needs.iterates };
  }

  computeHere(seconds: number): void {
    const config = computation(this.config, this.data);
    const runs = this.lanes.map((_, lane) => new Run(config, lane, this.needs.iterates));
    const [first] = runs as [Run];
    for (const [lane, run] of runs.entries()) {
      const deadline = performance.now() + (1000 * seconds) / runs.length;
      do {
        const slice = advanceRun(run, Math.min(SLICE_SECONDS, seconds), lane === 0);
        this.#keep(lane, slice);
        first.gather(lane, slice.iterates);
      } while (this.hasWorkFor(lane) && performance.now() < deadline);
      const reference = this.needs.minimum && run.result() && run.refine(seconds / runs.length, this.needs.distances);
      if (reference) this.record.setReference(lane, reference);
    }
    if (this.needs.iterates) this.#setPlane({ plane: first.plane(), milliseconds: 0, wasmBytes: 0 });
    for (const run of runs) run.free();
  }

  #keep(lane: number, { rows, notes, result, wasmBytes, level, iterates, features }: RunSlice): void {
    this.record.append(lane, rows, level);
    Object.assign(this.lanes[lane] as Lane, { notes, result, wasmBytes });
    this.chart ??= this.record.chart();
    if (features) {
      this.features = features;
      this.record.nameFeatures(features.names, Float64Array.from(features.truth));
    }
    if (this.#hasPicture) this.record.keepIterates(lane, iterates);
    this.revision += 1;
  }

  protected absorb(lane: number, slice: RunSlice): void {
    this.#keep(lane, slice);
    this.#planeFinder.add(lane, slice.iterates);
    if (this.isDone) this.findPlane();
    // Without its optimum, a chart says that it measures from the lowest value seen.
    if (slice.result && this.needs.minimum) this.#refine(lane).catch(() => {});
  }
}
