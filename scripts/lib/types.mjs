// Writes the TypeScript types of the options from their declarations in Rust.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

/** @typedef {import("../../www/ui/catalog.js").Param & { accepts: { typescript?: string } }} Param */

/** @type {Record<string, string>} */
const TYPES = {
  number: "number",
  flag: "boolean",
  text: "string",
  vector: "number | ArrayLike<number>",
  list: "ArrayLike<number>",
  term: "Term",
  ratings: "Ratings",
  function: "(x: Float64Array, gradientOut: Float64Array) => number",
};
const REQUIRED = ["f", "valueAndGradient"];

/** @param {Param[]} params */
function members(params) {
  const member = (/** @type {Param} */ { name, label, help, accepts }) => {
    const type =
      accepts.choices?.map((choice) => `"${choice}"`).join(" | ") ?? accepts.typescript ?? TYPES[accepts.type];
    const usual = accepts.default ?? accepts.choices?.[0];
    const doc = [`${label}.`, help, usual === undefined ? "" : `@default ${usual}`].filter(Boolean).join(" ");
    return `  /** ${doc} */\n  ${name}${REQUIRED.includes(name) ? "" : "?"}: ${type};\n`;
  };
  return params.map(member).join("");
}

/**
 * @param {{ kind: string, params: Param[] }[]} specs
 * @param {Param[]} common
 */
function union(specs, common = []) {
  return specs.map(({ kind, params }) => `{\n  kind: "${kind}";\n${members([...params, ...common])}}`).join(" | ");
}

/** @param {Record<string, any>} catalog */
export function writeTypes({ methods, problems, terms, common, setup, stop, study, maxBytes }) {
  const source = `// Generated from the declarations in the Rust crate.
import type { Ratings } from "../api/types.js";

export const MAX_BYTES: number = ${maxBytes};
export type MethodOptions = ${union(methods, common)};
export type Method = MethodOptions | MethodOptions["kind"];
export type ProblemOptions = ${union(problems)};
export type Problem = ProblemOptions | ProblemOptions["kind"];
export type TermOptions = ${union(terms)};
export type Term = TermOptions | TermOptions["kind"];
export interface Setup {\n${members(setup)}}
export interface Stop {\n${members(stop)}}
export interface Study {\n${members(study)}}
`;
  writeFileSync(join(root, "www/generated/options.ts"), source);
}
