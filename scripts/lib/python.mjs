import { existsSync } from "node:fs";
import { join } from "node:path";
import { fail, findPython, output, root, run, say } from "./shell.mjs";

/**
 * The interpreter of a git-ignored virtual environment that has these packages.
 * @param {string} name
 * @param {string[]} packages
 */
export function pythonWith(name, packages) {
  const folder = join(root, ".cache", name);
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  if (!existsSync(python)) run(findPython() ?? fail("Python 3 is needed for this."), ["-m", "venv", folder]);
  if (!packages.every((name) => output(python, ["-m", "pip", "show", name]))) {
    say(`installing ${packages.join(", ")} into .cache/${name}`);
    run(python, ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", ...packages]);
  }
  return python;
}
