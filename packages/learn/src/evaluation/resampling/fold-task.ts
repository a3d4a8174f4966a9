import { defineTask, UserError } from "@kumquat/core";
import { rowsWhere, type Table } from "@kumquat/table";
import type { WorkOptions } from "../../learners/contract/context.js";
import type { Learner } from "../../learners/contract/learner.js";
import { fit } from "../../learners/contract/model.js";
import { predict, type Prediction } from "../../learners/contract/predict.js";
import { targetOf } from "../../learners/contract/training-data.js";
import { createRandom } from "../../learners/numeric/random.js";
import { gather } from "../results.js";
import { drawSample } from "./splits.js";

/** Some folds of one learner. */
export interface FoldBatch {
  readonly learner: Learner;
  readonly data: Table;
  readonly folds: readonly { readonly name: string; readonly testRows: Int32Array }[];
  /** The share of each fold's training rows to learn from. */
  readonly trainShare: number;
  readonly seed: number;
}

export interface FoldOutcome extends Prediction {
  readonly trainingRows: number;
  readonly warnings: readonly string[];
}

/** Fits on one table and predicts another. `work.warn` is told what is odd about the other. */
export async function trainAndTest(
  learner: Learner,
  train: Table,
  test: Table,
  work: WorkOptions & { warn?(text: string): void },
): Promise<FoldOutcome> {
  const model = await fit(learner, train, { ...work, progress: (s) => work.progress?.(0.8 * s) });
  const progress = (share: number) => work.progress?.(0.8 + 0.2 * share);
  const prediction = await predict(model, test, { ...work, progress });
  return { ...prediction, trainingRows: train.length, warnings: model.warnings };
}

function trainingRows({ data, trainShare, seed }: FoldBatch, testRows: Int32Array): Int32Array {
  const isTested = new Uint8Array(data.length);
  for (const row of testRows) isTested[row] = 1;
  const rows = rowsWhere(data.length, (row) => !isTested[row]);
  if (trainShare >= 1) return rows;
  const { name, type, values } = targetOf(data);
  const strata =
    type === "categorical"
      ? { of: gather(data.codes(name), rows), count: values.length }
      : { of: new Uint8Array(rows.length), count: 1 };
  const sizeOf = (available: number) => Math.max(1, Math.round(available * trainShare));
  // A fold's first test row tells it from the others, so each fold has random numbers of its own.
  const { sample } = drawSample(strata, sizeOf, createRandom(seed, testRows[0] + 1));
  return sample.map((place) => rows[place]);
}

export const testFolds = defineTask({
  id: "kumquat/test-folds",
  async run(batch: FoldBatch, ctx): Promise<FoldOutcome[]> {
    const { learner, data, folds } = batch;
    const outcomes: FoldOutcome[] = [];
    for (const { name, testRows } of folds) {
      const progress = (share: number) => ctx.progress((outcomes.length + share) / folds.length);
      const [train, test] = [data.take(trainingRows(batch, testRows)), data.take(testRows)];
      try {
        outcomes.push(await trainAndTest(learner, train, test, { signal: ctx.signal, progress }));
      } catch (error) {
        throw UserError.is(error) ? new UserError(`In fold ${name}: ${error.message}`) : error;
      }
    }
    return outcomes;
  },
});
