import type { SparseMatrix } from "./matrix.js";

/** A symmetric matrix as `L Lᵀ`. Columns that earlier ones determine are left out, as zeros. */
export interface Cholesky {
  readonly size: number;
  /** `L`, row after row. */
  readonly lower: Float64Array;
  readonly dependent: readonly number[];
}

/** A column that keeps less than this share of its square is told apart only by rounding. */
const DEPENDENT_BELOW = 1e-11;

/** The lower triangle of `XᵀX`, where `X` is the matrix after a first column of `constant`. */
export function gramMatrix(
  matrix: SparseMatrix,
  constant: number,
  progress: (share: number) => void,
): Float64Array {
  const { rows, offsets, columns, values } = matrix;
  const size = matrix.width + 1;
  const gram = new Float64Array(size * size);
  gram[0] = rows * constant * constant;
  for (let row = 0; row < rows; row++) {
    if ((row & 1023) === 0) progress(row / rows);
    const start = offsets[row];
    const end = offsets[row + 1];
    for (let entry = start; entry < end; entry++) {
      const line = (columns[entry] + 1) * size + 1;
      const value = values[entry];
      gram[line - 1] += value * constant;
      for (let other = start; other <= entry; other++) {
        gram[line + columns[other]] += value * values[other];
      }
    }
  }
  return gram;
}

/** Factors a lower triangle, after adding `extra` to its diagonal. */
export function cholesky(triangle: Float64Array, extra?: Float64Array): Cholesky {
  const size = Math.round(Math.sqrt(triangle.length));
  const lower = new Float64Array(size * size);
  const dependent: number[] = [];
  for (let row = 0; row < size; row++) {
    const line = row * size;
    const diagonal = triangle[line + row] + (extra?.[row] ?? 0);
    let left = diagonal;
    for (let column = 0; column < row; column++) {
      const pivot = lower[column * size + column];
      if (pivot === 0) continue;
      let sum = triangle[line + column];
      for (let k = 0; k < column; k++) sum -= lower[line + k] * lower[column * size + k];
      lower[line + column] = sum / pivot;
      left -= (sum / pivot) ** 2;
    }
    if (left > diagonal * DEPENDENT_BELOW) lower[line + row] = Math.sqrt(left);
    else dependent.push(row);
  }
  return { size, lower, dependent };
}

/** Solves `L x = vector` in place. */
export function solveLower({ size, lower }: Cholesky, vector: Float64Array): void {
  for (let row = 0; row < size; row++) {
    let sum = vector[row];
    for (let k = 0; k < row; k++) sum -= lower[row * size + k] * vector[k];
    const pivot = lower[row * size + row];
    vector[row] = pivot === 0 ? 0 : sum / pivot;
  }
}

/** Solves `L Lᵀ x = vector` in place. Dependent columns get 0. */
export function solve(factor: Cholesky, vector: Float64Array): Float64Array {
  const { size, lower } = factor;
  solveLower(factor, vector);
  for (let row = size - 1; row >= 0; row--) {
    const pivot = lower[row * size + row];
    vector[row] = pivot === 0 ? 0 : vector[row] / pivot;
    for (let k = 0; k < row; k++) vector[k] -= lower[row * size + k] * vector[row];
  }
  return vector;
}
