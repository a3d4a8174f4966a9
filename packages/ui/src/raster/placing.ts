import { inBlocks } from "./blocks.js";
import type { ColorLookup } from "./colors.js";
import { scratch } from "./scratch.js";
import { countOf, stateAt, type PointSeries, type RasterImage } from "./series.js";
import type { Range, Viewport } from "./viewport.js";

/** Points, each with its index in the series. */
export interface Placed {
  readonly index: Int32Array;
  /** `row << 16 | column`, counted from outside the margin. */
  readonly pixel: Int32Array;
}

/** What is drawn on, and how each point looks. */
export interface Job {
  readonly image: RasterImage;
  readonly scale: number;
  /** How far outside the image a point can be. */
  readonly margin: number;
  readonly colors: ColorLookup;
  /** The key of the stamp of all points, or of each. */
  readonly keyOf: number | ((index: number) => number);
}

/** What `project` does, as two numbers that a tight loop can use. */
function slopeOf([from, to]: Range, pixels: number, log = false): Range {
  const warp = (value: number) => (log ? Math.log(value) : value / 2);
  return [warp(from), pixels / (warp(to) - warp(from))];
}

/** From values to the pixels of an image and its margin. */
interface Lens {
  readonly logX: boolean;
  readonly logY: boolean;
  /**
   * Each axis' origin and slope, the margin, the width and the height. From a typed array, V8
   * knows them for numbers, and does not unwrap them anew for each point.
   */
  readonly numbers: Float64Array;
}

/** Appends the points in sight to the first `count` of `placed`, and gives the new count. */
function placeBlock(
  { x, y }: Pick<PointSeries, "x" | "y">,
  { logX, logY, numbers }: Lens,
  { index, pixel }: Placed,
  count: number,
  start: number,
  end: number,
): number {
  const originX = numbers[0],
    perX = numbers[1],
    originY = numbers[2],
    perY = numbers[3],
    margin = numbers[4],
    width = numbers[5],
    height = numbers[6];
  count |= 0;
  for (let i = start | 0; i < end; i++) {
    const left = ((logX === true ? Math.log(x[i]) : x[i] * 0.5) - originX) * perX + margin;
    const top = ((logY === true ? Math.log(y[i]) : y[i] * 0.5) - originY) * perY + margin;
    // Writing every point, and counting only those in sight, spares the processor a guess.
    index[count] = i;
    pixel[count] = (top << 16) | left;
    count += +(left >= 0) & +(left < width) & +(top >= 0) & +(top < height);
  }
  return count;
}

/** The points that fall on an image, or within `margin` pixels of it. */
export function place(
  series: PointSeries,
  viewport: Viewport,
  image: RasterImage,
  margin: number,
): Placed {
  const [logX, logY] = [viewport.logX === true, viewport.logY === true];
  const numbers = Float64Array.of(
    ...slopeOf(viewport.x, image.width, logX),
    ...slopeOf([viewport.y[1], viewport.y[0]], image.height, logY),
    ...[margin, image.width + 2 * margin, image.height + 2 * margin],
  );
  const lens: Lens = { logX, logY, numbers };
  const [points, total] = [{ x: series.x, y: series.y }, countOf(series)];
  const all = {
    index: scratch("index", Int32Array, total),
    pixel: scratch("pixel", Int32Array, total),
  };
  let count = 0;
  inBlocks(total, (start, end) => (count = placeBlock(points, lens, all, count, start, end)));
  return { index: all.index.subarray(0, count), pixel: all.pixel.subarray(0, count) };
}

/** The points of each state, from the bottom layer up. */
export function byState(placed: Placed, { selected, marked }: PointSeries): Placed[] {
  if (!selected && !marked) return [placed];
  const [flags, { length }] = [{ selected, marked }, placed.index];
  const states = scratch("states", Uint8Array, length);
  const counts = new Int32Array(4);
  inBlocks(length, (start, end) => {
    for (let n = start; n < end; n++) counts[(states[n] = stateAt(flags, placed.index[n]))]++;
  });
  const starts = counts.map((_, state) => counts.subarray(0, state).reduce((a, b) => a + b, 0));
  const ends = starts.slice();
  const index = scratch("index by state", Int32Array, length);
  const pixel = scratch("pixel by state", Int32Array, length);
  inBlocks(length, (start, end) => {
    for (let n = start; n < end; n++) {
      const to = ends[states[n]]++;
      index[to] = placed.index[n];
      pixel[to] = placed.pixel[n];
    }
  });
  return [0, 1, 2, 3].map((state) => ({
    index: index.subarray(starts[state], ends[state]),
    pixel: pixel.subarray(starts[state], ends[state]),
  }));
}
