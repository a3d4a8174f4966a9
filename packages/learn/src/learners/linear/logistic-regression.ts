import { z } from "@kumquat/core";
import { balancingWeights, presentClasses, probabilitiesOf, softmax } from "../classes.js";
import { stage, type WorkContext } from "../contract/context.js";
import { defineLearner } from "../contract/learner.js";
import { cholesky, gramMatrix, solve } from "../numeric/cholesky.js";
import { encodeSparse, fitEncoding, type Encoding } from "../numeric/encoding.js";
import type { SparseMatrix } from "../numeric/matrix.js";
import { minimize } from "../numeric/minimize.js";
import { balanceClasses, shownFor } from "../options.js";
import { addRow, addSquares, collinearity, linearImportances } from "./linear-model.js";
import { linearScores, LOGISTIC, penalties, type LinearState } from "./linear-model.js";

export interface LogisticState extends LinearState {
  /** With two, there is one output: the log odds of the second. */
  readonly classes: Int32Array;
}

/** Turns a row's scores into the slopes of its cross-entropy, in place, and returns that loss. */
function crossEntropy(scores: Float64Array, label: number): number {
  if (scores.length > 1) {
    const own = scores[label];
    const loss = softmax(scores) - own;
    scores[label] -= 1;
    return loss;
  }
  const sign = 2 * label - 1;
  const margin = sign * scores[0];
  const small = Math.exp(-Math.abs(margin));
  scores[0] = (-sign * (margin > 0 ? small : 1)) / (1 + small);
  return Math.log1p(small) + (margin > 0 ? 0 : -margin);
}

/** The Gram matrix, if it costs no more than a few dozen passes over the data or little at all. */
function affordableGram(matrix: SparseMatrix, encoding: Encoding, ctx: WorkContext) {
  const perRow = matrix.values.length / matrix.rows;
  if (matrix.width > 400 || (perRow > 100 && matrix.rows * perRow ** 2 > 1e8)) return undefined;
  const gram = gramMatrix(matrix, 1, ctx.progress);
  const warning = matrix.rows > matrix.width && collinearity(encoding, cholesky(gram));
  if (warning) ctx.warn(warning);
  return gram;
}

/** Inverts a bound on the Hessian, so that scales and correlations do not slow the solver. */
function fullPreconditioner(gram: Float64Array, l2: Float64Array, outputs: number) {
  const curvature = outputs === 1 ? 0.25 : 1 / outputs;
  const factor = cholesky(
    gram.map((product) => product * curvature),
    l2.filter((_, index) => index % outputs === 0),
  );
  const part = new Float64Array(factor.size);
  return (vector: Float64Array) => {
    for (let output = 0; output < outputs; output++) {
      for (let i = 0; i < part.length; i++) part[i] = vector[i * outputs + output];
      solve(factor, part);
      for (let i = 0; i < part.length; i++) vector[i * outputs + output] = part[i];
    }
  };
}

function diagonalPreconditioner(rows: number, l2: Float64Array) {
  // With many columns most rows end up classified with confidence, and add little curvature.
  const curvature = 0.02 * rows;
  return (vector: Float64Array) => {
    for (let index = 0; index < vector.length; index++) vector[index] /= curvature + l2[index];
  };
}

/** Logistic regression, multinomial for more than two classes. The intercept is not penalized. */
export const logisticRegressionLearner = defineLearner({
  id: LOGISTIC,
  name: "Logistic Regression",
  targets: ["categorical"],
  options: z.object({
    penalty: z
      .enum(["l2", "l1", "none"])
      .default("l2")
      .meta({ title: "Regularization", labels: { l2: "Ridge (L2)", l1: "Lasso (L1)" } }),
    cost: z
      .number()
      .positive()
      .default(1)
      .meta({
        title: "Cost (C)",
        description: "A lower cost regularizes more.",
        ...shownFor("penalty", "l2", "l1"),
      }),
    balanceClasses,
    maxIterations: z.int().min(1).default(10_000).meta({ title: "Iteration limit" }),
  }),

  fit(data, { penalty, cost, balanceClasses, maxIterations }, ctx): LogisticState {
    const { classes, labels, counts } = presentClasses(data, ctx.target);
    const classWeights = balanceClasses ? balancingWeights(counts) : counts.map(() => 1);
    const encoding = fitEncoding(data, { standardize: true, sparse: true });
    const matrix = encodeSparse(encoding, data);
    const outputs = classes.length === 2 ? 1 : classes.length;
    const l2 = penalties(encoding, outputs, penalty === "l2" ? 1 / cost : 0, 2);
    const l1 = penalty === "l1" ? penalties(encoding, outputs, 1 / cost, 1) : undefined;
    const gram = affordableGram(matrix, encoding, stage(ctx, 0, 0.1));
    const precondition =
      gram && !l1 ? fullPreconditioner(gram, l2, outputs) : diagonalPreconditioner(data.length, l2);

    const scores = new Float64Array(outputs);
    function evaluate(weights: Float64Array, gradient: Float64Array): number {
      let loss = 0;
      for (let row = 0; row < labels.length; row++) {
        const weight = classWeights[labels[row]];
        linearScores(matrix, row, weights, scores);
        loss += weight * crossEntropy(scores, labels[row]);
        for (let output = 0; output < outputs; output++) scores[output] *= weight;
        addRow(matrix, row, scores, gradient);
      }
      return loss + addSquares(l2, weights, gradient);
    }

    const result = minimize({ evaluate, precondition, l1 }, new Float64Array(l2.length), {
      iterations: maxIterations,
      tolerance: gram ? 1e-12 : 1e-9,
      progress: stage(ctx, 0.1, 1).progress,
    });
    // One row on the wrong side would cost at least log 2.
    if (penalty === "none" && result.value < Math.LN2 * Math.min(...classWeights)) {
      ctx.warn("The classes are separable, so the coefficients grow without bound. Regularize.");
    } else if (!result.converged) {
      ctx.warn(
        `The fit did not converge in ${maxIterations} iterations. Raise the limit or lower the cost.`,
      );
    }
    return { encoding, outputs, weights: result.point, classes };
  },

  predict({ encoding, outputs, weights, classes }, data, ctx) {
    const matrix = encodeSparse(encoding, data);
    const all = new Float64Array(classes.length);
    const scores = all.subarray(classes.length - outputs);
    return probabilitiesOf(data.length, classes, ctx.target, (row) => {
      all[0] = 0;
      linearScores(matrix, row, weights, scores);
      softmax(all);
      return all;
    });
  },

  scoreFeatures: (state: LogisticState) => linearImportances(state),
});
