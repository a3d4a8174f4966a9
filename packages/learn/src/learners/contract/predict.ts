import { UserError } from "@kumquat/core";
import { sharedArray, type Table } from "@kumquat/table";
import { workContext, type WorkOptions } from "./context.js";
import { makerOf } from "./learner.js";
import type { Model } from "./model.js";
import { reviewNewData } from "./new-data.js";

/** What a model says about each row of a table. */
export interface Prediction {
  /** The predicted number, or the index of the likeliest class in `model.target.values`. */
  readonly values: Float64Array;
  /** For a categorical target: that of class `c` in row `r` is at `r * classes + c`. */
  readonly probabilities?: Float64Array;
}

/** Scales each row to a sum of 1, and returns the index of each row's largest. */
function likeliest(model: Model, probabilities: Float64Array): Float64Array {
  const classes = model.target.values.length;
  const values = sharedArray(Float64Array, probabilities.length / classes);
  for (let row = 0, start = 0; row < values.length; row++, start += classes) {
    let sum = 0;
    let best = 0;
    for (let index = 0; index < classes; index++) {
      const probability = probabilities[start + index];
      sum += probability < 0 ? NaN : probability;
      if (probability > probabilities[start + best]) best = index;
    }
    if (!(sum > 0)) throw new UserError(`${model.name} gave no probabilities for row ${row + 1}.`);
    for (let index = 0; index < classes; index++) probabilities[start + index] /= sum;
    values[row] = best;
  }
  return values;
}

/**
 * Applies a model to raw data, repeating its preprocessing as fitted. Columns are matched by name,
 * and an unseen category counts as missing, which `warn` is told. A lacking column rejects with a `UserError`.
 */
export async function predict(
  model: Model,
  data: Table,
  work: WorkOptions & { warn?(text: string): void } = {},
): Promise<Prediction> {
  const { target, name } = model;
  const ctx = { ...workContext(work, (text) => work.warn?.(text)), target };
  ctx.progress(0);
  const table = data.transform(model.features);
  if (work.warn) reviewNewData(model, data, ctx.warn);
  const given = data.length ? await makerOf(model.learner).predict(model.state, table, ctx) : [];
  const expected = data.length * (target.type === "categorical" ? target.values.length : 1);
  if (given.length !== expected) {
    throw new TypeError(`${name} must predict ${expected} numbers, but gave ${given.length}.`);
  }
  const numbers = sharedArray(Float64Array, expected);
  numbers.set(given);
  for (let index = 0; index < expected; index++) {
    if (Number.isFinite(numbers[index])) continue;
    const row = Math.floor((index * data.length) / expected) + 1;
    throw new UserError(`${name} predicted ${numbers[index]} for row ${row}. Scale the data.`);
  }
  if (target.type !== "categorical") return { values: numbers };
  return { values: likeliest(model, numbers), probabilities: numbers };
}
