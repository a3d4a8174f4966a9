import { stage, type WorkContext } from "../contract/context.js";
import { cholesky, gramMatrix, solve, type Cholesky } from "../numeric/cholesky.js";
import type { Encoding } from "../numeric/encoding.js";
import type { SparseMatrix } from "../numeric/matrix.js";
import { minimize } from "../numeric/minimize.js";
import { addRow, addSquares, collinearity, linearScores, penalties } from "./linear-model.js";

/** Half the sum of squared errors, plus `l1` times the absolute and `l2` times half the squared coefficients. */
export interface LeastSquares {
  readonly encoding: Encoding;
  readonly matrix: SparseMatrix;
  readonly targets: Float64Array;
  readonly intercept: boolean;
  readonly l1: number;
  readonly l2: number;
}

/** Up to this many columns, the normal equations are solved directly. */
const DIRECT_UP_TO = 500;

/** The errors of the weights, less their mean if an intercept can take that up. */
function errorsOf({ matrix, targets, intercept }: LeastSquares, weights: Float64Array) {
  const score = new Float64Array(1);
  const errors = new Float64Array(targets.length);
  let sum = 0;
  for (let row = 0; row < errors.length; row++) {
    linearScores(matrix, row, weights, score);
    sum += errors[row] = score[0] - targets[row];
  }
  const mean = intercept ? sum / errors.length : 0;
  for (let row = 0; row < errors.length; row++) errors[row] -= mean;
  return { errors, mean };
}

function evaluator(problem: LeastSquares, l2: Float64Array) {
  const slope = new Float64Array(1);
  return (weights: Float64Array, gradient: Float64Array): number => {
    const { errors } = errorsOf(problem, weights);
    let squares = 0;
    for (let row = 0; row < errors.length; row++) {
      slope[0] = errors[row];
      squares += errors[row] * errors[row];
      addRow(problem.matrix, row, slope, gradient);
    }
    gradient[0] = 0;
    return squares / 2 + addSquares(l2, weights, gradient);
  };
}

/** Of all the weights that fit equally well, moves to those with the smallest raw coefficients. */
function shorten(
  weights: Float64Array,
  gram: Float64Array,
  factor: Cholesky,
  metric: Float64Array,
) {
  const { size } = factor;
  const product = (a: Float64Array, b: Float64Array) =>
    a.reduce((sum, value, index) => sum + value * b[index] * metric[index], 0);
  const idle: Float64Array[] = [];
  function removeIdle(vector: Float64Array): void {
    for (const unit of idle) {
      const share = product(vector, unit);
      for (let index = 0; index < size; index++) vector[index] -= share * unit[index];
    }
  }
  for (const column of factor.dependent.filter((index) => index > 0)) {
    const products = weights.map((_, i) => gram[Math.max(i, column) * size + Math.min(i, column)]);
    // Rounding noise must not pass for a part of the dependence: a tiny scale would magnify it.
    const direction = solve(factor, products).map((part) => (Math.abs(part) < 1e-9 ? 0 : part));
    direction[column] = -1;
    removeIdle(direction);
    const length = Math.sqrt(product(direction, direction));
    idle.push(direction.map((part) => part / length));
  }
  removeIdle(weights);
}

function solveDirectly(problem: LeastSquares, gram: Float64Array, l2: Float64Array): Float64Array {
  const factor = cholesky(gram, l2);
  const evaluate = evaluator(problem, l2);
  const weights = new Float64Array(l2.length);
  // One Newton step solves it. The others win back the digits that the normal equations lose.
  for (let round = 0; round < 3; round++) {
    const gradient = new Float64Array(l2.length);
    evaluate(weights, gradient);
    solve(factor, gradient).forEach((step, index) => (weights[index] -= step));
  }
  shorten(weights, gram, factor, penalties(problem.encoding, 1, 1, 2));
  return weights;
}

function solveIteratively(problem: LeastSquares, l2: Float64Array, ctx: WorkContext): Float64Array {
  const { encoding, matrix } = problem;
  const l1 = problem.l1 > 0 ? penalties(encoding, 1, problem.l1, 1) : undefined;
  // Steps along the gradient of the raw coefficients lead to the smallest of many exact fits.
  const manyFits = !l1 && problem.l2 === 0 && matrix.width >= matrix.rows;
  const total = encoding.scales.reduce((sum, scale) => sum + scale * scale, 0);
  const curvatures = manyFits
    ? penalties(encoding, 1, matrix.rows * total, 2).fill(1, 0, 1)
    : l2.map((penalty) => matrix.rows + penalty);
  function precondition(vector: Float64Array): void {
    for (let index = 0; index < vector.length; index++) vector[index] /= curvatures[index];
  }
  const { point, converged } = minimize(
    { evaluate: evaluator(problem, l2), precondition, l1 },
    new Float64Array(l2.length),
    {
      iterations: 5000,
      tolerance: matrix.width > DIRECT_UP_TO ? 1e-10 : 1e-14,
      progress: ctx.progress,
    },
  );
  if (!converged) ctx.warn("The fit did not converge. Regularize more, or use fewer columns.");
  return point;
}

/** The intercept, then the weight of each encoded column. */
export function solveLeastSquares(problem: LeastSquares, ctx: WorkContext): Float64Array {
  const { encoding, matrix } = problem;
  const l2 = penalties(encoding, 1, problem.l2, 2);
  const gram =
    matrix.width <= DIRECT_UP_TO
      ? gramMatrix(matrix, problem.intercept ? 1 : 0, stage(ctx, 0, 0.5).progress)
      : undefined;
  if (matrix.rows > matrix.width) {
    const warning = gram && collinearity(encoding, cholesky(gram));
    if (warning) ctx.warn(warning);
  } else if (problem.l1 === 0 && problem.l2 === 0) {
    ctx.warn("There are too few rows for so many columns, so many fits are as good. Regularize.");
  }
  const weights =
    gram && problem.l1 === 0
      ? solveDirectly(problem, gram, l2)
      : solveIteratively(problem, l2, stage(ctx, gram ? 0.5 : 0, 1));
  weights[0] -= errorsOf(problem, weights).mean;
  return weights;
}
