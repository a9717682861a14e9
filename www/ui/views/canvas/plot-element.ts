// A canvas that stays sharp at any size and pixel ratio, and is redrawn only when its picture changes.
import type { Axis, Display, View } from "../../config/config.js";
import { windowOf } from "../../element/host-window.js";
import { isSideways } from "./swipe.js";
import { Tip } from "./tip.js";

export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
  x: { low: number; high: number; isLog: boolean };
  y: { low: number; high: number; isLog: boolean };
}

export interface Figure {
  plot: string;
  dark: boolean;
  legend?: boolean;
  measure?: Axis;
  position?: number;
  selected?: number;
  arrows?: boolean;
  partings?: boolean;
  hideXLabels?: boolean;
  display?: Display;
}

export type SizedFigure = Figure & { width: number; height: number };

export interface Drawable {
  revision: number;
  /** Aborts when the record is freed. */
  signal: AbortSignal;
  record: {
    draw(canvas: HTMLCanvasElement, figure: object): Frame | null;
    svg(figure: object): string;
    pgfplots(figure: object): string;
  };
}

export interface Picture {
  source: Drawable;
  figure: Figure;
  /** Names the landscape's ground, which is kept as an image while this stays the same. */
  ground?: string;
  /** On paper, a wide figure is drawn narrower, and not scaled down with its type. */
  isOnPaper?: boolean;
  /** The point that can be dragged, for placing its handle. */
  handle?: number[];
  /** Is told where the axes are, after each drawing. */
  drawn?: (frame: Frame | null) => void;
  /** The values at a point, one a line. */
  read?: (point: [number, number], frame: Frame) => string[] | undefined;
}

export const viewOf = ({ x, y }: Frame): View => [x.low, x.high, y.low, y.high];

type PointerPlace = { clientX: number; clientY: number };

/** Some browsers refuse a canvas of more pixels than about this. */
const MOST_PIXELS = 16e6;
const PAPER_WIDTH = 700;
const PAPER_PIXEL_RATIO = 2;

/** Empties a canvas at this size in device pixels. Resizing reallocates it, so that is done only if needed. */
function clear(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) {
    canvas.width = width;
    canvas.height = height;
  }
  canvas.getContext("2d")?.clearRect(0, 0, width, height);
}

/** 0 at the low end of an axis, and 1 at the high end. */
const shareOf = (value: number, { low, high }: Frame["x"]): number => (value - low) / (high - low);

export class PlotElement extends HTMLElement {
  frame: Frame | null = null;
  readonly #canvas = document.createElement("canvas");
  #ground: HTMLCanvasElement | undefined;
  #groundKey = "";
  #picture: Picture | undefined;
  #drawn: { source: Drawable; key: string } | undefined;
  #size = { width: 0, height: 0 };
  #figureWidth = 0;
  /** How much the figure is enlarged, as on a projector. */
  #scale = 1;
  #observer: ResizeObserver | undefined;
  readonly #tip = new Tip(this);
  /** The press of a pointer that is down, until it is known not to be a swipe. */
  #press: PointerEvent | undefined;

