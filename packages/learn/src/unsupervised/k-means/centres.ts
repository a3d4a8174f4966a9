import type { DenseMatrix, Matrix, SparseMatrix } from "../../learners/numeric/matrix.js";
import { addRow, dot, rowDot, rowValues } from "../vectors.js";

/** Squared distances from a matrix's rows to some centres, as these were when it was made. */
export interface Ruler {
  toOne(row: number, centre: number): number;
  /** The result is reused by the next call, and may have spare entries at its end. */
  toAll(row: number): Float64Array;
}

function denseRuler({ values, width }: DenseMatrix, centres: Float64Array): Ruler {
  const count = centres.length / width;
  const out = new Float64Array(4 * Math.ceil(count / 4));
  // Four centres lie interleaved, so each of a row's values is loaded once for all four.
  const woven = new Float64Array(out.length * width);
  for (let centre = 0; centre < count; centre++) {
    const start = (centre & ~3) * width + (centre & 3);
    for (let i = 0; i < width; i++) woven[start + 4 * i] = centres[centre * width + i];
  }
  return {
    toOne(row, centre) {
      let total = 0;
      for (let at = row * width, end = at + width, i = centre * width; at < end; at++, i++) {
        const difference = values[at] - centres[i];
        total += difference * difference;
      }
      return total;
    },
    toAll(row) {
      for (let centre = 0, i = 0; centre < count; centre += 4) {
        let first = 0;
        let second = 0;
        let third = 0;
        let fourth = 0;
        for (let at = row * width, end = at + width; at < end; at++, i += 4) {
          const value = values[at];
          const a = value - woven[i];
          const b = value - woven[i + 1];
          const c = value - woven[i + 2];
          const d = value - woven[i + 3];
          first += a * a;
          second += b * b;
          third += c * c;
          fourth += d * d;
        }
        out[centre] = first;
        out[centre + 1] = second;
        out[centre + 2] = third;
        out[centre + 3] = fourth;
      }
      return out;
    },
  };
}

const rowSquares = new WeakMap<SparseMatrix, Float64Array>();

function squaresOf(matrix: Matrix): Float64Array {
  return Float64Array.from({ length: matrix.rows }, (_, row) => {
    const values = rowValues(matrix, row);
    return dot(values, values);
  });
}

function sparseRuler(matrix: SparseMatrix, centres: Float64Array): Ruler {
  const { width } = matrix;
  const ofRows = rowSquares.get(matrix) ?? squaresOf(matrix);
  rowSquares.set(matrix, ofRows);
  const out = new Float64Array(centres.length / width);
  const ofCentres = squaresOf({ kind: "dense", rows: out.length, width, values: centres });
  const toOne = (row: number, centre: number) =>
    Math.max(0, ofRows[row] + ofCentres[centre] - 2 * rowDot(matrix, row, centres, centre * width));
  return {
    toOne,
    toAll(row) {
      for (let centre = 0; centre < out.length; centre++) out[centre] = toOne(row, centre);
      return out;
    },
  };
}

/** `centres` holds one centre after another, each as wide as the matrix. */
export function rulerFor(matrix: Matrix, centres: Float64Array): Ruler {
  return matrix.kind === "dense" ? denseRuler(matrix, centres) : sparseRuler(matrix, centres);
}

export function centresAt(matrix: Matrix, rows: readonly number[]): Float64Array {
  const centres = new Float64Array(rows.length * matrix.width);
  rows.forEach((row, centre) => addRow(matrix, row, 1, centres, centre * matrix.width));
  return centres;
}

/** Each row's nearest centre, and the sum of the squared distances to those. */
export function assign(matrix: Matrix, centres: Float64Array) {
  const [ruler, count] = [rulerFor(matrix, centres), centres.length / matrix.width];
  const labels = new Int32Array(matrix.rows);
  let inertia = 0;
  for (let row = 0; row < labels.length; row++) {
    const squares = ruler.toAll(row);
    let best = 0;
    for (let centre = 1; centre < count; centre++)
      if (squares[centre] < squares[best]) best = centre;
    labels[row] = best;
    inertia += squares[best];
  }
  return { labels, inertia };
}
