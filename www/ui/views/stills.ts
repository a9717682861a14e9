// The steps of a talk as still pictures: beside their sentences on a handout, or as files for slides.
import { strToU8, Zip, ZipPassThrough } from "fflate";
import { download } from "../data/download.js";
import { configAt, type Step } from "../element/steps.js";
import { positionOf } from "../runs/player.js";
import { asPng, layOut, type Size } from "./canvas/sheet.js";
import type { Context } from "./context.js";
import { type Moment, momentOf } from "./moment.js";
import { sentenceAs } from "./sentence.js";

const STILL_SIZE: Size = { width: 800, height: 400 };
const PIXEL_RATIO = 2.4;

export function momentAt(context: Context, step: Step): Moment {
  const { session, race } = context;
  const config = configAt(session.doc.authored, step);
  return momentOf(context, session.stage.runsAtOnce(config, race), {
    config,
    position: positionOf(step.at),
    lane: Math.min(config.display?.inspected ?? 0, config.methods.length - 1),
    isInspecting: Boolean(config.display?.panels?.includes("inspector")),
  });
}

/** Whether the time ran out before the runs had come as far as this moment. */
export const isCutShort = ({ race, study, look }: Moment): boolean =>
  !(study ?? race).isDone &&
  (study !== undefined || (look.position ?? Infinity) > race.reach(look.measure ?? "iterations"));

function frame(step: Step, name: string): string {
  return String.raw`\begin{frame}
\includegraphics[width=\linewidth]{${name}}\par\medskip
${sentenceAs("latex", step)}
\end{frame}
`;
}

function zipped(files: [name: string, bytes: Uint8Array][]): Blob {
  const pieces: BlobPart[] = [];
  const zip = new Zip((_, piece) => pieces.push(piece as Uint8Array<ArrayBuffer>));
  for (const [name, bytes] of files) {
    const file = new ZipPassThrough(name);
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  return new Blob(pieces);
}

/** One PNG a step, with the sentences as plain text and as Beamer's frames. */
export async function saveStills(context: Context, size: Size = STILL_SIZE): Promise<void> {
  const { steps } = context;
  const nameOf = (index: number): string => `step-${`${index + 1}`.padStart(2, "0")}.png`;
  const files: [string, Uint8Array][] = [];
  for (const [index, step] of steps.entries()) {
    const moment = momentAt(context, step);
    if (isCutShort(moment))
      throw new Error(`Step ${index + 1} takes too long to compute at once. Go to it, and export it from there.`);
    const png = await asPng(layOut(moment, size), PIXEL_RATIO);
    files.push([nameOf(index), new Uint8Array(await png.arrayBuffer())]);
  }
  files.push(["sentences.txt", strToU8(steps.map((step) => `${sentenceAs("plain", step)}\n`).join(""))]);
  files.push(["frames.tex", strToU8(steps.map((step, index) => frame(step, nameOf(index))).join(""))]);
  download("steps.zip", zipped(files), "application/zip");
}
