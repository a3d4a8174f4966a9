import type { Table } from "@kumquat/table";
import { encode, type Encoding } from "../../learners/numeric/encoding.js";
import { largestEigen, symmetricEigen, type Eigenpairs } from "../eigen.js";
import { addRow, addScaled, dot, rowDot, scale, sum } from "../vectors.js";
import { covariance } from "./blocks.js";

/** Beyond this many columns, the covariance matrix costs more than a search for a few axes. */
const WIDE = 300;

/** The mean of the encoded rows. It is not zero where the encoding keeps columns sparse. */
export function centreOf({ means, shifts, scales }: Encoding): Float64Array {
  return means.map((mean, column) => (mean - shifts[column]) / scales[column]);
}

/** The directions of greatest variance, with that variance. */
export function principalAxes(
  encoding: Encoding,
  table: Table,
  count: number,
  progress: (share: number) => void,
): Eigenpairs {
  const [rows, { width }] = [table.length, encoding];
  if (!encoding.sparse && width <= WIDE) {
    const all = symmetricEigen(covariance(encoding, table, progress));
    return { ...all, values: all.values.slice(0, count), vectors: all.vectors.slice(0, count) };
  }

  // Centring happens inside the products, so a sparse matrix stays sparse.
  const matrix = encode(encoding, table);
  const centre = centreOf(encoding);
  function toRows(axis: Float64Array): Float64Array {
    const [scores, offset] = [new Float64Array(rows), dot(centre, axis)];
    for (let row = 0; row < rows; row++) scores[row] = rowDot(matrix, row, axis) - offset;
    return scores;
  }
  function toColumns(weights: Float64Array): Float64Array {
    const axis = new Float64Array(width);
    for (let row = 0; row < rows; row++) {
      if (weights[row] !== 0) addRow(matrix, row, weights[row], axis);
    }
    addScaled(axis, centre, -sum(weights));
    return scale(axis, 1 / (rows - 1));
  }
  if (width <= rows) return largestEigen(width, count, (axis) => toColumns(toRows(axis)), progress);

  // With fewer rows than columns, the same variances come from a smaller matrix.
  const found = largestEigen(rows, count, (weights) => toRows(toColumns(weights)), progress);
  const axes = found.vectors.map(toColumns);
  return { ...found, vectors: axes.map((axis) => scale(axis, 1 / Math.sqrt(dot(axis, axis)))) };
}
