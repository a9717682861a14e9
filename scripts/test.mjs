// Every check, or only the stages named: lint, rust, node, browser.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "./lib/bundle.mjs";
import { ensurePackages } from "./lib/packages.mjs";
import { fail, root, run, say, tool } from "./lib/shell.mjs";
import { ensureLinters, TARGET, wasmToolchain } from "./lib/toolchain.mjs";
import { wasmTargetFolder } from "./lib/wasm.mjs";

const DENY = ["--", "-D", "warnings"];

/** @param {string} folder */
const filesIn = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

const STAGES = {
  lint() {
    ensureLinters();
    run("cargo", ["fmt", "--all", "--check"]);
    run("cargo", ["fmt", "--check", "--manifest-path", "crate/fuzz/Cargo.toml"]);
    run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--all-features", ...DENY]);
    run("cargo", ["clippy", "--locked", ...DENY]);
    run("cargo", ["clippy", "--locked", "--features", "wasm", ...DENY]);
    run("cargo", ["clippy", "--locked", "--no-default-features", ...DENY]);
    const { clippy, flags, env } = wasmToolchain();
    const wasm = [
      "--release",
      "--features",
      "playground,aligned-allocator",
      "--target",
      TARGET,
      "--target-dir",
      wasmTargetFolder,
      ...flags,
    ];
    run(clippy, ["clippy", "--locked", ...wasm, ...DENY], { env });
    tool("@biomejs/biome/bin/biome", ["ci", "--error-on-warnings"]);
    tool("typescript/bin/tsc", []);
  },
  rust() {
    // The tests on real data are the only ignored ones.
    const folder = process.env.MOVIELENS_DIR;
    const lacking = folder && existsSync(join(folder, "libsvm")) ? [] : ["--skip", "libsvm_sets"];
    const withRealData = folder ? ["--", "--include-ignored", ...lacking] : [];
    run("cargo", ["test", "--locked", "--features", "plot", ...withRealData]);
    run("cargo", ["test", "--locked", "--no-default-features", "--test", "open_core"]);
    run("cargo", ["doc", "--locked", "--no-deps", "--features", "plot"], { env: { RUSTDOCFLAGS: "-D warnings" } });
    run("cargo", ["package", "--locked", "--allow-dirty", "-p", "adabbnc"]);
  },
  node() {
    run(process.execPath, ["--test", "--test-concurrency=1", "--test-reporter=spec", ...filesIn("www/tests/node")]);
  },
  browser() {
    tool("@playwright/test/cli.js", ["test", "--config", "www/tests/playwright.config.mjs"]);
  },
};

/** `lint` is among them because TypeScript checks the page against the types that the build generates. */
const NEED_THE_BUILD = ["lint", "node", "browser"];

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in STAGES));
if (unknown) fail(`there is no stage ${unknown}. Choose from: ${Object.keys(STAGES).join(", ")}.`);
await ensurePackages();
const stages = Object.entries(STAGES).filter(([name]) => chosen.length === 0 || chosen.includes(name));
if (stages.some(([name]) => NEED_THE_BUILD.includes(name))) await build();
for (const [name, stage] of stages) {
  say(`checking: ${name}`);
  stage();
}
