// Builds the crate twice into www/generated: the solver alone, and with the plots.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { intoStreams } from "../../www/api/streams.mjs";
import { fail, root, run, say, tool } from "./shell.mjs";
import { whenChanged } from "./stamp.mjs";
import { TARGET, wasmToolchain } from "./toolchain.mjs";

const targetFolder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
// The wasm toolchain may differ from the native one, and they would rebuild each other's output.
export const wasmTargetFolder = join(targetFolder, "wasm");

const FEATURES = { solver: "wasm", playground: "playground" };
const INPUTS = [
  "crate/src",
  "crate/Cargo.toml",
  "Cargo.toml",
  "Cargo.lock",
  "scripts/bindgen/src",
  "scripts/lib/wasm.mjs",
  "www/api/streams.mjs",
];
// The hot loops inline by attribute and unroll by hand, so these cost them nothing, unlike opt-level "s".
const SIZE_FLAGS = [
  "inline-threshold=10",
  "inlinehint-threshold=50",
  "unroll-runtime=false",
  "unroll-allow-peeling=false",
  "unroll-allow-partial=false",
  "jump-threading-threshold=1",
  "tail-dup-size=0",
  "vectorize-slp=false",
  "disable-lsr",
  "disable-machine-licm",
  "disable-block-placement",
].map((flag) => `-Cllvm-args=-${flag}`);
// A panic names its file. Lines and columns, for thousands of bounds checks, do not compress. The flag is unstable.
const BRIEF_PANICS = "-Zlocation-detail=file";
// The lowest addresses are the far end of Rust's stack, so small offsets can be folded into loads.
// In the order of their names, like functions stand together, and pack better.
// The second round finds what the first has laid bare.
const OPTIMISE = [
  "-Os",
  "-Oz",
  "--reorder-functions-by-name",
  "--low-memory-unused",
  "--strip-debug",
  "--strip-producers",
];
// Browsers optimise a whole function at a time, for its next call, so a hot loop must not vanish into its caller.
const KEEP_FUNCTIONS = "--one-caller-inline-max-function-size=60";
const WASM_FEATURES = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

/**
 * Whether the compiler says that it used SIMD. Without it, all works, at half the speed.
 * @param {Uint8Array<ArrayBuffer>} wasm
 */
export function hasSimd(wasm) {
  const sections = WebAssembly.Module.customSections(new WebAssembly.Module(wasm), "target_features");
  return sections.some((section) => Buffer.from(section).includes("simd128"));
}

/** @param {string[]} args */
function buildStep(...args) {
  run("cargo", ["run", "--locked", "--quiet", "--profile", "tool", "-p", "adabbnc-bindgen", "--", ...args]);
}

/**
 * wasm-bindgen ends each import's name with a hash. The module, the page and the worker all hold those, and they do not
 * compress, so they become numbers. These are as long, which leaves the module's layout as it is.
 * @param {string} folder
 */
function numberImports(folder) {
  /** @type {Map<string, string>} */
  const numbers = new Map();
  /** @type {(whole: string, start: string, hash: string) => string} */
  const numbered = (whole, start, hash) => {
    if (!numbers.has(whole)) numbers.set(whole, `${numbers.size}`.padStart(hash.length, "0"));
    return start + numbers.get(whole);
  };
  for (const file of ["core.js", "core_bg.wasm"].map((name) => join(root, folder, name)))
    writeFileSync(file, readFileSync(file, "latin1").replace(/(__wbg_\w+_)([0-9a-f]{16})/g, numbered), "latin1");
}

/**
 * Nothing here is freed by `using`. The line that allows it keeps each class in every bundle, also in the worker's.
 * @param {string} folder
 */
function dropDisposers(folder) {
  const bindings = join(root, folder, "core.js");
  writeFileSync(bindings, readFileSync(bindings, "utf8").replace(/^if \(Symbol\.dispose\).*\n/gm, ""));
}

/** @param {keyof typeof FEATURES} name */
export async function buildWasm(name) {
  const folder = `www/generated/${name}`;
  await whenChanged(`${folder}/.stamp`, INPUTS, async () => {
    const { cargo, flags, env } = wasmToolchain();
    say(`building the ${name} in WebAssembly; the first time takes a few minutes`);
    const build = [
      "rustc",
      "--locked",
      "--release",
      "-p",
      "adabbnc",
      "--lib",
      "--crate-type",
      "cdylib",
      "--features",
      `${FEATURES[name]},aligned-allocator`,
    ];
    const forCrate = ["-Copt-level=2", ...SIZE_FLAGS, BRIEF_PANICS];
    run(cargo, [...build, "--target", TARGET, "--target-dir", wasmTargetFolder, ...flags, "--", ...forCrate], {
      env: { RUSTC_BOOTSTRAP: "adabbnc", ...env },
    });
    const raw = join(wasmTargetFolder, TARGET, "release", "adabbnc.wasm");
    if (!hasSimd(readFileSync(raw)))
      fail("the WebAssembly was built without simd128. Check the flags that Cargo is given.");
    buildStep("bind", raw, folder);
    const wasm = join(root, folder, "core_bg.wasm");
    const features = WASM_FEATURES.map((feature) => `--enable-${feature}`);
    tool("binaryen/bin/wasm-opt", [wasm, ...OPTIMISE, KEEP_FUNCTIONS, ...features, "-o", wasm]);
    numberImports(folder);
    dropDisposers(folder);
    // Packed with xz, the script is a seventh smaller on the wire than with the gzip that browsers can undo themselves.
    writeFileSync(`${wasm}.streams`, intoStreams(readFileSync(wasm)));
    buildStep("pack", `${wasm}.streams`, `${wasm}.xz`);
    const packed = readFileSync(`${wasm}.xz`, "base64");
    writeFileSync(join(root, folder, "packed.ts"), `export const packed: string = "${packed}";\n`);
  });
}

/** The bindings of the built playground, instantiated in this process. */
export async function loadPlayground() {
  const folder = new URL("../../www/generated/playground/", import.meta.url);
  /** @type {typeof import("../../www/generated/playground/core.js")} */
  const core = await import(new URL("core.js", folder).href);
  core.initSync({ module: readFileSync(new URL("core_bg.wasm", folder)) });
  return core;
}
