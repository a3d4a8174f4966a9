/** Numbers row after row: that of row `r` and column `c` is at `r * width + c`. */
export interface DenseMatrix {
  readonly kind: "dense";
  readonly rows: number;
  readonly width: number;
  readonly values: Float64Array;
}

/** Row `r` has the entries from `offsets[r]` up to `offsets[r + 1]`, in order of column. */
export interface SparseMatrix {
  readonly kind: "sparse";
  readonly rows: number;
  readonly width: number;
  readonly offsets: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Finite numbers, with none missing. */
export type Matrix = DenseMatrix | SparseMatrix;
