import type { Groups } from "./groups.js";

/**
 * Scores splits by the impurity that they remove, times the weight of the rows with a known value.
 * So a feature with gaps scores in proportion to what is known of it.
 */
export class Criterion {
  /** Set by `bestCut`: the place of the last group on the left. */
  cut = 0;
  private readonly left: Float64Array;
  /** `n log n` by count, for entropy. Without it, the measure is the Gini index or the variance. */
  private readonly logs: Float64Array | undefined;
  private readonly minLeaf: number;

  /** Entropy needs whole weights, with a total of at most `entropyUpTo`. */
  constructor(
    private readonly groups: Groups,
    minLeaf: number,
    entropyUpTo?: number,
  ) {
    this.left = new Float64Array(groups.stride);
    // Rounding must not make an empty side look inhabited.
    this.minLeaf = Math.max(minLeaf, 1e-6);
    if (entropyUpTo !== undefined) {
      this.logs = new Float64Array(entropyUpTo + 1).map((_, n) => n && n * Math.log(n));
    }
  }

  /** What each further branch gains by chance alone, in a node of this impurity. */
  chanceGain(impurity: number): number {
    if (!this.logs) return impurity;
    const classes = this.groups.known.filter((count) => count > 0).length - 1;
    return (classes - 1) / 2;
  }

  /** The gain of the best cut of the groups in their own order, or in another. */
  bestCut(order?: Int32Array): number {
    const { left, minLeaf } = this;
    const { stride, tallies, known, count } = this.groups;
    const last = stride - 1;
    for (let slot = 0; slot < stride; slot++) left[slot] = 0;
    let best = -Infinity;
    for (let place = 0; place < count - 1; place++) {
      const cell = (order ? order[place] : place) * stride;
      for (let slot = 0; slot < stride; slot++) left[slot] += tallies[cell + slot];
      if (left[last] < minLeaf) continue;
      if (known[last] - left[last] < minLeaf) break;
      const purity = this.purityOfSides();
      if (purity > best) {
        best = purity;
        this.cut = place;
      }
    }
    return best - this.purity(known, 0);
  }

  /** The gain of setting some groups against the rest. */
  gainOf(chosen: readonly number[]): number {
    const { left, minLeaf } = this;
    const { stride, tallies, known } = this.groups;
    for (let slot = 0; slot < stride; slot++) {
      left[slot] = 0;
      for (const group of chosen) left[slot] += tallies[group * stride + slot];
    }
    const weight = left[stride - 1];
    if (weight < minLeaf || known[stride - 1] - weight < minLeaf) return -Infinity;
    return this.purityOfSides() - this.purity(known, 0);
  }

  /** The gain of giving each of these groups a branch, with the others left out. */
  gainOfBranches(chosen: readonly number[]): number {
    const { stride, tallies } = this.groups;
    const together = this.left.fill(0);
    let apart = 0;
    for (const group of chosen) {
      apart += this.purity(tallies, group * stride);
      for (let slot = 0; slot < stride; slot++) together[slot] += tallies[group * stride + slot];
    }
    return apart - this.purity(together, 0);
  }

  private purity(tallies: Float64Array, cell: number): number {
    const { logs } = this;
    const last = this.groups.stride - 1;
    let sum = 0;
    for (let slot = 0; slot < last; slot++) {
      const amount = tallies[cell + slot];
      sum += logs ? logs[amount | 0] : amount * amount;
    }
    return logs ? sum - logs[tallies[cell + last] | 0] : sum / tallies[cell + last];
  }

  /** The purity of `left` plus that of the rest. It is the innermost loop, hence written out. */
  private purityOfSides(): number {
    const { left, logs } = this;
    const { known } = this.groups;
    const last = left.length - 1;
    if (logs) {
      let sum = -logs[left[last] | 0] - logs[(known[last] - left[last]) | 0];
      for (let slot = 0; slot < last; slot++) {
        sum += logs[left[slot] | 0] + logs[(known[slot] - left[slot]) | 0];
      }
      return sum;
    }
    let onLeft = 0;
    let onRight = 0;
    for (let slot = 0; slot < last; slot++) {
      const rest = known[slot] - left[slot];
      onLeft += left[slot] * left[slot];
      onRight += rest * rest;
    }
    return onLeft / left[last] + onRight / (known[last] - left[last]);
  }
}
