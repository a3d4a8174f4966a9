import type { Matrix } from "../../learners/numeric/matrix.js";
import { addRow } from "../vectors.js";
import { LEAST, nearestIn, sweep, type Ruler } from "./ruler.js";

export function allRows({ rows }: Matrix): Int32Array {
  const all = new Int32Array(rows);
  for (let row = 0; row < rows; row++) all[row] = row;
  return all;
}

export function centresAt(matrix: Matrix, rows: readonly number[]): Float64Array {
  const centres = new Float64Array(rows.length * matrix.width);
  rows.forEach((row, centre) => addRow(matrix, row, 1, centres, centre * matrix.width));
  return centres;
}

/** Each row's nearest centre, and the sum of the squared distances to those. */
export function assign(ruler: Ruler, centres: Float64Array) {
  const { matrix } = ruler;
  const labels = new Int32Array(matrix.rows);
  let inertia = 0;
  ruler.aim(centres);
  sweep(ruler, allRows(matrix), (batch) => {
    let sum = 0;
    for (let i = 0, at = 0; i < batch.length; i++, at += ruler.stride) {
      labels[batch[i]] = nearestIn(ruler, at);
      sum += ruler.results[at + LEAST];
    }
    inertia += sum;
  });
  return { labels, inertia };
}
