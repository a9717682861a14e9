// The front page before its visitor has begun to work: three grounds, one sentence and a few controls.
import { type Config, DEFAULT_CONFIG } from "../ui/config/config.js";
import { isEqual } from "../ui/config/given.js";
import type { Link } from "../ui/document/link.js";
import type { Playground } from "../ui/element/playground.js";
import { GROUNDS, verdict } from "./grounds.mjs";

/** The last three show nothing on these grounds. They let a dropped file in. */
const FEW_CONTROLS = "problem compare inspector play scrubber results luck ratings data formula";

export const linkTo = (ground: string): Link => ({ ...DEFAULT_CONFIG, problem: { kind: ground }, page: {} });

/** Moving the start or the view is still play. Any other change is work. */
export function isOpening({ x0, display = {}, ...config }: Config, drawer: string | undefined): boolean {
  const { view, ...shown } = display;
  const { kind } = config.problem;
  const isUsual = isEqual({ ...config, ...shown }, { ...DEFAULT_CONFIG, problem: { kind } });
  return isUsual && Object.hasOwn(GROUNDS, kind) && drawer === undefined;
}

const isWorking = (): boolean => document.body.classList.contains("working");

/** It lasts until the visitor goes to another address, so that the controls never go from under their hand. */
export function setWorking(isOn: boolean): void {
  document.body.classList.toggle("working", isOn);
}

function tell({ session, results }: Playground): void {
  const ground = session.player.race?.config.problem.kind;
  const [winner, rest = ""] = (ground && verdict(ground, results)) || [];
  const line = document.getElementById("verdict") as HTMLElement;
  if (winner && line.textContent !== winner + rest)
    line.replaceChildren(Object.assign(document.createElement("b"), { textContent: winner }), rest);
}

export function followOpening(figure: Playground): void {
  const { session } = figure;
  const buttons = document.querySelectorAll<HTMLElement>("[data-ground]");
  const follow = (): void => {
    const { config, look } = session.doc;
    if (session.player.race && !isOpening(config, look.drawer)) setWorking(true);
    figure.openingControls = isWorking() ? undefined : FEW_CONTROLS;
    if (isWorking() || !session.player.race) return;
    for (const button of buttons) button.ariaPressed = `${button.dataset.ground === config.problem.kind}`;
    tell(figure);
  };
  follow();
  for (const type of ["documentchange", "statechange", "step"]) figure.addEventListener(type, follow);
  for (const button of buttons)
    button.addEventListener("click", () => figure.open(() => session.open(linkTo(`${button.dataset.ground}`), "play")));
  document.getElementById("work")?.addEventListener("click", async () => {
    await figure.open(() => session.look({ drawer: "none" }));
    follow();
    await figure.updateComplete;
    // The button has gone, and would take the focus with it.
    figure.shadowRoot?.querySelector<HTMLElement>(".problem")?.focus({ preventScroll: true });
  });
}
