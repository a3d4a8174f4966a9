import type { RocCurve } from "@kumquat/learn";

/** A point of a curve: its false and true positive rates, and the threshold that gives them. */
export interface RocPoint {
  readonly x: number;
  readonly y: number;
  readonly threshold?: number;
}

const pointAt = (curve: RocCurve, index: number): RocPoint => ({
  x: curve.falsePositiveRates[index],
  y: curve.truePositiveRates[index],
  threshold: curve.thresholds[index],
});

/** Less than a pixel, on axes from 0 to 1. */
const FINEST = 0.002;

/** The points that are needed to draw a curve, however many it has. */
export function thinned(curve: RocCurve): RocPoint[] {
  const walked = (index: number) =>
    curve.falsePositiveRates[index] + curve.truePositiveRates[index];
  const last = curve.thresholds.length - 1;
  const kept = [0];
  for (let index = 1; index <= last; index++) {
    // Looking one ahead keeps both ends of a long step.
    if (index === last || walked(index + 1) - walked(kept[kept.length - 1]) > FINEST)
      kept.push(index);
  }
  return kept.map((index) => pointAt(curve, index));
}

/** The point at which a probability of one half or more counts as positive. */
export function halfwayPoint(curve: RocCurve): RocPoint {
  const index = curve.thresholds.findLastIndex((threshold) => threshold >= 0.5);
  return { ...pointAt(curve, index), threshold: 0.5 };
}

/** The corners of the upper convex hull: the only points that are best at some costs. */
export function hullOf(curve: RocCurve): RocPoint[] {
  const hull: RocPoint[] = [];
  const bulges = (a: RocPoint, b: RocPoint, c: RocPoint) =>
    (b.y - a.y) * (c.x - a.x) - (c.y - a.y) * (b.x - a.x) > 1e-15;
  for (let index = 0; index < curve.thresholds.length; index++) {
    const point = pointAt(curve, index);
    while (hull.length > 1 && !bulges(hull[hull.length - 2], hull[hull.length - 1], point))
      hull.pop();
    hull.push(point);
  }
  return hull;
}

const MEAN_STEPS = 200;

/** The mean true positive rate of several curves, at evenly spaced false positive rates. */
export function meanCurve(curves: readonly RocCurve[]): RocPoint[] {
  const sums = new Float64Array(MEAN_STEPS + 1);
  for (const { falsePositiveRates: xs, truePositiveRates: ys } of curves) {
    let at = 0;
    for (let step = 0; step <= MEAN_STEPS; step++) {
      const x = step / MEAN_STEPS;
      while (at + 1 < xs.length && xs[at + 1] <= x) at++;
      const slope = xs[at] === x ? 0 : (ys[at + 1] - ys[at]) / (xs[at + 1] - xs[at]);
      sums[step] += ys[at] + slope * (x - xs[at]);
    }
  }
  const points = Array.from(sums, (sum, step) => ({
    x: step / MEAN_STEPS,
    y: sum / curves.length,
  }));
  return [{ x: 0, y: 0 }, ...points];
}
