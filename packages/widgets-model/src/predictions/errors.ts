import type { EvaluationResults } from "@kumquat/learn";
import { Variable, type Column } from "@kumquat/table";

const relative = (predicted: number, actual: number) =>
  predicted === actual ? 0 : (predicted - actual) / Math.abs(actual);

const OF_NUMBERS = {
  difference: (predicted: number, actual: number) => predicted - actual,
  absolute: (predicted: number, actual: number) => Math.abs(predicted - actual),
  relative,
  "absolute-relative": (predicted: number, actual: number) => Math.abs(relative(predicted, actual)),
};

/**
 * How wrong a model is in each row, or nothing if it was not scored. For classes, every kind is the
 * probability that went to other classes than the true one.
 */
export function errorColumn(
  { data, rows, actual, target, models }: EvaluationResults,
  name: string,
  kind: keyof typeof OF_NUMBERS,
): Column[] {
  const model = models.find((each) => each.name === name);
  if (!model) return [];
  const { values, probabilities } = model;
  const errors = new Float64Array(data.length).fill(NaN);
  for (let index = 0; index < rows.length; index++) {
    errors[rows[index]] = probabilities
      ? 1 - probabilities[index * target.values.length + actual[index]]
      : OF_NUMBERS[kind](values[index], actual[index]);
  }
  return [{ variable: Variable.numeric(`${name} (error)`, { role: "meta" }), data: errors }];
}
