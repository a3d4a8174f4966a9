import { UserError } from "@kumquat/core";
import { sharedArray, type Table } from "@kumquat/table";
import { cholesky, gramMatrix, solveLower, type Cholesky } from "../numeric/cholesky.js";
import { encode, encodeSparse } from "../numeric/encode.js";
import { fitEncoding, type Encoding } from "../numeric/encoding.js";
import type { DenseMatrix, Matrix } from "../numeric/matrix.js";
import { sortedIndices } from "../numeric/sort.js";

/** How rows become the points between which distances are measured. */
export interface Space {
  readonly encoding: Encoding;
  /** For the Mahalanobis distance, which is Euclidean once the points are decorrelated by this. */
  readonly whitening?: Cholesky;
}

const MOST_TO_WHITEN = 1000;

/** Products lose the digits of numbers far from 0, such as times, so those are centred. */
function centred(encoding: Encoding): Encoding {
  const { lows, highs } = encoding;
  const far = (column: number) => Math.abs(lows[column]) > 1000 * (highs[column] - lows[column]);
  return { ...encoding, shifts: lows.map((low, column) => (far(column) ? low : 0)) };
}

export function fitSpace(data: Table, whiten: boolean, progress: (share: number) => void): Space {
  if (!whiten) {
    const encoding = fitEncoding(data);
    return { encoding: encoding.sparse ? centred(encoding) : encoding };
  }
  const encoding = fitEncoding(data, { standardize: true, sparse: false });
  if (encoding.width > MOST_TO_WHITEN || encoding.width >= data.length) {
    throw new UserError(
      `The Mahalanobis distance needs more rows than columns, and at most ${MOST_TO_WHITEN} ` +
        `columns. The data makes ${encoding.width}. Choose another distance.`,
    );
  }
  return { encoding, whitening: cholesky(gramMatrix(encodeSparse(encoding, data), 0, progress)) };
}

export function pointsOf({ encoding, whitening }: Space, data: Table): Matrix {
  const points = encode(encoding, data);
  if (!whitening) return points;
  const { width, values } = points;
  // The Gram matrix has a first column for a constant, which is 0 here.
  const vector = new Float64Array(width + 1);
  for (let start = 0; start < values.length; start += width) {
    vector.set(values.subarray(start, start + width), 1);
    solveLower(whitening, vector);
    values.set(vector.subarray(1), start);
  }
  return points;
}

/** The points in order of their most spread column, and the row that each came from. */
export function alongWidestAxis(points: DenseMatrix, { deviations }: Encoding, whitened: boolean) {
  const { rows, width, values } = points;
  const widest = deviations.reduce((best, each, i) => (each > deviations[best] ? i : best), 0);
  const axis = whitened ? 0 : widest;
  const order = sortedIndices(new Float64Array(rows).map((_, row) => values[row * width + axis]));
  const sorted = sharedArray(Float64Array, values.length);
  order.forEach((row, place) => {
    sorted.set(values.subarray(row * width, (row + 1) * width), place * width);
  });
  return { points: { ...points, values: sorted }, axis, order };
}
