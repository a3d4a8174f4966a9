import type { SparseMatrix } from "../numeric/matrix.js";
import { rowProducts, rowSums, transpose } from "../numeric/sparse.js";

export interface Kernel {
  readonly kind: "rbf" | "linear" | "polynomial" | "sigmoid";
  readonly gamma: number;
  readonly offset: number;
  readonly degree: number;
}

const CACHE_BYTES = 200e6;

const squaredLengths = (points: SparseMatrix) => rowSums(points, (value) => value * value);

/** The kernel of two points, from their dot product and the sum of their squared lengths. */
function kernelValue(kernel: Kernel, product: number, lengths: number): number {
  const { kind, gamma, offset } = kernel;
  if (kind === "rbf") return Math.exp(-gamma * Math.max(0, lengths - 2 * product));
  if (kind === "linear") return product;
  const inner = gamma * product + offset;
  return kind === "sigmoid" ? Math.tanh(inner) : inner ** kernel.degree;
}

/** Gives a function that returns the kernel of one query with all points, in a reused array. */
export function kernelRows(kernel: Kernel, points: SparseMatrix, queries: SparseMatrix) {
  const byColumn = transpose(points);
  const [lengths, queryLengths] = [squaredLengths(points), squaredLengths(queries)];
  const row = new Float64Array(points.rows);
  return (query: number): Float64Array => {
    rowProducts(queries, query, byColumn, row);
    const own = queryLengths[query];
    for (let point = 0; point < row.length; point++) {
      row[point] = kernelValue(kernel, row[point], own + lengths[point]);
    }
    return row;
  };
}

/** The kernel matrix of some points. Its rows are computed on demand, and the latest are kept. */
export interface KernelMatrix {
  readonly diagonal: Float64Array;
  row(point: number): Float32Array;
}

export function kernelMatrix(kernel: Kernel, points: SparseMatrix): KernelMatrix {
  const compute = kernelRows(kernel, points, points);
  const capacity = Math.max(2, CACHE_BYTES / (4 * points.rows));
  const kept = new Map<number, Float32Array>();
  return {
    diagonal: squaredLengths(points).map((length) => kernelValue(kernel, length, 2 * length)),
    row(point) {
      let row = kept.get(point);
      if (row && capacity >= points.rows) return row;
      // A map keeps its keys in order of insertion, so the first is the least recently used.
      kept.delete(point);
      if (!row) {
        const [oldest] = kept.size >= capacity ? kept : [];
        if (oldest) kept.delete(oldest[0]);
        row = oldest?.[1] ?? new Float32Array(points.rows);
        row.set(compute(point));
      }
      kept.set(point, row);
      return row;
    },
  };
}
