import { EigenvalueDecomposition } from "ml-matrix";
import { createRandom } from "../learners/numeric/random.js";
import { addScaled, dot, scale } from "./vectors.js";

/** Eigenvalues from the largest down, with their vectors of length 1. */
export interface Eigenpairs {
  readonly values: number[];
  readonly vectors: Float64Array[];
  readonly converged: boolean;
}

/** Up to this size, finding all eigenvalues is quicker than searching for a few. */
const SMALL = 120;
const TOLERANCE = 1e-7;
const MOST_ROUNDS = 300;

export function symmetricEigen(matrix: readonly ArrayLike<number>[]): Eigenpairs {
  const rows = matrix.map((row) => Array.from(row));
  const found = new EigenvalueDecomposition(rows, { assumeSymmetric: true });
  const { realEigenvalues: values, eigenvectorMatrix } = found;
  const order = [...values.keys()].sort((a, b) => values[b] - values[a]);
  return {
    values: order.map((index) => values[index]),
    vectors: order.map((index) => Float64Array.from(eigenvectorMatrix.getColumn(index))),
    converged: true,
  };
}

function combine(vectors: readonly Float64Array[], weights: Float64Array): Float64Array {
  const result = new Float64Array(vectors[0].length);
  vectors.forEach((vector, index) => addScaled(result, vector, weights[index]));
  return result;
}

/** Makes a vector a unit at right angles to a basis. Returns false if the basis spans it. */
function orthonormalize(vector: Float64Array, basis: readonly Float64Array[]): boolean {
  for (let pass = 0; pass < 3; pass++) {
    const before = Math.sqrt(dot(vector, vector));
    for (const other of basis) addScaled(vector, other, -dot(vector, other));
    const length = Math.sqrt(dot(vector, vector));
    if (!(length > 1e-12 * before)) return false;
    scale(vector, 1 / length);
    // Where much was taken away, rounding has tilted what is left.
    if (length > 0.5 * before) break;
  }
  return true;
}

/**
 * The `count` largest eigenvalues of a symmetric matrix that is known only by what it does to a
 * vector. The search space grows by a block of residuals at a time, so repeated values are found.
 */
export function largestEigen(
  size: number,
  count: number,
  apply: (vector: Float64Array) => Float64Array,
  progress?: (share: number) => void,
): Eigenpairs {
  const [kept, room] = [2 * count + 4, 4 * count + 20];
  if (size <= Math.max(SMALL, room)) {
    const unit = (index: number) => new Float64Array(size).fill(1, index, index + 1);
    const all = symmetricEigen(Array.from({ length: size }, (_, index) => apply(unit(index))));
    return { ...all, values: all.values.slice(0, count), vectors: all.vectors.slice(0, count) };
  }
  const random = createRandom(0);
  let basis: Float64Array[] = [];
  let images: Float64Array[] = [];
  let projected: number[][] = [];
  let fresh: Float64Array[] = Array.from({ length: count }, () =>
    Float64Array.from({ length: size }, random.normal),
  );
  for (let round = 0, share = 0; ; round++) {
    for (const vector of fresh) {
      progress?.(share);
      if (!orthonormalize(vector, basis)) continue;
      const image = apply(vector);
      basis.push(vector);
      images.push(image);
      const row = basis.map((other) => dot(other, image));
      projected.forEach((earlier, index) => earlier.push(row[index]));
      projected.push(row);
    }
    const { values, vectors: weights } = symmetricEigen(projected);
    const restart = basis.length + count > room;
    const best = weights.slice(0, restart ? kept : count);
    const vectors = best.map((each) => combine(basis, each));
    const results = best.map((each) => combine(images, each));
    const magnitude = Math.max(values[0], -values[values.length - 1]);
    const residuals = results.slice(0, count).map((result, index) => {
      const residual = result.slice();
      addScaled(residual, vectors[index], -values[index]);
      // Each is judged against its own value, so one huge column does not blur the others.
      const allowed = TOLERANCE * Math.abs(values[index]) + 1e-13 * magnitude;
      return { residual, excess: Math.sqrt(dot(residual, residual)) / allowed };
    });
    fresh = residuals.filter(({ excess }) => excess > 1).map(({ residual }) => residual);
    if (fresh.length === 0 || round === MOST_ROUNDS) {
      const converged = fresh.length === 0;
      return { values: values.slice(0, count), vectors: vectors.slice(0, count), converged };
    }
    const worst = Math.max(...residuals.map(({ excess }) => excess));
    share = Math.max(share, 1 + Math.log(worst) / Math.log(TOLERANCE));
    if (restart) {
      [basis, images] = [vectors, results];
      projected = best.map((_, row) => best.map((_, column) => (row === column ? values[row] : 0)));
    }
  }
}

/** Turns a vector so that its largest entry is positive, as its sign is otherwise arbitrary. */
export function orient(vector: Float64Array): Float64Array {
  let largest = 0;
  for (const value of vector) if (Math.abs(value) > Math.abs(largest) * (1 + 1e-9)) largest = value;
  return largest < 0 ? scale(vector, -1) : vector;
}
