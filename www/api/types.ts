import type { Method, Problem, Setup, Stop, Study } from "../generated/options.js";

export interface SolverConfig extends Setup {
  problem: Problem;
  /** AdaBBNC by default. */
  method?: Method;
  stop?: Stop;
}

export interface CompareConfig extends Setup, Pick<Study, "starts" | "runs" | "region" | "cost"> {
  problem: Problem;
  /** AdaBBNC and AdaPGNC by default. */
  methods?: readonly [Method, Method];
  stop?: Stop;
}

/** Iteration k: the state at x_k and the stepsize chosen there. What does not apply is null. */
export interface StepRecord {
  k: number;
  objective: number;
  stepsize: number;
  gradientMappingNorm: number;
  /** L_k. */
  upperCurvature: number | null;
  /** ℓ_k. */
  lowerCurvature: number | null;
  longBB: number | null;
  shortBB: number | null;
  /** H_k, for AdaBBNC. */
  bbCurvature: number | null;
  rho: number | null;
  growthCap: number | null;
  /** The case of the method's rule that ran. */
  branch: string;
  roundingSafeguard: boolean;
  growthSafeguard: boolean;
  /** Spent to reach x_k, like the next two. */
  gradientEvaluations: number;
  functionEvaluations: number;
  seconds: number;
}

export type Status = "converged" | "iteration-limit" | "time-limit" | "stalled" | "diverged";

export interface RunResult {
  status: Status;
  message: string;
  /** A moved start, generated data, or an assumption that is not met. */
  notes: string[];
  iterations: number;
  objective: number;
  gradientMappingNorm: number;
  x: Float64Array;
  gradientEvaluations: number;
  functionEvaluations: number;
  seconds: number;
  trainRmse?: number;
  testRmse?: number;
  /** The test RMSE of predicting the training mean everywhere. */
  baselineRmse?: number;
}

/** For the first method against the second. `wins + ties + losses` is `runs`. */
export interface Comparison {
  runs: number;
  wins: number;
  /** Equal cost, or neither converged. */
  ties: number;
  losses: number;
  failures: [number, number];
  bothFailed: number;
  differentMinima: number;
  /** A failure counts as an infinite cost. */
  medians: [number, number];
  /** The geometric mean of first cost over second where both converged, with its 95% interval. */
  ratio: { estimate: number; low: number; high: number } | null;
  /** Of the sign test on wins and losses. */
  pValue: number;
  verdict: string;
}

/** Plain data: it can be reused, sent to a worker or stored. */
export interface Ratings {
  users: number;
  items: number;
  count: number;
  mean: number;
  warnings: string[];
  table: {
    version: 1;
    user: Uint32Array;
    item: Uint32Array;
    value: Float64Array;
    userIds: string[];
    itemIds: string[];
    /** One an item, or none. */
    titles: string[];
  };
}

/** Positions in a row, counted from 0. */
export interface Columns {
  user: number;
  item: number;
  rating: number;
}

export interface ReadOptions {
  columns?: Columns;
  /** The bytes of `u.item`, `movies.dat`, `movies.csv` or a RecBole `.item` file. */
  titles?: Uint8Array;
}

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

export interface RatingSet {
  name: string;
  ratings: Ratings;
  test?: Ratings;
}

export interface Recommendation {
  id: string;
  title: string;
  score: number;
}

/** For a known user, for a newcomer's ratings by item id, or with neither, the most rated items. */
export interface RecommendOptions {
  user?: string | number;
  ratings?: Record<string, number>;
  count?: number;
}

/** What a refused formula or table adds to its `Error`. */
export interface InputError extends Error {
  /** Character positions in the formula. */
  start?: number;
  end?: number;
  /** The first rows of the table, for choosing `columns`. */
  preview?: string[][];
}
