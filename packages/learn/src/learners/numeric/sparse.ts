import { isSparse, sharedArray, sparseEntries, type Table } from "@kumquat/table";
import type { Variable } from "@kumquat/table";
import type { SparseMatrix } from "./matrix.js";

/** Builds a matrix from a function that lists its entries, each row's in order. It is called twice. */
export function sparseFrom(
  rows: number,
  width: number,
  eachEntry: (put: (row: number, column: number, value: number) => void) => void,
): SparseMatrix {
  const offsets = sharedArray(Int32Array, rows + 1);
  eachEntry((row) => offsets[row + 1]++);
  for (let row = 0; row < rows; row++) offsets[row + 1] += offsets[row];
  const next = offsets.slice();
  const columns = sharedArray(Int32Array, offsets[rows]);
  const values = sharedArray(Float64Array, offsets[rows]);
  eachEntry((row, column, value) => {
    columns[next[row]] = column;
    values[next[row]++] = value;
  });
  return { kind: "sparse", rows, width, offsets, columns, values };
}

/** The raw values of the sparse features. A column of the result is a feature's index. */
export function sparsePart(table: Table, features: readonly Variable[]): SparseMatrix {
  const parts = features.map(({ name }) => {
    const { data } = table.column(name);
    return isSparse(data) ? sparseEntries(data) : undefined;
  });
  return sparseFrom(table.length, features.length, (put) =>
    parts.forEach((part, feature) => {
      for (let entry = 0; part && entry < part.rows.length; entry++) {
        put(part.rows[entry], feature, part.values[entry]);
      }
    }),
  );
}

export function takeRows(matrix: SparseMatrix, rows: ArrayLike<number>): SparseMatrix {
  const { offsets, columns, values } = matrix;
  return sparseFrom(rows.length, matrix.width, (put) => {
    for (let place = 0; place < rows.length; place++) {
      for (let entry = offsets[rows[place]]; entry < offsets[rows[place] + 1]; entry++) {
        put(place, columns[entry], values[entry]);
      }
    }
  });
}

export function transpose({ rows, width, offsets, columns, values }: SparseMatrix): SparseMatrix {
  return sparseFrom(width, rows, (put) => {
    for (let row = 0; row < rows; row++) {
      for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
        put(columns[entry], row, values[entry]);
      }
    }
  });
}

/** For each row, the sum of `measure` over its entries. */
export function rowSums(matrix: SparseMatrix, measure: (value: number) => number): Float64Array {
  const { rows, offsets, values } = matrix;
  const sums = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      sums[row] += measure(values[entry]);
    }
  }
  return sums;
}

/** The dot products of one row of `queries` with all rows of the matrix that was `transposed`. */
export function rowProducts(
  queries: SparseMatrix,
  row: number,
  transposed: SparseMatrix,
  products: Float64Array,
): void {
  const { offsets, columns: rows, values } = transposed;
  products.fill(0);
  for (let own = queries.offsets[row]; own < queries.offsets[row + 1]; own++) {
    const value = queries.values[own];
    const end = offsets[queries.columns[own] + 1];
    for (let entry = offsets[queries.columns[own]]; entry < end; entry++) {
      products[rows[entry]] += value * values[entry];
    }
  }
}
