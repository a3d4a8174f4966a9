import { deviationOf, type Moments } from "./moments.js";

/** Leaves a column as it is, fits it between 0 and 1, or gives it mean 0 and deviation 1. */
export type Scaling = "none" | "range" | "standard";

/** A value is drawn at `(value - shift) * factor + offset`. */
export interface Scale {
  readonly shift: number;
  readonly factor: number;
  readonly offset: number;
}

/** A constant column lands in the middle. */
export function scaleOf(moments: Moments, scaling: Scaling): Scale {
  const { min, max, mean, count } = moments;
  if (scaling === "none" || count === 0) return { shift: 0, factor: 1, offset: 0 };
  const factor = scaling === "range" ? 0.25 / (max / 4 - min / 4) : 1 / deviationOf(moments);
  const offset = scaling === "range" ? 0.5 : 0;
  const shift = scaling === "range" ? min / 2 + max / 2 : mean;
  return { shift, factor: Number.isFinite(factor) ? factor : 1, offset };
}

export const scaled = (value: number, { shift, factor, offset }: Scale): number =>
  (value - shift) * factor + offset;
