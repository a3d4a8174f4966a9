import { extentOf, type Range } from "@kumquat/ui/raster";
import type { Coloring, ColorKey } from "../columns/coloring.js";
import type { Matrix } from "../columns/matrix.js";
import { deviationOf, momentsOf, type Moments } from "../statistics/moments.js";
import { scaled, scaleOf, type Scale, type Scaling } from "../statistics/scaling.js";

/** A group's course across the columns, as it is drawn. It is NaN where the group has no value. */
export interface Summary {
  readonly color?: string;
  readonly mean: Float64Array;
  readonly deviation: Float64Array;
  readonly min: Float64Array;
  readonly max: Float64Array;
}

/** What the view needs besides the lines. */
export interface LineChart {
  readonly rows: number;
  readonly names: readonly string[];
  readonly scaling: Scaling;
  readonly scales: readonly Scale[];
  /** Each column's least and greatest value, before scaling. */
  readonly ranges: readonly (Range | null)[];
  readonly extent: Range;
  readonly colors?: ColorKey;
  readonly summaries: readonly Summary[];
}

/** More means than this could not be told apart, so there is then one for all rows. */
const MOST_SUMMARIES = 12;

/** There is none if no value is finite. */
export function chartOf(
  { names, columns }: Matrix,
  coloring: Coloring | undefined,
  scaling: Scaling,
): LineChart | undefined {
  const overall = columns.map((values) => momentsOf(values)[0]);
  const scales = overall.map((moments) => scaleOf(moments, scaling));
  const ranges = overall.map(({ count, min, max }) => (count > 0 ? ([min, max] as const) : null));
  const extent = extentOf(
    ranges.flatMap((range, i) => range?.map((end) => scaled(end, scales[i])) ?? []),
  );
  if (!extent) return undefined;

  function summary(moments: readonly Moments[], color?: string): Summary {
    const course = (read: (own: Moments, scale: Scale) => number) =>
      Float64Array.from(moments, (own, i) => (own.count > 0 ? read(own, scales[i]) : NaN));
    return {
      color,
      mean: course(({ mean }, scale) => scaled(mean, scale)),
      deviation: course((own, { factor }) => deviationOf(own) * factor),
      min: course(({ min }, scale) => scaled(min, scale)),
      max: course(({ max }, scale) => scaled(max, scale)),
    };
  }
  const levels = coloring && !coloring.key.ramp ? coloring.key.levels : [];
  let summaries = [summary(overall)];
  if (levels.length > 0 && levels.length <= MOST_SUMMARIES) {
    const byColumn = columns.map((values) =>
      momentsOf(values, coloring?.colors.codes, levels.length),
    );
    summaries = levels.map(({ color }, level) =>
      summary(
        byColumn.map((all) => all[level]),
        color,
      ),
    );
  }
  return {
    rows: columns[0].length,
    names,
    scaling,
    scales,
    ranges,
    extent,
    colors: coloring?.key,
    summaries,
  };
}
