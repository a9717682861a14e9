// Prints the table of docs/performance.md. Name benchmarks to run only those.
import { cpus } from "node:os";
import { build } from "./lib/bundle.mjs";
import { ensurePackages } from "./lib/packages.mjs";
import { fail } from "./lib/shell.mjs";

await ensurePackages();
await build();
if (!(await import("./lib/movielens.mjs")).ensureMovieLens()) fail("the benchmarks need MovieLens-100K.");
const benchmarks = { ...(await import("./bench/kernels.mjs")), ...(await import("./bench/page.mjs")) };
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in benchmarks));
if (unknown) fail(`there is no benchmark ${unknown}. Choose from: ${Object.keys(benchmarks).join(", ")}.`);

const rig = await (await import("./bench/rig.mjs")).openRig();
try {
  console.log(
    `${cpus()[0]?.model}, ${cpus().length} cores; Chromium ${rig.browser.version()}; ${await rig.python("versions")}\n`,
  );
  console.log("| work; peer | ours | peer | ours / peer (quartiles) | target |\n|---|---|---|---|---|");
  for (const [name, benchmark] of Object.entries(benchmarks)) {
    if (chosen.length === 0 || chosen.includes(name)) await benchmark(rig);
  }
} finally {
  await rig.close();
}