  constructor() {
    super();
    this.addEventListener("pointerdown", (event) => {
      this.#press = event;
      this.#tip.hide();
    });
    this.addEventListener("pointermove", (event) => this.#hover(event));
    this.addEventListener("pointerleave", () => this.#tip.hide());
  }

  /** Whether this move is part of a drag across the plot. */
  isDragged(event: PointerEvent): boolean {
    if (this.#press && isSideways(this.#press, event)) this.#press = undefined;
    return event.buttons === 1 && !this.#press;
  }

  #hover(event: PointerEvent): void {
    const { frame } = this;
    const point = event.buttons === 0 ? this.pointAt(event) : undefined;
    const isOn = (value: number, axis: Frame["x"]): boolean => axis.low <= value && value <= axis.high;
    const isLive =
      frame && point && isOn(point[0], frame.x) && isOn(point[1], frame.y) && !this.#picture?.source.signal.aborted;
    const lines = isLive && this.#picture?.read?.(point, frame);
    if (lines) this.#tip.show(lines, this.#pixelAt(event));
    else this.#tip.hide();
  }

  #resized = (): void => {
    this.#size = { width: this.clientWidth, height: this.clientHeight };
    this.#figureWidth = this.closest(".figure")?.clientWidth ?? 0;
    this.#scale = Number(getComputedStyle(this).getPropertyValue("--adabbnc-scale")) || 1;
    // Drawn here, a row of charts would make one long task with the frame's layout and painting.
    if (this.#picture?.ground === undefined) setTimeout(() => this.#draw());
    else this.#draw();
  };

  connectedCallback(): void {
    // The plotter accepts only a context of the script's own window, so it is made before the canvas can leave that.
    this.#canvas.getContext("2d");
    this.prepend(this.#canvas);
    this.#observer = new (windowOf(this).ResizeObserver)(this.#resized);
    try {
      // This box also changes with the zoom and the screen's pixel ratio.
      this.#observer.observe(this, { box: "device-pixel-content-box" });
    } catch {
      this.#observer.observe(this);
    }
  }

  disconnectedCallback(): void {
    this.#observer?.disconnect();
  }

  /** Unset while the figure is off screen. */
  set picture(picture: Picture | undefined) {
    this.#picture = picture;
    // Setting a canvas's font brings all styles up to date, so drawing waits for the end of the render.
    queueMicrotask(() => this.#draw());
  }

  /** In the plot's own pixels, whatever transforms the host page applies. */
  #pixelAt({ clientX, clientY }: PointerPlace): [number, number] {
    const box = this.getBoundingClientRect();
    // Before zoom was standardised, a box was reported without it.
    const unzoom = "currentCSSZoom" in Element.prototype || !CSS.supports("zoom", "2") ? 1 : this.#scale;
    const { width, height } = this.#size;
    return [((clientX / unzoom - box.left) * width) / box.width, ((clientY / unzoom - box.top) * height) / box.height];
  }

  /** The point under the pointer, in the units of the axes. */
  pointAt(place: PointerPlace): [number, number] | undefined {
    if (!this.frame) return undefined;
    const { left, top, width, height, x, y } = this.frame;
    const pixel = this.#pixelAt(place);
    const across = (pixel[0] - left) / width;
    const down = (pixel[1] - top) / height;
    return [x.low + across * (x.high - x.low), y.high - down * (y.high - y.low)];
  }

  #draw(): void {
    const isOnPaper = this.#picture?.isOnPaper;
    const narrowing = isOnPaper ? Math.min(1, PAPER_WIDTH / this.#figureWidth) : 1;
    const [width, height] = [Math.floor(narrowing * this.#size.width), this.#size.height];
    if (!this.#picture || this.#picture.source.signal.aborted || width === 0 || height === 0) return;
    const { source, figure: given, ground } = this.#picture;
    const wanted = isOnPaper ? PAPER_PIXEL_RATIO : this.#scale * windowOf(this).devicePixelRatio;
    const ratio = Math.min(wanted, Math.sqrt(MOST_PIXELS / (width * height)));
    const figure = { ...given, width, height };
    const key = JSON.stringify([figure, source.revision, ground, ratio]);
    if (this.#drawn?.source === source && this.#drawn.key === key) return;
    this.#drawn = { source, key };
    const across = Math.round(width * ratio);
    const down = Math.round(height * ratio);
    clear(this.#canvas, across, down);
    // The box may have a fractional size, and a canvas stretched to it would blur.
    this.#canvas.style.cssText = `width:${width}px;height:${height}px`;
    if (ground !== undefined) {
      const groundKey = JSON.stringify([ground, figure.display, figure.dark, width, height, ratio]);
      this.#ground ??= document.createElement("canvas");
      if (groundKey !== this.#groundKey) {
        clear(this.#ground, across, down);
        source.record.draw(this.#ground, { ...figure, layer: "ground" });
        this.#groundKey = groundKey;
      }
      this.#canvas.getContext("2d")?.drawImage(this.#ground, 0, 0);
    }
    this.frame = source.record.draw(this.#canvas, { ...figure, layer: ground === undefined ? "all" : "paths" });
    this.#placeHandle();
    this.#picture.drawn?.(this.frame);
  }

  /** Over a graph the handle is a whole column, since only x can change. */
  #placeHandle(): void {
    const handle = this.querySelector<HTMLElement>(".handle");
    if (!handle) return;
    const { frame } = this;
    const [x, y] = this.#picture?.handle ?? [];
    if (!frame || x === undefined) {
      handle.hidden = true;
      return;
    }
    const across = shareOf(x, frame.x);
    const up = y === undefined ? 0.5 : shareOf(y, frame.y);
    handle.hidden = Math.min(across, up) < 0 || Math.max(across, up) > 1;
    const left = frame.left + across * frame.width;
    const top = frame.top + (1 - up) * frame.height;
    const height = y === undefined ? `height:${frame.height}px;touch-action:pan-y` : "";
    handle.style.cssText = `left:${left}px;top:${top}px;${height}`;
  }
}
