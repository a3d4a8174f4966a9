import { UserError } from "@kumquat/core";
import type { Learner } from "../../learners/contract/learner.js";
import { measure, type Scores } from "../measures/scores.js";
import type { EvaluationPlan } from "./plan.js";
import { testOnShare, type TestOptions } from "./test-learner.js";

/** How well a learner does with a part of its training rows. */
export interface LearningPoint {
  /** The part, above 0 and up to 1. */
  readonly share: number;
  /** The mean number of rows that a model learnt from, or NaN if it could not. */
  readonly rows: number;
  /** Empty if the learner could not learn from so few rows. */
  readonly scores: Scores;
}

/**
 * Tests a learner with 1/steps, 2/steps… of each fold's training rows, always on the whole fold.
 * Each sample is stratified and holds the one before. Rejects if it fails with all the rows.
 */
export async function testLearningCurve(
  learner: Learner,
  plan: EvaluationPlan,
  steps: number,
  options: TestOptions = {},
): Promise<{ points: LearningPoint[]; warnings: string[] }> {
  if (plan.trainingData) throw new UserError("A learning curve needs a plan with folds.");
  if (!Number.isInteger(steps) || steps < 1) throw new UserError("The steps must be 1 or more.");
  const shares = Array.from({ length: steps }, (_, step) => (step + 1) / steps);
  const done = new Float64Array(steps);

  async function testStep(share: number, step: number) {
    const progress = (part: number) => {
      // A step takes about as long as it has rows.
      done[step] = part * share;
      options.progress?.(done.reduce((a, b) => a + b) / ((steps + 1) / 2));
    };
    try {
      const tested = await testOnShare(learner, plan, share, { ...options, progress });
      const point = { share, rows: tested.trainingRows, scores: measure(plan, tested) };
      return { point, warnings: tested.warnings };
    } catch (error) {
      if (share === 1 || !UserError.is(error)) throw error;
      return { point: { share, rows: NaN, scores: {} }, failure: error.message };
    }
  }

  // The whole goes first, so that a learner that cannot work at all fails once.
  const whole = await testStep(1, steps - 1);
  const parts = [];
  for (const [step, share] of shares.slice(0, -1).entries()) {
    parts.push(await testStep(share, step));
  }
  // A small sample has constant columns and the like, which says nothing about the data.
  const warnings = [...(whole.warnings ?? [])];
  const gaps = parts.filter(({ failure }) => failure !== undefined);
  if (gaps.length > 0) {
    const places = gaps.map(({ point }) => `${Math.round(100 * point.share)}%`).join(", ");
    warnings.push(`No score at ${places} of the rows. ${gaps[0].failure}`);
  }
  return { points: [...parts, whole].map(({ point }) => point), warnings };
}
