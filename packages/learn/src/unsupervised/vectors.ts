import type { Matrix } from "../learners/numeric/matrix.js";

export function dot(a: Float64Array, b: Float64Array): number {
  // Four sums, because one would make each addition wait for the last.
  let [first, second, third, fourth, i] = [0, 0, 0, 0, 0];
  for (; i + 3 < a.length; i += 4) {
    first += a[i] * b[i];
    second += a[i + 1] * b[i + 1];
    third += a[i + 2] * b[i + 2];
    fourth += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) first += a[i] * b[i];
  return first + second + third + fourth;
}

/** Adds `factor` times `source` to `target`. */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

export function scale(vector: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
  return vector;
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The stored values of a row, on the matrix's own memory. A sparse row's zeros are not among them. */
export function rowValues(matrix: Matrix, row: number): Float64Array {
  return matrix.kind === "dense"
    ? matrix.values.subarray(row * matrix.width, (row + 1) * matrix.width)
    : matrix.values.subarray(matrix.offsets[row], matrix.offsets[row + 1]);
}

/** The product of a row with the vector that starts at `start`. */
export function rowDot(matrix: Matrix, row: number, vector: Float64Array, start = 0): number {
  const { values, width } = matrix;
  let total = 0;
  if (matrix.kind === "dense") {
    for (let i = 0, at = row * width; i < width; i++) total += values[at + i] * vector[start + i];
  } else {
    const { offsets, columns } = matrix;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      total += values[at] * vector[start + columns[at]];
    }
  }
  return total;
}

/** Adds `factor` times a row to the vector that starts at `start`. */
export function addRow(
  matrix: Matrix,
  row: number,
  factor: number,
  vector: Float64Array,
  start = 0,
): void {
  const { values, width } = matrix;
  if (matrix.kind === "dense") {
    for (let i = 0, at = row * width; i < width; i++) vector[start + i] += factor * values[at + i];
  } else {
    const { offsets, columns } = matrix;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      vector[start + columns[at]] += factor * values[at];
    }
  }
}

export function transpose(matrix: Matrix): Matrix {
  const { rows, width } = matrix;
  const values = new Float64Array(matrix.values.length);
  if (matrix.kind === "dense") {
    for (let row = 0; row < rows; row++) {
      for (let i = 0; i < width; i++) values[i * rows + row] = matrix.values[row * width + i];
    }
    return { kind: "dense", rows: width, width: rows, values };
  }
  const offsets = new Int32Array(width + 1);
  for (const column of matrix.columns) offsets[column + 1]++;
  for (let column = 0; column < width; column++) offsets[column + 1] += offsets[column];
  const [next, columns] = [offsets.slice(), new Int32Array(values.length)];
  for (let row = 0; row < rows; row++) {
    for (let at = matrix.offsets[row]; at < matrix.offsets[row + 1]; at++) {
      const place = next[matrix.columns[at]]++;
      columns[place] = row;
      values[place] = matrix.values[at];
    }
  }
  return { kind: "sparse", rows: width, width: rows, offsets, columns, values };
}
