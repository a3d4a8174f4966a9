import type { Matrix } from "../../learners/numeric/matrix.js";
import type { Random } from "../../learners/numeric/random.js";
import { rowValues, sum } from "../vectors.js";
import { allRows, centresAt } from "./centres.js";
import { EACH, sweep, type Ruler } from "./ruler.js";

function sameRows(matrix: Matrix, a: number, b: number): boolean {
  const [first, second] = [rowValues(matrix, a), rowValues(matrix, b)];
  if (first.length !== second.length || first.some((value, i) => value !== second[i])) return false;
  if (matrix.kind === "dense") return true;
  const { columns, offsets } = matrix;
  return first.every((_, i) => columns[offsets[a] + i] === columns[offsets[b] + i]);
}

/** The first `count` rows that differ from each other, or as many as there are. */
export function distinctRows(matrix: Matrix, count: number, random?: Random): number[] {
  const order = random?.shuffle(allRows(matrix));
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

function keepNearer(
  { results, stride }: Ruler,
  centre: number,
  batch: Int32Array,
  before: Float64Array,
  after: Float64Array,
): void {
  for (let i = 0, at = EACH + centre; i < batch.length; i++, at += stride) {
    after[batch[i]] = Math.min(before[batch[i]], results[at]);
  }
}

/**
 * Greedy k-means++ (Arthur and Vassilvitskii): draws a few rows, favouring those far from the rows
 * chosen so far, and keeps the one that brings the rest closest.
 */
export function spreadRows(
  ruler: Ruler,
  count: number,
  random: Random,
  checkIn: () => void,
): number[] {
  const { matrix } = ruler;
  const rows = allRows(matrix);
  const trials = Math.min(count, 2 + Math.floor(Math.log(count)));
  // Each row's squared distance to the nearest chosen one: as it is, and after each candidate.
  let nearest = new Float64Array(rows.length).fill(Infinity);
  const outcomes = Array.from({ length: trials }, () => new Float64Array(rows.length));
  const chosen: number[] = [];
  let candidates = new Array<number>(trials).fill(random.below(rows.length));
  for (;;) {
    checkIn();
    ruler.aim(centresAt(matrix, candidates));
    sweep(ruler, rows, (batch) =>
      outcomes.forEach((outcome, trial) => keepNearer(ruler, trial, batch, nearest, outcome)),
    );
    const totals = outcomes.map(sum);
    const best = totals.indexOf(Math.min(...totals));
    if (chosen.push(candidates[best]) === count) return chosen;
    [nearest, outcomes[best]] = [outcomes[best], nearest];
    candidates = candidates.map(() => drawByWeight(nearest, totals[best], random));
  }
}
