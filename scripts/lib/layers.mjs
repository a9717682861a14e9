// Reads the crate's imports, and finds those that go up a layer or round a circle.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** From the bottom up. Each may use only those before it. */
const LAYERS = ["core", "base", "data", "smooth", "lang", "options", "problems", "lab", "released", "plot", "wasm"];

/** @typedef {Map<string, string>} Sources The text of each module, by its path without `crate::`. */

/**
 * Every module under `folder` but the root and the tests.
 * @param {string} folder
 * @returns {Sources}
 */
export function readModules(folder) {
  const sources = new Map();
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".rs") || /^lib\.rs$|(tests|testing)(\.rs$|[\\/])/.test(file)) continue;
    const module = file.replace(/([\\/]mod)?\.rs$/, "").replace(/[\\/]/g, "::");
    sources.set(module, readFileSync(join(folder, file), "utf8"));
    // A layer that lib.rs declares inline, as it does `problems`, has no file of its own.
    const [layer = module] = module.split("::");
    if (!sources.has(layer)) sources.set(layer, "");
  }
  return sources;
}

/**
 * Without comments and links in docs, and without the tests that end a file.
 * @param {string} source
 */
function productCode(source) {
  return source
    .replace(/\/\/.*|\]\(crate::[\w:]*\)/g, "")
    .replace(/#\[cfg\(test\)\]\s*(pub\S* )?(mod \w+|use [^;]*);/g, "")
    .replace(/^#\[(cfg\(test\)|test)\][\s\S]*/m, "");
}

/**
 * Every path that starts with `crate` or `super`, with groups in braces spelt out.
 * @param {string} code
 */
function pathsIn(code) {
  const innermostGroup = /((?:\w+::)+)\{([^{}]*)\}/g;
  let flat = code;
  while (flat.match(innermostGroup)) {
    flat = flat.replace(innermostGroup, (_, prefix, /** @type {string} */ items) =>
      items.replace(/[^,\s][^,]*/g, (item) => prefix + item),
    );
  }
  return [...flat.matchAll(/\b(?:crate|super)(?:::[\w*]+)+/g)].map(([path]) => path.split("::"));
}

/**
 * The module that a path leads to from `importer`, as a list of names. The root is the empty list.
 * @param {string[]} path
 * @param {string[]} importer
 * @param {Sources} sources
 */
function resolve(path, importer, sources) {
  let module = importer;
  for (const name of path) {
    if (name === "crate") module = [];
    else if (name === "super") module = module.slice(0, -1);
    else if (sources.has([...module, name].join("::"))) module = [...module, name];
    else break;
  }
  return module;
}

/**
 * One circle in a graph, if it has any.
 * @param {Map<string, Set<string>>} graph
 */
function findCircle(graph) {
  const cleared = new Set();
  /** @type {(node: string, trail: string[]) => string[] | undefined} */
  const visit = (node, trail) => {
    if (trail.includes(node)) return [...trail.slice(trail.indexOf(node)), node];
    if (cleared.has(node)) return undefined;
    for (const next of graph.get(node) ?? []) {
      const circle = visit(next, [...trail, node]);
      if (circle) return circle;
    }
    cleared.add(node);
    return undefined;
  };
  return [...graph.keys()].map((node) => visit(node, [])).find(Boolean);
}

/**
 * A sentence on each import that is not allowed.
 * @param {Sources} sources
 */
export function importFaults(sources) {
  const faults = new Set();
  /** Between siblings: an import from anywhere in one to anywhere in the other counts. */
  const graph = new Map();
  for (const [name, source] of sources) {
    const importer = name.split("::");
    if (importer.length === 1 && !LAYERS.includes(name)) faults.add(`${name} is missing from the list of layers`);
    for (const path of pathsIn(productCode(source))) {
      const imported = resolve(path, importer, sources);
      const parting = importer.findIndex((part, depth) => part !== imported[depth]);
      if (parting === -1) continue;
      if (parting === imported.length) {
        faults.add(`${name} imports ${path.join("::")} from a module that contains it`);
        continue;
      }
      const [from, to] = [importer, imported].map((module) => module.slice(0, parting + 1).join("::"));
      if (parting === 0 && LAYERS.indexOf(from ?? "") < LAYERS.indexOf(to ?? "")) {
        faults.add(`${name} imports ${imported.join("::")} from a higher layer`);
      }
      graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  const circle = findCircle(graph);
  if (circle) faults.add(`these import each other: ${circle.join(" → ")}`);
  return [...faults];
}
