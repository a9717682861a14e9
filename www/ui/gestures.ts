// Moving the start and the view of a landscape, by mouse, touch and keyboard.
import type { Display, View } from "./config.js";
import { withDisplay } from "./edits.js";
import type { PlotElement } from "./plot-element.js";
import type { Session } from "./session.js";

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** A press that moves less than this many pixels is a click. */
const CLICK_PIXELS = 4;

export class Gestures {
  #pointers = new Map<number, PointerEvent>();
  #press: PointerEvent | undefined;
  #holdsStart = false;

  constructor(
    private readonly session: Session,
    private readonly plot: () => PlotElement | null,
  ) {}

  get #view(): View | undefined {
    const frame = this.plot()?.frame;
    if (frame) return [frame.x.low, frame.x.high, frame.y.low, frame.y.high];
    return this.session.config.display?.view ?? this.session.player.race?.facts.view ?? undefined;
  }

  show(changes: Display): void {
    if ((changes.view ?? []).every(Number.isFinite)) this.session.attempt(withDisplay(this.session.config, changes));
  }

  /** Scales the view by `factor` around a point, by default its centre. */
  zoom(factor: number, around?: [number, number]): void {
    const view = this.#view;
    if (!view) return;
    const centre = around ?? [(view[0] + view[1]) / 2, (view[2] + view[3]) / 2];
    this.show({ view: view.map((edge, i) => centre[i < 2 ? 0 : 1] + (edge - centre[i < 2 ? 0 : 1]) * factor) as View });
  }

  #pan(dx: number, dy: number): void {
    this.show({ view: this.#view?.map((edge, i) => edge + (i < 2 ? dx : dy)) as View });
  }

  #turn([turn, tilt]: [number, number], right: number, down: number): void {
    this.show({ surface: [turn + right, Math.max(0.05, Math.min(Math.PI / 2, tilt + down))] });
  }

  /** Rounded to about a pixel, so that links and labels hold no false digits. */
  #moveStart(point: number[] | undefined): void {
    const [view, race] = [this.#view, this.session.player.race];
    if (!point || !view || !race) return;
    const digits = Math.max(0, Math.min(100, Math.ceil(-Math.log10((view[1] - view[0]) / 500))));
    const x0 = point.slice(0, race.facts.dimension).map((value) => Number(value.toFixed(digits)) + 0);
    this.session.attempt({ ...this.session.config, x0 });
  }

  down = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    this.plot()?.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, event);
    this.#holdsStart = (event.target as Element).matches(".handle");
    this.#press = this.#pointers.size === 1 ? event : undefined;
  };

  move = (event: PointerEvent): void => {
    const [last, plot, surface] = [
      this.#pointers.get(event.pointerId),
      this.plot(),
      this.session.config.display?.surface,
    ];
    const apart = (a: PointerEvent, b: PointerEvent): number =>
      Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (!last || !plot || (this.#press && !this.#holdsStart && apart(this.#press, event) < CLICK_PIXELS)) return;
    this.#press = undefined;
    this.#pointers.set(event.pointerId, event);
    const other = [...this.#pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    const [from, to] = [plot.pointAt(last), plot.pointAt(event)];
    if (other) this.zoom(apart(last, other) / apart(event, other), plot.pointAt(other));
    else if (this.#holdsStart) this.#moveStart(to);
    else if (from && to) this.#pan(from[0] - to[0], from[1] - to[1]);
    else if (surface) this.#turn(surface, (event.clientX - last.clientX) / 120, (event.clientY - last.clientY) / 120);
  };

  up = (event: PointerEvent): void => {
    if (this.#press && event.type === "pointerup") this.#moveStart(this.plot()?.pointAt(event));
    this.#pointers.delete(event.pointerId);
    this.#press = undefined;
  };

  /** A plain wheel is left to scroll the page. A trackpad's pinch arrives with ctrlKey. */
  wheel = {
    passive: false,
    handleEvent: (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(Math.exp(Math.max(-30, Math.min(30, event.deltaY)) / 120), this.plot()?.pointAt(event));
    },
  };

  key = (event: KeyboardEvent): void => {
    const [arrow, view, { config, player }] = [ARROWS[event.key], this.#view, this.session];
    const zoom = { "+": 0.8, "=": 0.8, "-": 1.25 }[event.key];
    if (!view || !(arrow || zoom) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [right = 0, up = 0] = arrow ?? [];
    const stride = (view[1] - view[0]) / 50;
    const [x = 0, y = 0] = config.x0 ?? player.race?.start ?? [];
    if (zoom) this.zoom(zoom);
    else if (event.shiftKey) this.#pan(4 * stride * right, 4 * stride * up);
    else if (config.display?.surface) this.#turn(config.display.surface, 0.15 * right, -0.1 * up);
    else this.#moveStart([x + stride * right, y + stride * up]);
  };
}
