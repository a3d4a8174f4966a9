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
  readonly colorOf: (index: number) => number;
  /** The key of the stamp of all points, or of each. */
  readonly keyOf: number | ((index: number) => number);
}

/** What `project` does, as two numbers that a tight loop can use. */
function slopeOf([from, to]: Range, pixels: number, log = false): Range {
  const warp = (value: number) => (log ? Math.log(value) : value / 2);
  return [warp(from), pixels / (warp(to) - warp(from))];
}

/** The points that fall on an image, or within `margin` pixels of it. */
export function place(
  series: PointSeries,
  viewport: Viewport,
  image: RasterImage,
  margin: number,
): Placed {
  const { x, y } = series;
  const [logX, logY] = [viewport.logX === true, viewport.logY === true];
  const [originX, perX] = slopeOf(viewport.x, image.width, logX);
  const [originY, perY] = slopeOf([viewport.y[1], viewport.y[0]], image.height, logY);
  const width = image.width + 2 * margin;
  const height = image.height + 2 * margin;
  const total = countOf(series);
  const index = scratch("index", Int32Array, total);
  const pixel = scratch("pixel", Int32Array, total);
  let count = 0;
  for (let i = 0; i < total; i++) {
    const left = ((logX ? Math.log(x[i]) : x[i] * 0.5) - originX) * perX + margin;
    const top = ((logY ? Math.log(y[i]) : y[i] * 0.5) - originY) * perY + margin;
    // Writing every point, and counting only those in sight, spares the processor a guess.
    index[count] = i;
    pixel[count] = (top << 16) | left;
    count += +(left >= 0) & +(left < width) & +(top >= 0) & +(top < height);
  }
  return { index: index.subarray(0, count), pixel: pixel.subarray(0, count) };
}

/** A counting sort: `keys` becomes each item's new place. It gives where each key's items start. */
export function sortInPlace(keys: Int32Array, size: number): Int32Array {
  const starts = new Int32Array(size + 1);
  for (let n = 0; n < keys.length; n++) starts[keys[n] + 1]++;
  for (let key = 0; key < size; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  for (let n = 0; n < keys.length; n++) keys[n] = next[keys[n]]++;
  return starts;
}

/** Values at the places that {@link sortInPlace} gave them, in the scratch memory of this name. */
export function moved(name: string, values: Int32Array, places: Int32Array): Int32Array {
  const result = scratch(name, Int32Array, values.length);
  for (let n = 0; n < values.length; n++) result[places[n]] = values[n];
  return result;
}

/** The points of each state, from the bottom layer up. */
export function byState(placed: Placed, series: PointSeries): Placed[] {
  if (!series.selected && !series.marked) return [placed];
  const places = scratch("places", Int32Array, placed.index.length);
  for (let n = 0; n < places.length; n++) places[n] = stateAt(series, placed.index[n]);
  const starts = sortInPlace(places, 4);
  const index = moved("index by state", placed.index, places);
  const pixel = moved("pixel by state", placed.pixel, places);
  return [0, 1, 2, 3].map((state) => ({
    index: index.subarray(starts[state], starts[state + 1]),
    pixel: pixel.subarray(starts[state], starts[state + 1]),
  }));
}
