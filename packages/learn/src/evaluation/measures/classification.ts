import { countCodes } from "./counts.js";
import { areaUnderCurve, separate } from "./roc.js";

/** Actual and predicted classes as indices, and `classes` probabilities for each row. */
export interface Classified {
  readonly classes: number;
  readonly actual: Float64Array;
  readonly values: Float64Array;
  readonly probabilities: Float64Array;
}

/** A certain but wrong prediction would otherwise make the loss infinite. */
const SMALLEST_PROBABILITY = 1e-15;

const ratio = (part: number, whole: number) => (whole === 0 ? 0 : part / whole);
const dot = (a: Float64Array, b: Float64Array) => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** The same predictions as a choice between the rest, class 0, and one class, class 1. */
export function oneAgainstRest(all: Classified, target: number): Classified {
  const probabilities = new Float64Array(2 * all.actual.length);
  for (let row = 0; row < all.actual.length; row++) {
    probabilities[2 * row + 1] = all.probabilities[row * all.classes + target];
    probabilities[2 * row] = 1 - probabilities[2 * row + 1];
  }
  const isTarget = (code: number) => +(code === target);
  const [actual, values] = [all.actual.map(isTarget), all.values.map(isTarget)];
  return { classes: 2, actual, values, probabilities };
}

/** The AUC of the rows from `start` up to `end`: of class `only`, or each weighted by n·(N − n). */
export function auc(all: Classified, start: number, end: number, only?: number): number {
  const { classes } = all;
  const actual = all.actual.subarray(start, end);
  const probabilities = all.probabilities.subarray(start * classes, end * classes);
  const area = (code: number) => areaUnderCurve(separate(actual, probabilities, classes, code));
  if (only !== undefined || classes === 2) return area(only ?? 1);
  const weights = countCodes(actual, classes).map((size) => size * (actual.length - size));
  const areas = weights.map((weight, code) => weight && area(code));
  return dot(weights, areas) / weights.reduce((a, b) => a + b, 0);
}

export function logLoss({ classes, actual, probabilities }: Classified): number {
  let loss = 0;
  for (let row = 0; row < actual.length; row++) {
    loss -= Math.log(Math.max(SMALLEST_PROBABILITY, probabilities[row * classes + actual[row]]));
  }
  return loss / actual.length;
}

/** The measures that come from counting: of class `only`, or weighted by the classes' sizes. */
export function countedMeasures({ classes, actual, values }: Classified, only?: number) {
  const rows = actual.length;
  const [sizes, claims] = [countCodes(actual, classes), countCodes(values, classes)];
  const hits = new Float64Array(classes);
  for (let row = 0; row < rows; row++) if (actual[row] === values[row]) hits[actual[row]]++;
  const correct = hits.reduce((a, b) => a + b, 0);
  const average = (measure: (code: number) => number) =>
    only === undefined
      ? sizes.reduce((sum, size, code) => sum + size * measure(code), 0) / rows
      : measure(only);
  const spread = (counts: Float64Array) => Math.sqrt(rows * rows - dot(counts, counts));
  return {
    CA: correct / rows,
    F1: average((code) => ratio(2 * hits[code], sizes[code] + claims[code])),
    Precision: average((code) => ratio(hits[code], claims[code])),
    Recall: average((code) => ratio(hits[code], sizes[code])),
    MCC: ratio(correct * rows - dot(sizes, claims), spread(sizes) * spread(claims)),
  };
}
