// The three grounds on which the front page opens, and the sentence that says who won there and why.

/** @typedef {"win" | "tie" | "loss"} Outcome for AdaBBNC */

/**
 * `why` explains the `usual` outcome. From a start that gives another, the sentence says what happens `mostly`.
 * @type {Record<string, { usual: Outcome, why: string, mostly: string }>}
 */
export const GROUNDS = {
  dome: {
    usual: "win",
    why: "The ground curves down, where AdaPGNC brakes and AdaBBNC brakes less.",
    mostly: "From nearly every other start on the dome, AdaBBNC wins.",
  },
  bowl: {
    usual: "tie",
    why: "The ground curves up everywhere, and there the two rules take the same steps.",
    mostly: "Where the ground curves up, the two rules differ only by rounding.",
  },
  "narrow-well": {
    usual: "loss",
    why: "The ground curves down on the way in, and AdaBBNC's longer steps overshoot the bottom by more.",
    mostly: "Over all starts around this well, AdaBBNC loses more often than it wins.",
  },
};

export const FIRST_GROUND = "dome";

/**
 * Who won, and the rest of the sentence. Nothing until both runs have ended.
 * @param {string} ground
 * @param {({ status: string, iterations: number, message: string } | undefined)[]} results of AdaBBNC and AdaPGNC
 * @returns {[winner: string, rest: string] | undefined}
 */
export function verdict(ground, [ours, theirs]) {
  const story = GROUNDS[ground];
  if (!story || !ours || !theirs) return undefined;
  if ([ours, theirs].some(({ status, message }) => status !== "converged" || message.startsWith("Rescued")))
    return ["No winner", " from this start. The lines under the figure say how each run ended."];
  const [a, b] = [ours.iterations, theirs.iterations];
  if (a + b === 0) return ["No race", ": the start is already a stationary point. Move it."];
  const outcome = a < b ? "win" : a > b ? "loss" : "tie";
  const reason = outcome === story.usual ? story.why : story.mostly;
  const count = `${Math.min(a, b)} iteration${Math.min(a, b) === 1 ? "" : "s"}`;
  if (outcome === "tie") return ["AdaBBNC and AdaPGNC tie", `, at ${count} each. ${reason}`];
  const [winner, loser] = outcome === "win" ? ["AdaBBNC", "AdaPGNC"] : ["AdaPGNC", "AdaBBNC"];
  return [`${winner} wins`, `, in ${count} to ${loser}'s ${Math.max(a, b)}. ${reason}`];
}
