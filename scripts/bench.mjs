// Prints the table of docs/performance.md. Name benchmarks to run only those.
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { build } from "./lib/bundle.mjs";
import { ensurePackages } from "./lib/packages.mjs";
import { fail } from "./lib/shell.mjs";

await ensurePackages();
await build();
// These need the packages that were just installed.
const { ensureMovieLens } = await import("./lib/movielens.mjs");
const { openRig } = await import("./bench/rig.mjs");
if (!ensureMovieLens()) fail("the benchmarks need MovieLens-100K.");
const benchmarks = {
  ...(await import("./bench/kernels.mjs")),
  ...(await import("./bench/tables.mjs")),
  ...(await import("./bench/arrays.mjs")),
  ...(await import("./bench/terms.mjs")),
  ...(await import("./bench/page.mjs")),
};
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in benchmarks));
if (unknown) fail(`there is no benchmark ${unknown}. Choose from: ${Object.keys(benchmarks).join(", ")}.`);

/** Linux's counts of the time spent in user code, and of the time that a virtual machine's host withheld. */
function ticks() {
  const counts = existsSync("/proc/stat") ? readFileSync("/proc/stat", "utf8").split(/\s+/).map(Number) : [];
  return { working: (counts[1] ?? 0) + (counts[2] ?? 0), withheld: counts[8] ?? 0 };
}

const before = ticks();
const rig = await openRig();
try {
  console.log(
    `${cpus()[0]?.model}, ${cpus().length} cores; Chromium ${rig.browser.version()}; ${await rig.python("versions")}\n`,
  );
  console.log("| work; peer | ours | peer | ours / peer (quartiles) | target |\n|---|---|---|---|---|");
  for (const [name, benchmark] of Object.entries(benchmarks)) {
    if (chosen.length === 0 || chosen.includes(name)) await benchmark(rig);
  }
  const after = ticks();
  const share = (after.withheld - before.withheld) / (after.working - before.working);
  if (share > 0) console.log(`\nThe host withheld the cores for ${(100 * share).toFixed(1)}% as long as they worked.`);
} finally {
  await rig.close();
}
