import { availableParallelism } from "node:os";
import type { RunTask } from "@kumquat/core";
import pLimit, { type LimitFunction } from "p-limit";
import { workContext, type WorkOptions } from "../../learners/contract/context.js";
import { makeLearner, type Learner } from "../../learners/contract/learner.js";
import { checkTarget } from "../../learners/contract/model.js";
import { chainPreprocessors, type Preprocessor } from "../../learners/contract/preprocessor.js";
import { targetOf } from "../../learners/contract/training-data.js";
import { foldRanges, type NamedPrediction } from "../results.js";
import { alignPrediction } from "../truth.js";
import { testFolds, trainAndTest, type FoldOutcome } from "./fold-task.js";
import { summarizeWarnings } from "./fold-warnings.js";
import type { EvaluationPlan } from "./plan.js";

/** What {@link testLearner} takes besides the learner and the plan. */
export interface TestOptions extends WorkOptions {
  /** Fitted on each fold's training rows, before the learner's own preprocessor. */
  readonly preprocessor?: Preprocessor;
}

/** What a learner's models predicted for the cases of a plan. */
export interface TestedLearner extends NamedPrediction {
  /** The mean number of rows that a model learnt from. */
  readonly trainingRows: number;
  /** The warnings of the fits, each kind once. */
  readonly warnings: readonly string[];
}

/** Leave-one-out has a fold for each row, and sending each by itself would cost more than the fit. */
const MOST_TASKS = 32;

const limits = new WeakMap<RunTask, LimitFunction>();

/** Each fold under way holds a copy of its rows, so one run starts only enough to fill the pool. */
function limitFor(task: RunTask | undefined): LimitFunction {
  if (!task) return pLimit(1);
  const limit = limits.get(task) ?? pLimit(availableParallelism() + 1);
  limits.set(task, limit);
  return limit;
}

const foldName = ({ foldNames }: EvaluationPlan, index: number) =>
  foldNames ? `"${foldNames[index]}"` : String(index + 1);

async function runFolds(
  learner: Learner,
  plan: EvaluationPlan,
  trainShare: number,
  work: WorkOptions,
): Promise<FoldOutcome[]> {
  const ctx = workContext(work, () => undefined);
  const { features, targets } = plan.data.domain;
  // Only a preprocessor can have a use for the metas, which would be copied for every fold.
  const names = [...features, ...targets].map(({ name }) => name);
  const data = learner.preprocessor ? plan.data : plan.data.select(names);
  const all = foldRanges(plan).map(([start, end], index) => ({
    name: foldName(plan, index),
    testRows: plan.rows.subarray(start, end),
  }));
  const size = Math.ceil(all.length / MOST_TASKS);
  const shares = new Float64Array(Math.ceil(all.length / size));
  const limit = limitFor(work.task);
  let failed = false;

  async function runBatch(index: number): Promise<FoldOutcome[]> {
    if (failed) return [];
    const progress = (share: number) => {
      shares[index] = share;
      ctx.progress(shares.reduce((a, b) => a + b) / shares.length);
    };
    const folds = all.slice(index * size, (index + 1) * size);
    try {
      progress(0);
      const batch = { learner, data, folds, trainShare, seed: plan.seed };
      const outcomes = await ctx.task(testFolds, batch, { progress });
      progress(1);
      return outcomes;
    } catch (error) {
      failed = true;
      throw error;
    }
  }

  // Waiting for all makes the error that of the first fold, whichever thread is the quickest.
  const batches = await Promise.allSettled(Array.from(shares, (_, i) => limit(runBatch, i)));
  return batches.flatMap((batch) => {
    if (batch.status === "rejected") throw batch.reason;
    return batch.value;
  });
}

function join(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((start, part) => (whole.set(part, start), start + part.length), 0);
  return whole;
}

/** {@link testLearner} with only a share of each fold's training rows. */
export async function testOnShare(
  given: Learner,
  plan: EvaluationPlan,
  trainShare: number,
  { preprocessor, ...work }: TestOptions,
): Promise<TestedLearner> {
  checkTarget(given, plan.target, plan.trainingData ?? plan.data);
  const chain = chainPreprocessors(preprocessor, given.preprocessor);
  const learner = makeLearner({ ...given, preprocessor: chain });
  const { name } = learner;
  if (plan.trainingData) {
    // With one fit, the pool is free for the learner's own tasks, such as a forest's trees.
    const found: string[] = [];
    const warn = (text: string) => void found.push(text);
    const outcome = await trainAndTest(learner, plan.trainingData, plan.data, { ...work, warn });
    const aligned = alignPrediction(outcome, plan.rows, targetOf(plan.trainingData), plan.target);
    return { name, ...outcome, ...aligned, warnings: [...outcome.warnings, ...found] };
  }
  const folds = await runFolds(learner, plan, trainShare, work);
  return {
    name,
    values: join(folds.map(({ values }) => values)),
    probabilities: folds[0].probabilities && join(folds.flatMap((f) => f.probabilities ?? [])),
    trainingRows: folds.reduce((sum, { trainingRows }) => sum + trainingRows, 0) / folds.length,
    warnings: summarizeWarnings(
      folds.map(({ warnings }, index) => ({ name: foldName(plan, index), warnings })),
    ),
  };
}

/**
 * Fits a model for each fold of a plan, preprocessing included, and predicts that fold's cases.
 * With `options.task`, the folds are spread over the pool. Rejects if any fold fails.
 */
export function testLearner(
  learner: Learner,
  plan: EvaluationPlan,
  options: TestOptions = {},
): Promise<TestedLearner> {
  return testOnShare(learner, plan, 1, options);
}
