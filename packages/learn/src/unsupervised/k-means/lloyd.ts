import { addRow } from "../vectors.js";
import { allRows } from "./centres.js";
import { EACH, LEAST, nearestIn, NEXT, sweep, type Ruler } from "./ruler.js";

/**
 * Lists the rows whose limit is at most their cluster's drift, and returns their number. Floats from
 * 0 up have the order of their bits, so a sign bit does the work of a branch that nothing predicts.
 */
function listReached(limits: Int32Array, drifts: Int32Array, labels: Int32Array, out: Int32Array) {
  let count = 0;
  for (let row = 0; row < labels.length; row++) {
    out[count] = row;
    count = (count + 1 + ((drifts[labels[row]] - limits[row]) >> 31)) | 0;
  }
  return count;
}

/**
 * Lloyd's iterations with Hamerly's bound: a row is measured again only if the centres have moved
 * far enough to change its cluster. The result is the same as without it.
 */
class Clusters {
  private readonly labels: Int32Array;
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;
  /** For each cluster: the most by which other centres have gained on its own, over all moves. */
  private readonly drifts: Float64Array;
  /** For each row: the drift at which its second nearest centre may have caught up. */
  private readonly limits: Float32Array;
  /** The first `waiting` of these rows are to be measured. */
  private readonly due: Int32Array;
  private waiting: number;

  constructor(
    private readonly ruler: Ruler,
    private readonly centres: Float64Array,
  ) {
    const { matrix } = ruler;
    const count = centres.length / matrix.width;
    this.labels = new Int32Array(matrix.rows).fill(-1);
    this.sums = new Float64Array(centres.length);
    this.counts = new Int32Array(count);
    this.drifts = new Float64Array(count);
    this.limits = new Float32Array(matrix.rows);
    this.due = allRows(matrix);
    this.waiting = matrix.rows;
  }

  /** Gives each row to its nearest centre. */
  reassign(): void {
    this.ruler.aim(this.centres);
    sweep(this.ruler, this.due.subarray(0, this.waiting), (batch) => this.settle(batch));
    for (let empty; (empty = this.counts.indexOf(0)) >= 0;) this.refill(empty);
  }

  /** Moves the centres to their rows' means. Returns the sum of the squared moves. */
  recentre(): number {
    const { centres, sums, counts, drifts } = this;
    const { width } = this.ruler.matrix;
    const moves = Array.from(counts, (count, centre) => {
      let squared = 0;
      for (let at = centre * width; at < (centre + 1) * width; at++) {
        const mean = sums[at] / count;
        squared += (mean - centres[at]) * (mean - centres[at]);
        centres[at] = mean;
      }
      return Math.sqrt(squared);
    });
    const [largest, second = 0] = moves.toSorted((a, b) => b - a);
    moves.forEach((move, own) => (drifts[own] += move + (move === largest ? second : largest)));
    this.findDue();
    return moves.reduce((total, move) => total + move * move, 0);
  }

  private findDue(): void {
    const bits = (values: Float32Array) => new Int32Array(values.buffer);
    const drifts = bits(Float32Array.from(this.drifts));
    this.waiting = listReached(bits(this.limits), drifts, this.labels, this.due);
  }

  private settle(batch: Int32Array): void {
    const { ruler, labels, limits, drifts } = this;
    const { results, stride } = ruler;
    for (let i = 0, at = 0; i < batch.length; i++, at += stride) {
      const row = batch[i];
      const least = results[at + LEAST];
      if (labels[row] < 0 || results[at + EACH + labels[row]] !== least) {
        this.transfer(row, nearestIn(ruler, at));
      }
      limits[row] = drifts[labels[row]] + (Math.sqrt(results[at + NEXT]) - Math.sqrt(least));
    }
  }

  private transfer(row: number, to: number): void {
    const { sums, counts } = this;
    const { matrix } = this.ruler;
    const from = this.labels[row];
    if (from >= 0) {
      addRow(matrix, row, -1, sums, from * matrix.width);
      counts[from]--;
    }
    addRow(matrix, row, 1, sums, to * matrix.width);
    counts[to]++;
    this.labels[row] = to;
  }

  /** An empty cluster starts again at the row that fits its own cluster worst. */
  private refill(empty: number): void {
    const { ruler, labels, counts } = this;
    let [worst, farthest] = [0, -1];
    sweep(ruler, allRows(this.ruler.matrix), (batch) =>
      batch.forEach((row, i) => {
        const square = ruler.results[i * ruler.stride + EACH + labels[row]];
        if (counts[labels[row]] > 1 && square > farthest) [worst, farthest] = [row, square];
      }),
    );
    this.transfer(worst, empty);
    this.limits[worst] = 0;
  }
}

/** Moves `centres` until their squared moves add up to at most `tolerance`. Returns whether so. */
export function refine(
  ruler: Ruler,
  centres: Float64Array,
  limits: { readonly iterations: number; readonly tolerance: number },
  progress: (share: number) => void,
): boolean {
  const clusters = new Clusters(ruler, centres);
  for (let iteration = 0; iteration < limits.iterations; iteration++) {
    progress(iteration / limits.iterations);
    clusters.reassign();
    if (clusters.recentre() <= limits.tolerance) return true;
  }
  return false;
}
