export type * from "../generated/options.js";
export { compare, init, readRatingFiles, readRatings, Solver, wasmBytes } from "./solver.js";
export type * from "./types.js";
