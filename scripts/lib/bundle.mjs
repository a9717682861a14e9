import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeMathFont } from "./font.mjs";
import { NOTICES, notices } from "./notices.mjs";
import { root, say, tool } from "./shell.mjs";
import { whenChanged } from "./stamp.mjs";
import { writeOptionTypes, writeRecordTypes } from "./types.mjs";
import { buildWasm, loadPlayground } from "./wasm.mjs";

const DIST = join(root, "dist");
const SCRIPT = "adabbnc-playground.js";
/** By the folder that holds them. All are served from the top of the site. */
const PAGES = { ".": ["index.html"], www: ["paper.html", "lecture.html", "gallery.html", "manual.html"] };
const BANNER = `/*! adabbnc, under MIT or Apache-2.0. The notices of the libraries in it are in ${NOTICES}, which comes with the site and the package. */\n`;
const SITE_STAMP = "dist/.site-stamp";
const COMMON_INPUTS = [
  "www/api",
  "www/generated/options.ts",
  "www/generated/records.ts",
  "scripts/lib",
  "package-lock.json",
  "Cargo.lock",
];
// The library is built with the types of the element.
const LIBRARY_INPUTS = [...COMMON_INPUTS, "www/generated/solver", "www/ui"];
const SITE_INPUTS = [
  ...COMMON_INPUTS,
  ...Object.entries(PAGES).flatMap(([folder, pages]) => pages.map((page) => join(folder, page))),
  "www/ui",
  "www/worker",
  "www/site",
  "www/generated/playground",
  "docs",
  "README.md",
  "crate/README.md",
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

/**
 * @param {import("vite").BuildOptions} options
 * @param {string} folder where Vite starts from; a page's address is its path from there
 */
async function vite(options, folder = root) {
  // Imported late, because the packages may have been installed only just now.
  const { build } = await import("vite");
  await build({
    root: folder,
    base: "./",
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    build: { target: "es2022", emptyOutDir: false, ...options },
  });
}

async function bundleLibrary() {
  await vite({ lib: { entry: "www/api/index.ts", formats: ["es"], fileName: () => "adabbnc.js" }, minify: false });
  writeFileSync(join(DIST, "adabbnc.js"), BANNER + readFileSync(join(DIST, "adabbnc.js"), "utf8"));
  tool("typescript/bin/tsc", ["-p", "www/api/tsconfig.json"]);
  writeFileSync(join(DIST, "adabbnc.d.ts"), 'export * from "./types/api/index.js";\n');
  copyFileSync(join(root, "www/ui/element/frameworks.d.ts"), join(DIST, "types/ui/element/frameworks.d.ts"));
  const elementTypes =
    'import "./types/ui/element/frameworks.js";\nexport type * from "./types/ui/element/types.js";\n';
  writeFileSync(join(DIST, "adabbnc-playground.d.ts"), elementTypes);
}

async function bundleElement() {
  const worker = { entry: "www/worker/worker.ts", name: "worker", fileName: () => "worker.js" };
  await vite({ lib: { ...worker, formats: ["iife"] }, outDir: "www/generated" });
  await vite({ lib: { entry: "www/ui/index.ts", formats: ["iife"], name: "adabbnc", fileName: () => SCRIPT } });
  const script = join(DIST, SCRIPT);
  // A server that renders the host's page imports the script too, and has no element to define.
  const guarded = `if (globalThis.document && globalThis.customElements) {${readFileSync(script, "utf8")}\n}\n`;
  writeFileSync(script, BANNER + inlinable(guarded));
}

async function bundleSite() {
  const outDir = join(DIST, "site");
  for (const [name, pages] of Object.entries(PAGES)) {
    const folder = join(root, name);
    const input = pages.map((page) => join(folder, page));
    await vite({ outDir, modulePreload: { polyfill: false }, rolldownOptions: { input } }, folder);
  }
  // Imported late, because they load the WebAssembly and the packages, which may be there only now.
  (await import("./pictures.mjs")).addPictures(outDir);
  (await import("./manual.mjs")).addManual(outDir);
  writeFileSync(join(DIST, NOTICES), notices());
  for (const file of [SCRIPT, NOTICES]) copyFileSync(join(DIST, file), join(outDir, file));
}

/** Brings the element and the site up to date, which is all that the page needs. */
export async function buildSite() {
  await buildWasm("playground");
  writeRecordTypes();
  writeOptionTypes((await loadPlayground()).catalog());
  await whenChanged(SITE_STAMP, SITE_INPUTS, async () => {
    say("bundling the site");
    rmSync(join(DIST, "site"), { recursive: true, force: true });
    await writeMathFont();
    await bundleElement();
    await bundleSite();
  });
}

/** Has the next build make the site afresh. */
export function forgetSite() {
  rmSync(join(root, SITE_STAMP));
}

/** Brings all of dist/ up to date. */
export async function build() {
  await buildSite();
  await buildWasm("solver");
  await whenChanged("dist/.library-stamp", LIBRARY_INPUTS, async () => {
    say("bundling the library");
    rmSync(join(DIST, "types"), { recursive: true, force: true });
    await bundleLibrary();
  });
}
