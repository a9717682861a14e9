import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";

export const projectFile = (path) => readFileSync(join(root, path));
export const fixture = (name) => projectFile(`www/tests/fixtures/${name}`).toString().trim();

/** A file of the real MovieLens data, if MOVIELENS_DIR or data/ has it. */
export function realData(name) {
  const given = process.env.MOVIELENS_DIR;
  const folders = given ? [given, join(given, "ml-100k"), join(given, "..")] : [join(root, "data")];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "adabbnc-test-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A loopback server on a port, and so an origin, of its own. */
export async function listen(handle) {
  const server = createServer(handle).listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  const { port } = server.address();
  return { port, url: `http://127.0.0.1:${port}/`, close: () => server.close().closeAllConnections() };
}

/** Announces a long body, and hangs up part of the way through. */
export function cutShort(response) {
  response.writeHead(200, { "content-length": 100_000 });
  response.write("1\t1\t5\n2\t1\t3\n", () => response.destroy());
}

/** Twenty users, of whom the odd ones like the odd films. User 1 has not seen films 7 and 8. */
export function tasteRatings(separator = "\t") {
  const cells = Array.from({ length: 160 }, (_, cell) => [(cell >> 3) + 1, (cell % 8) + 1]);
  const rows = cells.filter(([user, item]) => user > 1 || item < 7);
  return rows.map(([user, item]) => `${[user, item, user % 2 === item % 2 ? 5 : 1].join(separator)}\n`).join("");
}
