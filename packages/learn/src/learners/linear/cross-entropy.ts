import { softmax } from "../classes.js";
import type { SparseMatrix } from "../numeric/matrix.js";
import { addRow, linearScores } from "./linear-model.js";

/** Rows with their classes, and the weight of each class. */
export interface Labelled {
  readonly matrix: SparseMatrix;
  readonly labels: Int32Array;
  readonly classWeights: Float64Array;
}

/** Rows whose losses share one logarithm. Their factors are at most 2, so none overflows. */
const BLOCK = 256;

/** This is the innermost loop of the commonest case, hence written out. */
function twoClasses(rows: Labelled, weights: Float64Array, gradient: Float64Array): number {
  const { labels, classWeights } = rows;
  const { offsets, columns, values } = rows.matrix;
  // For each class, a product less 1, which keeps the digits of losses near 0.
  const products = new Float64Array(2);
  let loss = 0;
  for (let first = 0; first < labels.length; first += BLOCK) {
    const last = Math.min(labels.length, first + BLOCK);
    for (let row = first; row < last; row++) {
      const start = offsets[row];
      const end = offsets[row + 1];
      let score = weights[0];
      for (let at = start; at < end; at++) score += values[at] * weights[columns[at] + 1];
      const label = labels[row];
      const sign = 2 * label - 1;
      const margin = sign * score;
      const small = Math.exp(-Math.abs(margin));
      products[label] += small * (1 + products[label]);
      loss += (classWeights[label] * (Math.abs(margin) - margin)) / 2;
      const slope = (-sign * classWeights[label] * (margin > 0 ? small : 1)) / (1 + small);
      gradient[0] += slope;
      for (let at = start; at < end; at++) gradient[columns[at] + 1] += slope * values[at];
    }
    loss += classWeights[0] * Math.log1p(products[0]) + classWeights[1] * Math.log1p(products[1]);
    products.fill(0);
  }
  return loss;
}

/** Returns the weighted sum of the rows' cross-entropy, and adds its gradient. */
export function crossEntropy(rows: Labelled, weights: Float64Array, gradient: Float64Array) {
  const { matrix, labels, classWeights } = rows;
  if (classWeights.length === 2) return twoClasses(rows, weights, gradient);
  const scores = new Float64Array(classWeights.length);
  let loss = 0;
  for (let row = 0; row < labels.length; row++) {
    const weight = classWeights[labels[row]];
    linearScores(matrix, row, weights, scores);
    const own = scores[labels[row]];
    loss += weight * (softmax(scores) - own);
    scores[labels[row]] -= 1;
    for (let output = 0; output < scores.length; output++) scores[output] *= weight;
    addRow(matrix, row, scores, gradient);
  }
  return loss;
}
