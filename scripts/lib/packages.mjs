import { existsSync } from "node:fs";
import { join } from "node:path";
import { fail, root, run, say } from "./shell.mjs";
import { whenChanged } from "./stamp.mjs";

/** Installs the npm packages if the lock file has changed since the last time. */
export async function ensurePackages() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`Node 20.19 or later is needed; this is ${process.version}.`);
  await whenChanged("node_modules/.adabbnc-stamp", ["package-lock.json"], () => {
    // Under `prepare`, npm has just installed them itself.
    if (process.env.npm_lifecycle_event === "prepare" && existsSync(join(root, "node_modules/vite"))) return;
    say("installing the npm packages");
    const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--no-dry-run"];
    run("npm", args, { shell: process.platform === "win32", stdio: ["ignore", 2, 2] });
  });
}
