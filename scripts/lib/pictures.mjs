// The front page's pictures and its first verdict, made at build time by the code that makes its figure.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FIRST_GROUND, verdict } from "../../www/site/grounds.mjs";
import { WAYS_IN } from "../../www/site/ways-in.mjs";
import { finishedRace } from "./one-thread.mjs";
import { root } from "./shell.mjs";

const POSTER = { width: 440, height: 420 };
const THUMBNAIL = { width: 300, height: 190 };

/** @param {string} site the folder of the built site */
export function addPictures(site) {
  /** @type {(name: string, config: object, figure: object) => void} */
  const draw = (name, config, figure) => {
    const race = finishedRace(config);
    for (const dark of [false, true])
      writeFileSync(join(site, `${name}${dark ? "-dark" : ""}.svg`), race.svg({ ...figure, dark }));
    race.free();
  };
  draw("poster", { problem: FIRST_GROUND }, { ...POSTER, plot: "landscape" });
  for (const [name, { config, plot, pictured }] of Object.entries(WAYS_IN))
    draw(`way-${name}`, pictured ?? config, { ...THUMBNAIL, plot });

  // Those who show a preview of a link take no SVG, and mostly no relative address.
  copyFileSync(join(root, "docs/playground.png"), join(site, "preview.png"));
  const page = join(site, "index.html");
  const preview = process.env.SITE_URL ? new URL("preview.png", process.env.SITE_URL).href : "preview.png";
  const [winner, rest] = verdict(FIRST_GROUND, finishedRace({ problem: FIRST_GROUND }).results) ?? [];
  const markup = readFileSync(page, "utf8")
    .replace('content="preview.png"', `content="${preview}"`)
    .replace('<p id="verdict">', `$&<b>${winner}</b>${rest}`);
  writeFileSync(page, markup);
}
