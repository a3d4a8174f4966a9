import type { Prediction } from "../../learners/contract/predict.js";
import type { TestCases } from "../results.js";
import { areaUnderCurve, separate } from "./roc.js";
import { classIndex } from "./scores.js";

/** The rates from calling a case positive when its probability is at least each threshold. */
export interface RocCurve {
  /** Descending, from infinity, where nothing is positive. */
  readonly thresholds: Float64Array;
  readonly falsePositiveRates: Float64Array;
  readonly truePositiveRates: Float64Array;
  readonly area: number;
}

/**
 * The ROC curve of one class against the rest, over all cases or those of one fold. It is undefined
 * unless they hold both that class and another.
 */
export function rocCurve(
  { actual, target, folds }: TestCases,
  { probabilities }: Prediction,
  targetClass: string,
  fold?: number,
): RocCurve | undefined {
  const code = classIndex(target, targetClass);
  if (!probabilities) throw new TypeError("An ROC curve needs probabilities.");
  const classes = target.values.length;
  const [start, end] = fold === undefined ? [0, actual.length] : [folds[fold], folds[fold + 1]];
  const part = probabilities.subarray(start * classes, end * classes);
  const separation = separate(actual.subarray(start, end), part, classes, code);
  const { positives, negatives } = separation;
  if (positives.length === 0 || negatives.length === 0) return undefined;

  const [thresholds, falseRates, trueRates] = [[Infinity], [0], [0]];
  let [positivesLeft, negativesLeft] = [positives.length, negatives.length];
  const highest = (scores: Float64Array, left: number) => (left > 0 ? scores[left - 1] : -Infinity);
  while (positivesLeft + negativesLeft > 0) {
    const next = Math.max(highest(positives, positivesLeft), highest(negatives, negativesLeft));
    if (!Number.isFinite(next)) throw new RangeError(`A probability is ${next}.`);
    while (highest(positives, positivesLeft) === next) positivesLeft--;
    while (highest(negatives, negativesLeft) === next) negativesLeft--;
    thresholds.push(next);
    falseRates.push((negatives.length - negativesLeft) / negatives.length);
    trueRates.push((positives.length - positivesLeft) / positives.length);
  }
  return {
    thresholds: Float64Array.from(thresholds),
    falsePositiveRates: Float64Array.from(falseRates),
    truePositiveRates: Float64Array.from(trueRates),
    area: areaUnderCurve(separation),
  };
}
