import type { DenseMatrix, Matrix, SparseMatrix } from "../../learners/numeric/matrix.js";
import { roundUp, workspace } from "../simd/workspace.js";
import { dot, rowDot, rowValues } from "../vectors.js";

/** Where a row's results lie: the two lowest squared distances, then the one to each centre. */
export const [LEAST, NEXT, EACH] = [0, 1, 2];

/** Measures squared distances from a matrix's rows to some centres. */
export interface Ruler {
  readonly matrix: Matrix;
  readonly results: Float64Array;
  /** How many numbers each row has in `results`. It changes with the number of centres. */
  stride: number;
  /** `centres` holds one centre after another, each as wide as the matrix. */
  aim(centres: Float64Array): void;
  /** Fills `results` for the first of some rising rows, and returns for how many. */
  measure(rows: Int32Array): number;
}

const BATCH = 128;
/** The kernel reads a copy of the matrix. One of more numbers is copied a stretch at a time. */
const WINDOW = 2 ** 24;

export function denseRuler(matrix: DenseMatrix, most: number, window = WINDOW): Ruler {
  const { values, width } = matrix;
  const [room, held] = [roundUp(most, 8), Math.min(matrix.rows, Math.ceil(window / width))];
  const { kernels, arrays } = workspace(held * width, room * width, BATCH * (EACH + room), BATCH);
  const [copy, woven, results, spare] = arrays;
  const list = new Int32Array(spare.buffer, spare.byteOffset, BATCH);
  let first = Infinity;
  return {
    matrix,
    results,
    stride: EACH,
    aim(centres) {
      const count = centres.length / width;
      this.stride = EACH + roundUp(count, 8);
      // The spare places of the last group are too far away to be anyone's nearest.
      woven.fill(Infinity, (count & ~7) * width, roundUp(count, 8) * width);
      for (let centre = 0; centre < count; centre++) {
        const start = (centre & ~7) * width + (centre & 7);
        for (let i = 0; i < width; i++) woven[start + 8 * i] = centres[centre * width + i];
      }
    },
    measure(rows) {
      if (rows[0] < first || rows[0] >= first + held) {
        first = rows[0] - (rows[0] % held);
        copy.set(values.subarray(first * width, (first + held) * width));
      }
      let count = Math.min(BATCH, rows.length);
      while (rows[count - 1] >= first + held) count--;
      const [start, from, size] = [copy.byteOffset, first, 8 * width];
      for (let i = 0; i < count; i++) list[i] = start + (rows[i] - from) * size;
      const [listed, centres] = [list.byteOffset, woven.byteOffset];
      const centresEnd = centres + (this.stride - EACH) * size;
      kernels.squares(listed, listed + 4 * count, size, centres, centresEnd, results.byteOffset);
      return count;
    },
  };
}

function squaresOf(matrix: Matrix): Float64Array {
  return Float64Array.from({ length: matrix.rows }, (_, row) => {
    const values = rowValues(matrix, row);
    return dot(values, values);
  });
}

function sparseRuler(matrix: SparseMatrix, most: number): Ruler {
  const { width } = matrix;
  const results = new Float64Array(BATCH * (EACH + most));
  const ofRows = squaresOf(matrix);
  let [centres, ofCentres]: Float64Array[] = [];
  return {
    matrix,
    results,
    stride: EACH,
    aim(given) {
      centres = given;
      ofCentres = squaresOf({ kind: "dense", rows: given.length / width, width, values: given });
      this.stride = EACH + ofCentres.length;
    },
    measure(rows) {
      const count = Math.min(BATCH, rows.length);
      for (let i = 0, at = 0; i < count; i++, at += this.stride) {
        let least = Infinity;
        let next = Infinity;
        for (let centre = 0; centre < ofCentres.length; centre++) {
          const product = rowDot(matrix, rows[i], centres, centre * width);
          const square = Math.max(0, ofRows[rows[i]] + ofCentres[centre] - 2 * product);
          results[at + EACH + centre] = square;
          next = Math.min(next, Math.max(least, square));
          least = Math.min(least, square);
        }
        results[at + LEAST] = least;
        results[at + NEXT] = next;
      }
      return count;
    },
  };
}

/** A ruler for up to `most` centres. */
export function rulerFor(matrix: Matrix, most: number): Ruler {
  return matrix.kind === "dense" ? denseRuler(matrix, most) : sparseRuler(matrix, most);
}

/** Measures rising `rows` in batches. While `visit` has a batch, the ruler has its results. */
export function sweep(ruler: Ruler, rows: Int32Array, visit: (batch: Int32Array) => void): void {
  for (let start = 0; start < rows.length;) {
    const count = ruler.measure(rows.subarray(start));
    visit(rows.subarray(start, (start += count)));
  }
}

/** The first centre at the lowest distance, for the row whose results begin at `at`. */
export function nearestIn({ results, stride }: Ruler, at: number): number {
  for (let i = EACH; i < stride; i++) if (results[at + i] === results[at + LEAST]) return i - EACH;
  return 0;
}
