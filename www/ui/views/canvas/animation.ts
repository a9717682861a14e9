// A race as an animated GIF, which plays in any program for slides.
import { GIFEncoder, nearestColorIndex, quantize } from "gifenc";
import type { Moment } from "../moment.js";
import { asCanvas, layOut, type Size } from "./sheet.js";

const MOST_FRAMES = 80;
const PIXEL_RATIO = 1.5;
const WHOLE_MILLISECONDS = 6000;
const LONGEST_FRAME_MILLISECONDS = 400;
const LAST_FRAME_MILLISECONDS = 2000;
/** This place in the palette stands for "as in the frame before", which makes the file many times smaller. */
const UNCHANGED = 255;
const EXACT_COLORS = 64;
const KEEP_FRAME = 1;

const channelsOf = (pixel: number): number[] => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

/** gifenc rounds each channel to five or six bits, which tints a landscape's greys. So the commonest colours stay exact. */
function paletteOf(rgba: Uint8ClampedArray): number[][] {
  const counts = new Map<number, number>();
  for (const pixel of new Uint32Array(rgba.buffer)) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, EXACT_COLORS);
  return [...commonest.map(([pixel]) => channelsOf(pixel)), ...quantize(rgba, UNCHANGED - EXACT_COLORS)];
}

function placeFinder(palette: number[][]): (pixel: number) => number {
  const places = new Map<number, number>();
  return (pixel) => {
    const place = places.get(pixel) ?? nearestColorIndex(palette, channelsOf(pixel));
    places.set(pixel, place);
    return place;
  };
}

/** It ends at the moment given, unless that is the start. Rejects if the race is replaced meanwhile. */
export async function animate(moment: Moment, size: Size): Promise<Blob> {
  const { race, look } = moment;
  const width = Math.ceil(PIXEL_RATIO * size.width);
  const height = Math.ceil(PIXEL_RATIO * size.height);
  const pixelsAt = (position: number | undefined): Uint8ClampedArray => {
    race.signal.throwIfAborted();
    const canvas = asCanvas(layOut({ ...moment, look: { ...look, position } }, size), PIXEL_RATIO);
    return (canvas.getContext("2d") as CanvasRenderingContext2D).getImageData(0, 0, width, height).data;
  };

  const end = look.position || undefined;
  const whole = race.record.extent(look.measure);
  const extent = end ?? whole;
  const frames = Math.min(MOST_FRAMES, Math.round((race.record.extent("iterations") * extent) / whole) || 0);
  const delay = Math.min(LONGEST_FRAME_MILLISECONDS, WHOLE_MILLISECONDS / frames);
  // Half-way, the picture has the colours of both the past and the future.
  const palette = paletteOf(pixelsAt(extent / 2));
  const placeOf = placeFinder(palette);
  const fullPalette = Array.from({ length: UNCHANGED + 1 }, (_, place) => palette[place] ?? [0, 0, 0]);
  const gif = GIFEncoder();
  let last: Uint8Array | undefined;
  for (let frame = 0; frame <= frames; frame++) {
    const isLast = frame === frames;
    const colors = Uint8Array.from(new Uint32Array(pixelsAt(isLast ? end : (extent * frame) / frames).buffer), placeOf);
    const changes = colors.map((color, place) => (color === last?.[place] ? UNCHANGED : color));
    gif.writeFrame(changes, width, height, {
      palette: last ? undefined : fullPalette,
      delay: isLast ? LAST_FRAME_MILLISECONDS : delay,
      transparent: true,
      transparentIndex: UNCHANGED,
      dispose: KEEP_FRAME,
    });
    last = colors;
    await new Promise((resolve) => setTimeout(resolve));
  }
  gif.finish();
  return new Blob([gif.bytes()], { type: "image/gif" });
}
