// A figure on paper, whether or not it has been on screen.
import type { Session } from "../document/session.js";
import { positionOf } from "../runs/player.js";
import { dispose } from "../runs/runs.js";
import { configAt, type Step } from "./steps.js";

/**
 * It stands at the given step, or where the reader has paused it, or else at its author's `at` or its end. Returns what
 * brings the screen's figure back.
 */
export function showOnPaper(session: Session, step: Step | undefined): () => void {
  const { player, doc, stage } = session;
  const { race, study, position, isPlaying, moment } = player;
  if (!race || stage.refusal) return () => {};
  const config = step ? configAt(doc.authored, step) : doc.config;
  const printed = stage.runsAtOnce(config, race);

  session.printed = config;
  player.load(printed.race, printed.study);
  const isPaused = moment > 0 && moment < Infinity;
  player.position = !step && isPaused ? moment : positionOf(step?.at ?? config.display?.at ?? "end");

  return () => {
    if (player.race === printed.race) {
      player.load(race, study);
      player.position = position;
      if (isPlaying) moment < Infinity ? player.playTo(moment) : position < Infinity ? player.play() : player.follow();
    } else dispose({ race, study });
    session.printed = undefined;
  };
}
