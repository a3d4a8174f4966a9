import type { Matrix } from "../../learners/numeric/matrix.js";
import { addRow } from "../vectors.js";
import { rulerFor, type Ruler } from "./centres.js";

/**
 * Lloyd's iterations with Hamerly's bounds: a row is measured again only if the centres have moved
 * far enough to change its cluster. The result is the same as without them.
 */
class Clusters {
  readonly labels: Int32Array;
  /** At least the distance to a row's own centre, and at most that to any other. */
  private readonly upper: Float64Array;
  private readonly lower: Float64Array;
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;
  private readonly moves: Float64Array;

  constructor(
    private readonly matrix: Matrix,
    readonly centres: Float64Array,
  ) {
    const count = centres.length / matrix.width;
    this.labels = new Int32Array(matrix.rows).fill(-1);
    this.upper = new Float64Array(matrix.rows);
    this.lower = new Float64Array(matrix.rows);
    this.sums = new Float64Array(centres.length);
    this.counts = new Int32Array(count);
    this.moves = new Float64Array(count);
  }

  /** Gives each row to its nearest centre. */
  reassign(): void {
    const { labels, upper, lower, moves } = this;
    const ruler = rulerFor(this.matrix, this.centres);
    const [largest, second = 0] = moves.toSorted().reverse();
    const others = moves.map((move) => (move === largest ? second : largest));
    for (let row = 0; row < labels.length; row++) {
      const own = labels[row];
      if (own >= 0) {
        const bound = (lower[row] -= others[own]);
        if ((upper[row] += moves[own]) <= bound) continue;
        if ((upper[row] = Math.sqrt(ruler.toOne(row, own))) <= bound) continue;
      }
      this.measure(row, ruler.toAll(row));
    }
    for (let empty; (empty = this.counts.indexOf(0)) >= 0;) this.refill(empty, ruler);
  }

  /** Moves the centres to their rows' means. Returns the sum of the squared moves. */
  recentre(): number {
    const { centres, sums, counts, moves } = this;
    const { width } = this.matrix;
    let total = 0;
    for (let centre = 0; centre < counts.length; centre++) {
      let squared = 0;
      for (let at = centre * width; at < (centre + 1) * width; at++) {
        const mean = sums[at] / counts[centre];
        squared += (mean - centres[at]) * (mean - centres[at]);
        centres[at] = mean;
      }
      moves[centre] = Math.sqrt(squared);
      total += squared;
    }
    return total;
  }

  private measure(row: number, squares: Float64Array): void {
    let best = 0;
    let least = squares[0];
    let next = Infinity;
    for (let centre = 1; centre < this.counts.length; centre++) {
      const square = squares[centre];
      if (square >= next) continue;
      if (square >= least) next = square;
      else {
        next = least;
        least = square;
        best = centre;
      }
    }
    this.upper[row] = Math.sqrt(least);
    this.lower[row] = Math.sqrt(next);
    if (best !== this.labels[row]) this.transfer(row, best);
  }

  private transfer(row: number, to: number): void {
    const { matrix, sums, counts } = this;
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
  private refill(empty: number, ruler: Ruler): void {
    let [worst, farthest] = [0, -1];
    this.labels.forEach((own, row) => {
      const square = this.counts[own] > 1 ? ruler.toOne(row, own) : -1;
      if (square > farthest) [worst, farthest] = [row, square];
    });
    this.transfer(worst, empty);
    [this.upper[worst], this.lower[worst]] = [Infinity, 0];
  }
}

/** Moves `centres` until their squared moves add up to at most `tolerance`. Returns whether so. */
export function refine(
  matrix: Matrix,
  centres: Float64Array,
  limits: { readonly iterations: number; readonly tolerance: number },
  progress: (share: number) => void,
): boolean {
  const clusters = new Clusters(matrix, centres);
  for (let iteration = 0; iteration < limits.iterations; iteration++) {
    progress(iteration / limits.iterations);
    clusters.reassign();
    if (clusters.recentre() <= limits.tolerance) return true;
  }
  return false;
}
