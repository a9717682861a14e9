import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { format, formatCount } from "../catalog.js";
import type { Axis } from "../config.js";
import type { Context } from "../context.js";
import { withDisplay } from "../edits.js";
import { select, typedValue } from "./parts.js";

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 16];
const AXIS_NAMES: [Axis, string][] = [
  ["iterations", "iterations"],
  ["gradients", "gradients"],
  ["seconds", "seconds"],
];

export function transport({ session }: Context): TemplateResult {
  const { player } = session;
  const { axis, extent, isPlaying } = player;
  const position = Math.min(player.position, extent);
  const shown = axis === "seconds" ? format(position, 2) : formatCount(Math.floor(position));
  const setSpeed = (speed: string): void => {
    player.speed = Number(speed);
  };
  return html`<div class="transport">
    <button class="primary" @click=${() => (isPlaying ? session.pause() : session.play())}>${isPlaying ? "Pause" : "Play"}</button>
    <button aria-label="Back one iteration" @click=${() => player.stepBack()}>Back</button>
    <button @click=${() => player.step()}>Step</button>
    <button @click=${() => session.reset()}>Reset</button>
    <input class="scrubber" type="range" aria-label="Position" aria-valuetext="${shown} ${axis}" max=${extent} step=${axis === "seconds" ? "any" : 1}
      .value=${live(String(axis === "seconds" ? position : Math.floor(position)))} @input=${(event: Event) => player.seek(Number(typedValue(event)))} />
    <span class="counter">${shown}</span>
    ${select("Horizontal axis", AXIS_NAMES, axis, (axis) => session.attempt(withDisplay(session.config, { axis: axis as Axis })))}
    ${select(
      "Speed",
      SPEEDS.map((speed) => [`${speed}`, `${speed}×`]),
      `${player.speed}`,
      setSpeed,
    )}
  </div>`;
}
