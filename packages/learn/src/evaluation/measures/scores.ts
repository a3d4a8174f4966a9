import { UserError } from "@kumquat/core";
import type { Variable } from "@kumquat/table";
import type { Prediction } from "../../learners/contract/predict.js";
import { foldRanges, type TestCases } from "../results.js";
import { auc, countedMeasures, logLoss, oneAgainstRest } from "./classification.js";
import { regressionMeasures } from "./regression.js";

/** The measures for each kind of target, in the order of the columns of a table of scores. */
export const MEASURES = {
  categorical: ["AUC", "CA", "F1", "Precision", "Recall", "MCC", "LogLoss"],
  numeric: ["MSE", "RMSE", "MAE", "R2"],
} as const;

/** A measure of how good predictions are. */
export type Measure = (typeof MEASURES)[keyof typeof MEASURES][number];

/** The measures that suit a target. One that the cases leave undefined is NaN. */
export type Scores = Readonly<Partial<Record<Measure, number>>>;

/** The measures that suit a target. */
export function measuresFor({ type }: Variable): readonly Measure[] {
  return type === "categorical" ? MEASURES.categorical : MEASURES.numeric;
}

export function classIndex({ name, values }: Variable, value: string): number {
  if (values.includes(value)) return values.indexOf(value);
  throw new UserError(`The target "${name}" has no class "${value}".`);
}

/** Scores predictions: averaged over the classes, or for `targetClass` against all the others. */
export function measure(cases: TestCases, prediction: Prediction, targetClass?: string): Scores {
  const { actual, target } = cases;
  const { values, probabilities } = prediction;
  if (values.length !== actual.length) {
    throw new RangeError(`There are ${values.length} predictions for ${actual.length} cases.`);
  }
  if (target.type !== "categorical") return regressionMeasures(actual, values);
  if (!probabilities) throw new TypeError("Predictions of classes need probabilities.");
  const given = { classes: target.values.length, actual, values, probabilities };
  const [all, only] =
    targetClass === undefined
      ? [given]
      : [oneAgainstRest(given, classIndex(target, targetClass)), 1];
  // The folds' models differ, so their probabilities are ranked together only where a fold alone
  // cannot be, as in leave-one-out.
  const areas = foldRanges(cases)
    .map(([start, end]) => (end - start > 1 ? auc(all, start, end, only) : NaN))
    .filter((area) => !Number.isNaN(area));
  const AUC =
    areas.length > 0
      ? areas.reduce((a, b) => a + b) / areas.length
      : auc(all, 0, actual.length, only);
  return { AUC, ...countedMeasures(all, only), LogLoss: logLoss(all) };
}
