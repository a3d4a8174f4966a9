import { z } from "@kumquat/core";
import { defineLearner } from "../contract/learner.js";
import { encodeSparse } from "../numeric/encode.js";
import { fitEncoding } from "../numeric/encoding.js";
import { shownFor } from "../options.js";
import { solveLeastSquares } from "./least-squares.js";
import { LINEAR, linearImportances, linearScores, type LinearState } from "./linear-model.js";

/** Least squares: plain, ridge, lasso or elastic net. `alpha` means what it does in scikit-learn. */
export const linearRegressionLearner = defineLearner({
  id: LINEAR,
  name: "Linear Regression",
  targets: ["numeric"],
  options: z.object({
    penalty: z
      .enum(["none", "ridge", "lasso", "elastic-net"])
      .default("none")
      .meta({ title: "Regularization", labels: { ridge: "Ridge (L2)", lasso: "Lasso (L1)" } }),
    alpha: z
      .number()
      .min(0)
      .default(1)
      .meta({ title: "Strength (α)", ...shownFor("penalty", "ridge", "lasso", "elastic-net") }),
    l1Ratio: z
      .number()
      .min(0)
      .max(1)
      .default(0.5)
      .meta({ title: "Share of L1", control: "slider", ...shownFor("penalty", "elastic-net") }),
    intercept: z.boolean().default(true).meta({ title: "Fit an intercept" }),
  }),

  fit(data, { penalty, alpha, l1Ratio, intercept }, ctx): LinearState {
    const centred = fitEncoding(data, { standardize: true, sparse: true });
    const encoding = intercept ? centred : { ...centred, shifts: new Float64Array(centred.width) };
    // Ridge weighs its penalty against the sum of the errors, and the other two against the mean.
    const perRow = alpha * data.length;
    const [l1, l2] = {
      none: [0, 0],
      ridge: [0, alpha],
      lasso: [perRow, 0],
      "elastic-net": [perRow * l1Ratio, perRow * (1 - l1Ratio)],
    }[penalty];
    const [matrix, targets] = [encodeSparse(encoding, data), data.numbers(ctx.target.name)];
    const weights = solveLeastSquares({ encoding, matrix, targets, intercept, l1, l2 }, ctx);
    return { encoding, outputs: 1, weights };
  },

  predict({ encoding, weights }, data) {
    const matrix = encodeSparse(encoding, data);
    const score = new Float64Array(1);
    return new Float64Array(data.length).map((_, row) => {
      linearScores(matrix, row, weights, score);
      return score[0];
    });
  },

  scoreFeatures: linearImportances,
});
