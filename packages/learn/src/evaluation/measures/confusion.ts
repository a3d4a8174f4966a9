import type { Prediction } from "../../learners/contract/predict.js";
import type { TestCases } from "../results.js";

/** A row for each actual class and a column for each predicted one, in the target's order. */
export interface Confusion {
  readonly counts: number[][];
  /** The same with each case spread over the columns by its probabilities. */
  readonly probabilities: number[][];
}

/** Counts how often each class is taken for each other. */
export function countConfusion({ actual, target }: TestCases, prediction: Prediction): Confusion {
  const classes = target.values.length;
  const square = () => target.values.map(() => new Array<number>(classes).fill(0));
  const [counts, probabilities] = [square(), square()];
  actual.forEach((truth, index) => {
    counts[truth][prediction.values[index]]++;
    for (let code = 0; code < classes; code++) {
      probabilities[truth][code] += prediction.probabilities?.[index * classes + code] ?? 0;
    }
  });
  return { counts, probabilities };
}
