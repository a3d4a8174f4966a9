import type { Table, Variable } from "@kumquat/table";
import type { Prediction } from "../learners/contract/predict.js";
import { distinctNames } from "../names.js";

/** The rows that models are tested on, fold after fold. A row may be in several folds. */
export interface TestCases {
  readonly data: Table;
  /** The models' target, with any classes that only `data` has added at the end. */
  readonly target: Variable;
  /** Each case's row in `data`. */
  readonly rows: Int32Array;
  /** Each case's true value, or the index of its class. */
  readonly actual: Float64Array;
  /** Fold `i` has the cases from `folds[i]` up to `folds[i + 1]`. */
  readonly folds: Int32Array;
  /** What the folds are called, if not by their numbers. */
  readonly foldNames?: readonly string[];
}

/** What one model says about each case. */
export interface NamedPrediction extends Prediction {
  readonly name: string;
}

/** The predictions of several models beside the truth, as plain data. */
export interface EvaluationResults extends TestCases {
  readonly kind: "evaluation-results";
  /** Their names are distinct. */
  readonly models: readonly NamedPrediction[];
}

/** Joins test cases and what each model predicted for them. */
export function evaluationResults(
  { data, target, rows, actual, folds, foldNames }: TestCases,
  predictions: readonly NamedPrediction[],
): EvaluationResults {
  const names = distinctNames(predictions.map(({ name }) => name));
  const models = predictions.map(({ values, probabilities }, index) => {
    return { name: names[index], values, probabilities };
  });
  return { kind: "evaluation-results", data, target, rows, actual, folds, foldNames, models };
}

/** Where each fold's cases start and end. */
export function foldRanges({ folds }: Pick<TestCases, "folds">): [start: number, end: number][] {
  return Array.from(folds.subarray(1), (end, fold) => [folds[fold], end]);
}

export function upTo(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

/** The given places of an array, in that order. */
export function gather(source: ArrayLike<number>, places: Int32Array): Float64Array {
  const result = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) result[i] = source[places[i]];
  return result;
}

/** Sorts the places of `keys`, whole numbers below `count`, by key. Ties keep their order. */
export function groupByKey(keys: ArrayLike<number>, count: number) {
  const offsets = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) offsets[keys[i] + 1]++;
  for (let key = 0; key < count; key++) offsets[key + 1] += offsets[key];
  const next = offsets.slice();
  const places = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) places[next[keys[i]]++] = i;
  return { places, offsets };
}
