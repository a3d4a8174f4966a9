import type { Range } from "@kumquat/ui/raster";
import jStat from "jstat";
import { deviationOf, momentsOf, quantile, sortedGroups } from "../statistics/moments.js";

/** For each group, the rows that its fit expects below each `x`. A constant group has no fit. */
export interface Curves {
  readonly x: readonly number[];
  readonly below: readonly (readonly number[] | null)[];
}

const STEPS = 256;

/** A Gaussian kernel estimate. Values are first shared between their two neighbours on the grid. */
function smoothed(sorted: Float64Array, [low, high]: Range, bandwidth: number): number[] {
  const step = (high - low) / STEPS;
  const weights = new Float64Array(STEPS + 2);
  for (const value of sorted) {
    const place = (value - low) / step;
    weights[Math.floor(place)] += 1 - (place % 1);
    weights[Math.floor(place) + 1] += place % 1;
  }
  const kernel = Array.from({ length: 2 * STEPS + 2 }, (_, index) =>
    jStat.normal.cdf(index - STEPS - 1, 0, Math.max(0.7, bandwidth / step)),
  );
  return Array.from({ length: STEPS + 1 }, (_, at) =>
    weights.reduce((sum, weight, from) => sum + weight * kernel[at - from + STEPS + 1], 0),
  );
}

export function fitCurves(
  values: Float64Array,
  groups: { readonly codes: Int32Array; readonly size: number },
  range: Range,
  { curve, smoothing }: { curve: "normal" | "density"; smoothing: number },
): Curves {
  const x = Array.from({ length: STEPS + 1 }, (_, i) => {
    return range[0] + ((range[1] - range[0]) * i) / STEPS;
  });
  const sorted = curve === "density" ? sortedGroups(values, groups.codes, groups.size) : undefined;
  const below = momentsOf(values, groups.codes, groups.size).map((moments, group) => {
    const { count, mean } = moments;
    const deviation = deviationOf(moments);
    if (!(deviation > 0 && deviation < Infinity)) return null;
    if (!sorted) return x.map((at) => count * jStat.normal.cdf(at, mean, deviation));
    // Silverman's rule of thumb.
    const middle = (quantile(sorted[group], 0.75) - quantile(sorted[group], 0.25)) / 1.34;
    const bandwidth = 0.9 * Math.min(deviation, middle || deviation) * count ** -0.2;
    return smoothed(sorted[group], range, bandwidth * smoothing);
  });
  return { x, below };
}
