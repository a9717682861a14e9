import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, say, tool } from "./shell.mjs";
import { whenChanged } from "./stamp.mjs";
import { writeTypes } from "./types.mjs";
import { buildWasm, loadPlayground } from "./wasm.mjs";

const PAGES = ["index.html", "paper.html", "lecture.html"];
const INPUTS = [
  ...PAGES,
  "www/api",
  "www/ui",
  "www/worker",
  "www/site",
  "www/generated",
  "scripts/lib",
  "package-lock.json",
];

/**
 * Makes a script mean the same under any encoding, and safe between script tags.
 * @param {string} script
 */
function inlinable(script) {
  return script
    .replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .replace(/<(?=!--|\/?script)/gi, "\\x3c");
}

async function bundle() {
  const { build } = await import("vite");
  const dist = join(root, "dist");
  /** @param {import("vite").BuildOptions} options */
  const vite = (options) =>
    build({
      root,
      base: "./",
      configFile: false,
      publicDir: false,
      logLevel: "warn",
      build: { target: "es2022", emptyOutDir: false, ...options },
    });
  rmSync(dist, { recursive: true, force: true });
  await vite({ lib: { entry: "www/api/index.ts", formats: ["es"], fileName: () => "adabbnc.js" }, minify: false });
  await vite({
    lib: { entry: "www/ui/index.ts", formats: ["iife"], name: "adabbnc", fileName: () => "adabbnc-playground.js" },
  });
  await vite({
    outDir: "dist/site",
    modulePreload: { polyfill: false },
    rolldownOptions: { input: PAGES.map((page) => join(root, page)) },
  });
  const script = join(dist, "adabbnc-playground.js");
  writeFileSync(script, inlinable(readFileSync(script, "utf8")));
  copyFileSync(script, join(dist, "site/adabbnc-playground.js"));
  tool("typescript/bin/tsc", ["-p", "www/api/tsconfig.json"]);
  writeFileSync(join(dist, "adabbnc.d.ts"), 'export * from "./types/api/index.js";\n');
}

/** Brings dist/ up to date. */
export async function build() {
  await buildWasm("solver");
  await buildWasm("playground");
  writeTypes((await loadPlayground()).catalog());
  await whenChanged("dist/.stamp", INPUTS, async () => {
    say("bundling");
    await bundle();
  });
}
