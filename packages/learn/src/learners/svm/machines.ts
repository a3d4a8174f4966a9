import { stage, type WorkContext } from "../contract/context.js";
import type { SparseMatrix } from "../numeric/matrix.js";
import type { Random } from "../numeric/random.js";
import { takeRows } from "../numeric/sparse.js";
import { solveDual, type Dual } from "./dual.js";
import { kernelMatrix, type Kernel } from "./kernel.js";
import { sigmoidSlope } from "./probabilities.js";

/** A decision function: the bias plus a weighted sum of kernels with some rows. */
export interface Machine {
  readonly rows: Int32Array;
  readonly coefficients: Float64Array;
  readonly bias: number;
  /** For two classes: which, with the first on the positive side, and the slope of their sigmoid. */
  readonly pair?: { readonly first: number; readonly second: number; readonly slope: number };
}

export interface Training {
  readonly points: SparseMatrix;
  readonly kernel: Kernel;
  readonly cost: number;
  readonly tolerance: number;
  readonly maxIterations: number | null;
}

const FOLDS = 3;

export function decide({ rows, coefficients, bias }: Machine, kernels: ArrayLike<number>): number {
  let sum = bias;
  for (let index = 0; index < rows.length; index++)
    sum += coefficients[index] * kernels[rows[index]];
  return sum;
}

function train(dual: Dual, { tolerance, maxIterations }: Training, ctx: WorkContext): Machine {
  const iterations = maxIterations ?? Math.max(1e6, 100 * dual.points.length);
  const solution = solveDual(dual, { tolerance, iterations, progress: ctx.progress });
  if (!solution.converged) {
    ctx.warn("The fit did not converge within the iteration limit. Raise it, or lower the cost.");
  }
  const rows = dual.points.filter((point) => solution.coefficients[point] !== 0);
  const coefficients = Float64Array.from(rows, (point) => solution.coefficients[point]);
  return { rows, coefficients, bias: solution.bias };
}

export function trainRegressor(
  training: Training,
  targets: Float64Array,
  margin: number,
  ctx: WorkContext,
): Machine {
  const kernel = kernelMatrix(training.kernel, training.points);
  const points = Int32Array.from(targets.keys());
  return train({ kernel, points, targets, cost: training.cost, margin }, training, ctx);
}

/** Trains on the rows of two classes, and calibrates on rows that other machines have not seen. */
function trainPair(training: Training, sides: Int32Array[], ctx: WorkContext) {
  const rows = Int32Array.from([...sides[0], ...sides[1]]);
  const points = Int32Array.from(rows.keys());
  const targets = Float64Array.from(points, (point) => (point < sides[0].length ? 1 : -1));
  const kernel = kernelMatrix(training.kernel, takeRows(training.points, rows));
  const dual = { kernel, points, targets, cost: training.cost };
  const machine = train(dual, training, stage(ctx, 0, 0.4));

  const canHoldOut = sides.every((side) => side.length >= FOLDS);
  const decisions = new Float64Array(rows.length);
  for (let fold = 0; fold < FOLDS; fold++) {
    const others = { ...dual, points: points.filter((point) => point % FOLDS !== fold) };
    const part = stage(ctx, 0.4 + (0.6 * fold) / FOLDS, 0.4 + (0.6 * (fold + 1)) / FOLDS);
    const judge = canHoldOut ? train(others, training, part) : machine;
    for (let point = fold; point < rows.length; point += FOLDS) {
      ctx.signal.throwIfAborted();
      decisions[point] = decide(judge, kernel.row(point));
    }
  }
  const slope = sigmoidSlope(decisions, targets);
  return { machine: { ...machine, rows: machine.rows.map((point) => rows[point]) }, slope };
}

/** A machine for each pair of classes. */
export function trainClassifiers(
  training: Training,
  labels: Int32Array,
  random: Random,
  ctx: WorkContext,
): Machine[] {
  const members: number[][] = [];
  labels.forEach((label, row) => (members[label] ??= []).push(row));
  const sides = members.map((rows) => Int32Array.from(random.shuffle(rows)));
  const pairs = sides.flatMap((_, second) =>
    sides.slice(0, second).map((_, first) => [first, second]),
  );
  return pairs.map(([first, second], index) => {
    const part = stage(ctx, index / pairs.length, (index + 1) / pairs.length);
    const { machine, slope } = trainPair(training, [sides[first], sides[second]], part);
    return { ...machine, pair: { first, second, slope } };
  });
}
