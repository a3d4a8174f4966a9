import { sparseColumns } from "../columns/sparse.js";
import { sharedArray, type SparseColumn } from "../columns/storage.js";

/** Entries of a column that are not zero, with their rows counted from `start`. */
export interface Entries {
  readonly rows: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly start?: number;
}

export function entriesOfDense(dense: Float64Array): Entries {
  const rows: number[] = [];
  for (let row = 0; row < dense.length; row++) if (dense[row] !== 0) rows.push(row);
  return { rows, values: rows.map((row) => dense[row]) };
}

/** One sparse block of `length` rows, from each column's entries in any number of pieces. */
export function packSparse(
  length: number,
  pieces: readonly (readonly Entries[])[],
): SparseColumn[] {
  const offsets = sharedArray(Int32Array, length + 1);
  for (const { rows, start = 0 } of pieces.flat()) {
    for (let i = 0; i < rows.length; i++) offsets[start + rows[i] + 1]++;
  }
  for (let row = 0; row < length; row++) offsets[row + 1] += offsets[row];
  const next = offsets.slice();
  const columns = sharedArray(Int32Array, offsets[length]);
  const values = sharedArray(Float64Array, offsets[length]);
  pieces.forEach((ofColumn, column) => {
    for (const { rows, values: given, start = 0 } of ofColumn) {
      for (let i = 0; i < rows.length; i++) {
        const place = next[start + rows[i]]++;
        columns[place] = column;
        values[place] = given[i];
      }
    }
  });
  return sparseColumns({ width: pieces.length, offsets, columns, values });
}
