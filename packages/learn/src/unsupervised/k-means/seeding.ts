import type { Matrix } from "../../learners/numeric/matrix.js";
import type { Random } from "../../learners/numeric/random.js";
import { rowValues } from "../vectors.js";
import { centresAt, rulerFor } from "./centres.js";

function sameRows(matrix: Matrix, a: number, b: number): boolean {
  const [first, second] = [rowValues(matrix, a), rowValues(matrix, b)];
  if (first.length !== second.length || first.some((value, i) => value !== second[i])) return false;
  if (matrix.kind === "dense") return true;
  const { columns, offsets } = matrix;
  return first.every((_, i) => columns[offsets[a] + i] === columns[offsets[b] + i]);
}

/** The first `count` rows that differ from each other, or as many as there are. */
export function distinctRows(matrix: Matrix, count: number, random?: Random): number[] {
  const order = random?.shuffle(new Int32Array(matrix.rows).map((_, row) => row));
  const found: number[] = [];
  for (let i = 0; i < matrix.rows && found.length < count; i++) {
    const row = order?.[i] ?? i;
    if (!found.some((other) => sameRows(matrix, row, other))) found.push(row);
  }
  return found;
}

function drawByWeight(weights: Float64Array, total: number, random: Random): number {
  let left = random.next() * total;
  for (let row = 0; row < weights.length; row++) if ((left -= weights[row]) < 0) return row;
  return weights.length - 1;
}

/**
 * Greedy k-means++ (Arthur and Vassilvitskii): draws a few rows, favouring those far from the rows
 * chosen so far, and keeps the one that brings the rest closest.
 */
export function spreadRows(
  matrix: Matrix,
  count: number,
  random: Random,
  checkIn: () => void,
): number[] {
  const { rows } = matrix;
  const nearest = new Float64Array(rows).fill(Infinity);
  const chosen: number[] = [];
  let candidates = [random.below(rows)];
  for (;;) {
    checkIn();
    const ruler = rulerFor(matrix, centresAt(matrix, candidates));
    const totals = new Float64Array(candidates.length);
    for (let row = 0; row < rows; row++) {
      const squares = ruler.toAll(row);
      for (let i = 0; i < totals.length; i++) totals[i] += Math.min(nearest[row], squares[i]);
    }
    const best = totals.indexOf(Math.min(...totals));
    if (chosen.push(candidates[best]) === count) return chosen;
    for (let row = 0; row < rows; row++) {
      nearest[row] = Math.min(nearest[row], ruler.toOne(row, best));
    }
    const length = 2 + Math.floor(Math.log(count));
    candidates = Array.from({ length }, () => drawByWeight(nearest, totals[best], random));
  }
}
