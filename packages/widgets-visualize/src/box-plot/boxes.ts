import type { Range } from "@kumquat/ui/raster";
import { deviationOf, quantile, type Moments } from "../statistics/moments.js";

/** Tukey's summary of a group. */
export interface Box {
  readonly count: number;
  readonly mean: number;
  readonly deviation: number;
  readonly extent: Range;
  readonly quartiles: readonly [first: number, median: number, third: number];
  /** The farthest values within one and a half lengths of the box. */
  readonly whiskers: Range;
  /** The values beyond the whiskers. Of those too close to be told apart, one is kept. */
  readonly outliers: readonly number[];
}

/** Outliers are told apart down to this share of the group's range. */
const RESOLUTION = 1 / 1000;

export function boxOf(sorted: Float64Array, moments: Moments): Box {
  const { count, mean, min, max } = moments;
  const [first, median, third] = [0.25, 0.5, 0.75].map((share) => quantile(sorted, share));
  const reach = 1.5 * (third - first);
  const start = sorted.findIndex((value) => value >= first - reach);
  const end = sorted.findLastIndex((value) => value <= third + reach);
  const least = max * RESOLUTION - min * RESOLUTION;
  const outliers: number[] = [];
  for (const beyond of [sorted.subarray(0, start), sorted.subarray(end + 1).toReversed()]) {
    let last = Infinity;
    for (const value of beyond) if (Math.abs(value - last) > least) outliers.push((last = value));
  }
  return {
    count,
    mean,
    deviation: deviationOf(moments),
    extent: [min, max],
    quartiles: [first, median, third],
    whiskers: [Math.min(first, sorted[start]), Math.max(third, sorted[end])],
    outliers,
  };
}
