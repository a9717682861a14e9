// The package and the crate, used from outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { createServer } from "vite";
import { CHROMIUM_FLAGS, ensureChromium } from "../../../scripts/lib/browser.mjs";
import { root } from "../../../scripts/lib/shell.mjs";
import { scratchFolder } from "../support.mjs";

// The builds below reuse the compiled dependencies.
const env = { ...process.env, CARGO_TARGET_DIR: process.env.CARGO_TARGET_DIR ?? join(root, "target") };
const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: "pipe",
    shell: command === "npm" && process.platform === "win32",
  });

/** A repository of the working tree as it is, committed or not. */
function snapshot() {
  const folder = scratchFolder();
  const files = run(root, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  for (const file of files.filter((file) => existsSync(join(root, file)))) cpSync(join(root, file), join(folder, file));
  for (const args of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Snapshot"],
  ])
    run(folder, "git", ...args);
  return pathToFileURL(folder).href;
}

const repository = snapshot();

const PROGRAM = `import "adabbnc/playground";
import { init, Solver } from "adabbnc";
await init();
export const { status } = new Solver({ problem: { kind: "rosenbrock" }, method: { kind: "adabbnc", tau: 0.5 } }).run();
console.log(status);
`;
const MISUSE = `// @ts-expect-error: AdaPGNC has no tau.
new Solver({ problem: "beale", method: { kind: "adapgnc", tau: 1 } });
document.querySelector("adabbnc-playground")?.load({ problem: "beale" });
`;
const PAGE = `<adabbnc-playground problem="lasso" autoplay></adabbnc-playground>
<script type="module">import "adabbnc/playground"; import { status } from "./solve.mjs"; document.title = status;</script>`;

async function installAndUse(source) {
  const app = scratchFolder();
  const files = { "package.json": "{}", "solve.mjs": PROGRAM, "typed.mts": PROGRAM + MISUSE, "index.html": PAGE };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(app, name), content);
  run(app, "npm", "install", "--no-audit", "--no-fund", source);
  assert.equal(
    execFileSync(process.execPath, ["solve.mjs"], { cwd: app, env: {}, encoding: "utf8" }).trim(),
    "converged",
  );
  run(
    app,
    process.execPath,
    join(root, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--noEmit",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.mts",
  );
  const server = await (
    await createServer({ root: app, logLevel: "error", server: { host: "127.0.0.1", port: 0 } })
  ).listen();
  const browser = await chromium.launch({ executablePath: await ensureChromium(), args: CHROMIUM_FLAGS });
  try {
    const page = await browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForSelector('[state="finished"]', { timeout: 90_000 });
    await page.waitForFunction('document.title === "converged"');
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

test("the tarball solves a problem in Node and in a Vite app", async () => {
  const folder = scratchFolder();
  await installAndUse(
    join(folder, run(root, "npm", "pack", "--silent", "--pack-destination", folder).trim().split("\n").at(-1)),
  );
});

test("so does a git URL", () => installAndUse(`git+${repository}`));

test("the crate works as a git dependency, without the web dependencies", () => {
  const app = scratchFolder();
  mkdirSync(join(app, "src"));
  cpSync(join(root, "crate/examples/own_problem.rs"), join(app, "src/main.rs"));
  cpSync(join(root, "Cargo.lock"), join(app, "Cargo.lock"));
  writeFileSync(
    join(app, "Cargo.toml"),
    `[package]\nname = "app"\nedition = "2024"\n[dependencies]\nadabbnc = { git = "${repository}" }\n`,
  );
  assert.equal(run(app, "cargo", "run", "--quiet").match(/Converged after/g).length, 3);
  assert.doesNotMatch(run(app, "cargo", "tree"), /wasm-bindgen|web-sys|js-sys|plotters/);
});
