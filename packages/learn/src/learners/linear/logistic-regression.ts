import { z } from "@kumquat/core";
import { counted } from "@kumquat/table";
import { balancingWeights, presentClasses, probabilitiesOf, softmax } from "../classes.js";
import { stage, type WorkContext } from "../contract/context.js";
import { defineLearner } from "../contract/learner.js";
import { cholesky, gramMatrix, solve } from "../numeric/cholesky.js";
import { encodeSparse } from "../numeric/encode.js";
import { fitEncoding, type Encoding } from "../numeric/encoding.js";
import type { SparseMatrix } from "../numeric/matrix.js";
import { minimize } from "../numeric/minimize.js";
import { takeRows } from "../numeric/sparse.js";
import { balanceClasses, shownFor } from "../options.js";
import { crossEntropy } from "./cross-entropy.js";
import { addSquares, collinearity, linearImportances } from "./linear-model.js";
import { linearScores, LOGISTIC, penalties, type LinearState } from "./linear-model.js";

export interface LogisticState extends LinearState {
  /** With two, there is one output: the log odds of the second. */
  readonly classes: Int32Array;
}

/** This many rows for each column show how the columns correlate. */
const SAMPLE_PER_COLUMN = 200;

/** The Gram matrix, if it costs no more than a few dozen passes over the data or little at all. */
function affordableGram(matrix: SparseMatrix, encoding: Encoding, ctx: WorkContext) {
  const { rows, width } = matrix;
  const perRow = matrix.values.length / rows;
  if (width > 400 || (perRow > 100 && rows * perRow ** 2 > 1e8)) return undefined;
  const step = Math.floor(rows / (SAMPLE_PER_COLUMN * (width + 1)));
  if (step > 1) {
    // Columns that are independent in some of the rows are so in all.
    const sample = takeRows(
      matrix,
      new Int32Array(Math.floor(rows / step)).map((_, place) => place * step),
    );
    const estimate = gramMatrix(sample, 1, ctx.progress);
    if (!collinearity(encoding, cholesky(estimate))) return estimate.map((sum) => sum * step);
  }
  const gram = gramMatrix(matrix, 1, ctx.progress);
  const warning = rows > width && collinearity(encoding, cholesky(gram));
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

    const evaluate = (weights: Float64Array, gradient: Float64Array): number =>
      crossEntropy({ matrix, labels, classWeights }, weights, gradient) +
      addSquares(l2, weights, gradient);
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
        `The fit did not converge in ${counted(maxIterations, "iteration")}. ` +
          `Raise the limit or lower the cost.`,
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
