import type { Range } from "@kumquat/ui/raster";
import type { ScatterAxis } from "./chart.js";

/** Points in a category are always spread, or they would all lie on one line. */
const CATEGORY_REACH = 0.28;

/** How far jitter moves a point at most: in the axis's units, or on a logarithmic one in logarithms. */
export function reachOf(
  { labels, type, extent: [low, high] }: ScatterAxis,
  percent: number,
): number {
  if (labels) return CATEGORY_REACH;
  return type === "log"
    ? ((Math.log(high) - Math.log(low)) * percent) / 100
    : (high / 100 - low / 100) * percent;
}

/** The extent of the points once they are moved. */
export function jitteredExtent(axis: ScatterAxis, percent: number): Range {
  const [reach, [low, high]] = [reachOf(axis, percent), axis.extent];
  return axis.type === "log"
    ? [low / Math.exp(reach), high * Math.exp(reach)]
    : [low - reach, high + reach];
}
