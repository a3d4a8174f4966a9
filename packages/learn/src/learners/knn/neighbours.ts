import type { DenseMatrix, SparseMatrix } from "../numeric/matrix.js";
import { rowProducts, rowSums, transpose } from "../numeric/sparse.js";

/** The Euclidean distance is kept squared while searching. */
export type Metric = "euclidean" | "manhattan" | "chebyshev";

/** Distances that differ by less than this share differ only by rounding, and are tied. */
export const TIE = 1e-9;

/** Collects the nearest rows to one query, along with all that tie with the last of them. */
export class Neighbours {
  /** No row that is further away can be a neighbour. */
  reach = Infinity;
  /** Every row that was within reach when it was offered. */
  count = 0;
  readonly rows: Int32Array;
  readonly distances: Float64Array;
  /** The smallest distances so far, in order. */
  readonly nearest: Float64Array;

  constructor(wanted: number, rows: number) {
    this.nearest = new Float64Array(wanted);
    this.rows = new Int32Array(rows);
    this.distances = new Float64Array(rows);
  }

  reset(): void {
    this.nearest.fill(Infinity);
    this.reach = Infinity;
    this.count = 0;
  }

  offer(row: number, distance: number): void {
    if (distance > this.reach) return;
    this.rows[this.count] = row;
    this.distances[this.count++] = distance;
    const { nearest } = this;
    let place = nearest.length - 1;
    if (distance >= nearest[place]) return;
    for (; place > 0 && nearest[place - 1] > distance; place--) nearest[place] = nearest[place - 1];
    nearest[place] = distance;
    this.reach = nearest[nearest.length - 1] * (1 + TIE);
  }
}

/** Offers the training rows that may be nearest to a row of the queries. */
export type Search = (query: number, neighbours: Neighbours) => void;

/**
 * Walks outwards from the query through the training rows, which are in order of their `axis`
 * column, until that column alone puts them out of reach.
 */
export function denseSearch(
  training: DenseMatrix,
  axis: number,
  queries: DenseMatrix,
  metric: Metric,
): Search {
  const { rows, width, values } = training;
  const [squared, summed] = [metric === "euclidean", metric !== "chebyshev"];

  function distance(point: Float64Array, start: number, reach: number): number {
    let total = 0;
    // Looking at the reach after every column would cost more than it saves.
    for (let column = 0; column < width && total <= reach;) {
      for (const stop = Math.min(width, column + 8); column < stop; column++) {
        const gap = point[column] - values[start + column];
        if (squared) total += gap * gap;
        else total = summed ? total + Math.abs(gap) : Math.max(total, Math.abs(gap));
      }
    }
    return total;
  }

  return (query, neighbours) => {
    const point = queries.values.subarray(query * width, (query + 1) * width);
    let middle = 0;
    for (let high = rows; middle < high;) {
      const probe = (middle + high) >>> 1;
      if (values[probe * width + axis] < point[axis]) middle = probe + 1;
      else high = probe;
    }
    function visit(row: number): boolean {
      if (row < 0 || row >= rows) return false;
      const gap = Math.abs(values[row * width + axis] - point[axis]);
      if ((squared ? gap * gap : gap) > neighbours.reach) return false;
      neighbours.offer(row, distance(point, row * width, neighbours.reach));
      return true;
    }
    for (let step = 0, up = true, down = true; up || down; step++) {
      up &&= visit(middle + step);
      down &&= visit(middle - 1 - step);
    }
  };
}

function largestGap(a: SparseMatrix, rowA: number, b: SparseMatrix, rowB: number, reach: number) {
  let [i, j, largest] = [a.offsets[rowA], b.offsets[rowB], 0];
  const [endA, endB] = [a.offsets[rowA + 1], b.offsets[rowB + 1]];
  while ((i < endA || j < endB) && largest <= reach) {
    const order = (i < endA ? a.columns[i] : a.width) - (j < endB ? b.columns[j] : b.width);
    const gap = (order <= 0 ? a.values[i++] : 0) - (order >= 0 ? b.values[j++] : 0);
    largest = Math.max(largest, Math.abs(gap));
  }
  return largest;
}

/** Like `rowProducts`, but sums how much of their absolute values two rows have in common. */
function rowOverlaps(
  queries: SparseMatrix,
  row: number,
  byColumn: SparseMatrix,
  sums: Float64Array,
) {
  const { offsets, columns: rows, values } = byColumn;
  sums.fill(0);
  for (let own = queries.offsets[row]; own < queries.offsets[row + 1]; own++) {
    const [column, value] = [queries.columns[own], queries.values[own]];
    for (let entry = offsets[column]; entry < offsets[column + 1]; entry++) {
      if (value * values[entry] <= 0) continue;
      sums[rows[entry]] += Math.min(Math.abs(value), Math.abs(values[entry]));
    }
  }
}

/** Touches only the columns that two rows share: a distance is their sizes less twice the overlap. */
export function sparseSearch(
  training: SparseMatrix,
  queries: SparseMatrix,
  metric: Metric,
): Search {
  if (metric === "chebyshev") {
    return (query, neighbours) => {
      for (let row = 0; row < training.rows; row++) {
        neighbours.offer(row, largestGap(queries, query, training, row, neighbours.reach));
      }
    };
  }
  const measure = metric === "euclidean" ? (value: number) => value * value : Math.abs;
  const overlap = metric === "euclidean" ? rowProducts : rowOverlaps;
  const [sizes, querySizes] = [rowSums(training, measure), rowSums(queries, measure)];
  const byColumn = transpose(training);
  const shared = new Float64Array(training.rows);
  return (query, neighbours) => {
    overlap(queries, query, byColumn, shared);
    for (let row = 0; row < training.rows; row++) {
      neighbours.offer(row, Math.max(0, querySizes[query] + sizes[row] - 2 * shared[row]));
    }
  };
}
