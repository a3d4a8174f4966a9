import { rowsWhere } from "@kumquat/table";
import type { RankedData } from "./ranked-data.js";

/** The rows that one tree learns from. A row weighs its draws, times the weight of its class. */
export interface Sample {
  readonly draws: Uint8Array;
  readonly classWeights?: Float64Array;
}

/**
 * The rows of the node that is being split. A row adds its amount to one slot of a tally, and its
 * weight to the last. With classes the slot is the class and the amount the weight; with numbers
 * there is one slot, and the amount is the weighted distance from the node's mean.
 */
export class NodeRows {
  /** The rows of the whole tree. Each node has a stretch of them. */
  readonly rows: Int32Array;
  readonly classifies: boolean;
  start = 0;
  count = 0;
  /** These three are indexed by position in the node. */
  readonly slots: Int32Array;
  readonly amounts: Float64Array;
  readonly weights: Float64Array;
  readonly total: Float64Array;
  /** The Gini index or the variance. */
  impurity = 0;
  /** The mean of a numeric target. */
  mean = 0;
  /** The share of the commonest class. */
  majority = 0;

  constructor(
    private readonly data: RankedData,
    private readonly sample: Sample,
  ) {
    this.rows = rowsWhere(data.rows, (row) => sample.draws[row] > 0);
    this.classifies = data.targets instanceof Int32Array;
    const count = this.rows.length;
    this.slots = new Int32Array(count);
    this.weights = new Float64Array(count);
    this.amounts = this.classifies ? this.weights : new Float64Array(count);
    this.total = new Float64Array(data.outputs + 1);
  }

  get weight(): number {
    return this.total[this.total.length - 1];
  }

  load(start: number, end: number): void {
    this.start = start;
    this.count = end - start;
    const { targets } = this.data;
    if (targets instanceof Int32Array) this.loadClasses(targets);
    else this.loadNumbers(targets);
  }

  private loadClasses(classes: Int32Array): void {
    const { rows, start, count, slots, weights, total } = this;
    const { draws, classWeights } = this.sample;
    const last = total.length - 1;
    for (let slot = 0; slot < last; slot++) total[slot] = 0;
    for (let position = 0; position < count; position++) {
      const row = rows[start + position];
      const slot = (slots[position] = classes[row]);
      total[slot] += weights[position] = classWeights
        ? draws[row] * classWeights[slot]
        : draws[row];
    }
    let weight = 0;
    let squares = 0;
    let most = 0;
    for (let slot = 0; slot < last; slot++) {
      weight += total[slot];
      squares += total[slot] * total[slot];
      if (total[slot] > most) most = total[slot];
    }
    total[last] = weight;
    this.impurity = 1 - squares / (weight * weight);
    this.majority = most / weight;
  }

  private loadNumbers(numbers: Float64Array): void {
    const { rows, start, count, amounts, weights } = this;
    const { draws } = this.sample;
    // Measuring from one of the values makes the variance of equal ones exactly 0.
    const origin = numbers[rows[start]];
    let weight = 0;
    let sum = 0;
    for (let position = 0; position < count; position++) {
      const row = rows[start + position];
      weight += weights[position] = draws[row];
      sum += draws[row] * (amounts[position] = numbers[row] - origin);
    }
    let squares = 0;
    for (let position = 0; position < count; position++) {
      const distance = amounts[position] - sum / weight;
      amounts[position] = weights[position] * distance;
      squares += amounts[position] * distance;
    }
    this.total[1] = weight;
    this.mean = origin + sum / weight;
    this.impurity = squares / weight;
  }
}
