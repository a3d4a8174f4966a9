import { KeySorter } from "../numeric/sort.js";
import type { NodeRows } from "./node-rows.js";

/** An approximate search looks at up to this many thresholds. */
const MOST_BUCKETS = 256;

/** A node's rows, tallied by the value of one feature, from the lowest value up. */
export class Groups {
  /** The length of a tally. */
  readonly stride: number;
  count = 0;
  tallies = new Float64Array(0);
  /** Each group's highest rank. */
  readonly ranks: Int32Array;
  /** The tally of all groups, which leaves out the rows whose value is missing. */
  readonly known: Float64Array;
  /** Rows that await grouping: their ranks as keys, and their positions as items. */
  private readonly sorter: KeySorter;
  private pending = 0;
  private low = 0;
  private high = 0;

  /** In nodes of more than `exactUpTo` rows, neighbouring numbers may share a group. */
  constructor(
    private readonly node: NodeRows,
    private readonly exactUpTo: number,
  ) {
    this.stride = node.total.length;
    this.known = new Float64Array(this.stride);
    this.sorter = new KeySorter(node.rows.length + 1);
    this.ranks = new Int32Array(node.rows.length + 1);
  }

  /** Groups by a dense feature. Categories must stay apart, so they are always `exact`. */
  byColumn(column: Int32Array, exact: boolean): void {
    const { rows, start, count } = this.node;
    const { keys, items } = this.sorter;
    this.reset();
    let pending = 0;
    let low = 2 ** 31 - 1;
    let high = -1;
    for (let position = 0; position < count; position++) {
      const rank = column[rows[start + position]];
      if (rank < 0) {
        this.leaveOut(position);
        continue;
      }
      keys[pending] = rank;
      items[pending++] = position;
      if (rank < low) low = rank;
      if (rank > high) high = rank;
    }
    this.pending = pending;
    this.low = low;
    this.high = high;
    if (low < high) this.group(exact);
  }

  /** Starts on a sparse feature: `add` its entries, and then call `addZeros`. */
  reset(): void {
    for (let slot = 0; slot < this.stride; slot++) this.known[slot] = this.node.total[slot];
    this.count = this.pending = 0;
    this.low = 2 ** 31 - 1;
    this.high = -1;
  }

  add(rank: number, position: number): void {
    if (rank < 0) return this.leaveOut(position);
    this.sorter.keys[this.pending] = rank;
    this.sorter.items[this.pending++] = position;
    if (rank < this.low) this.low = rank;
    if (rank > this.high) this.high = rank;
  }

  /** Groups what was added, and gives the rows that were not a group of their own. */
  addZeros(zeroRank: number, zeros: number): void {
    if (this.pending === 0) return;
    this.group(true);
    if (zeros === 0) return;
    const { stride, tallies, ranks, known } = this;
    let place = this.count++;
    for (; place > 0 && ranks[place - 1] > zeroRank; place--) ranks[place] = ranks[place - 1];
    ranks[place] = zeroRank;
    for (let cell = this.count * stride - 1; cell >= (place + 1) * stride; cell--) {
      tallies[cell] = tallies[cell - stride];
    }
    for (let slot = 0; slot < stride; slot++) {
      let rest = known[slot];
      for (let group = 0; group < this.count; group++) {
        if (group !== place) rest -= tallies[group * stride + slot];
      }
      tallies[place * stride + slot] = rest;
    }
  }

  private leaveOut(position: number): void {
    const { slots, amounts, weights } = this.node;
    this.known[slots[position]] -= amounts[position];
    this.known[this.stride - 1] -= weights[position];
  }

  private group(exact: boolean): void {
    const { pending } = this;
    const span = this.high - this.low;
    if (span < 2 * pending) {
      if (exact || pending <= this.exactUpTo || span < MOST_BUCKETS) return this.byBuckets(0);
    } else if (exact || pending <= this.exactUpTo) return this.bySorting();
    const buckets = Math.min(MOST_BUCKETS, pending);
    this.byBuckets(32 - Math.clz32(Math.floor(span / buckets)));
  }

  /** Zeroed tallies for this many groups, with room for one more. */
  private cleared(groups: number): Float64Array {
    const size = groups * this.stride;
    if (this.tallies.length < size + this.stride) {
      this.tallies = new Float64Array(2 * (size + this.stride));
    }
    const { tallies } = this;
    for (let cell = 0; cell < size; cell++) tallies[cell] = 0;
    return tallies;
  }

  private byBuckets(shift: number): void {
    const { stride, pending, low, ranks } = this;
    const { keys, items } = this.sorter;
    const { slots, amounts, weights } = this.node;
    const buckets = ((this.high - low) >> shift) + 1;
    const tallies = this.cleared(buckets);
    for (let index = 0; index < pending; index++) {
      const cell = ((keys[index] - low) >> shift) * stride;
      const position = items[index];
      tallies[cell + slots[position]] += amounts[position];
      tallies[cell + stride - 1] += weights[position];
    }
    let count = 0;
    for (let bucket = 0; bucket < buckets; bucket++) {
      if (tallies[bucket * stride + stride - 1] === 0) continue;
      for (let slot = 0; slot < stride; slot++) {
        tallies[count * stride + slot] = tallies[bucket * stride + slot];
      }
      ranks[count++] = low + ((bucket + 1) << shift) - 1;
    }
    this.count = count;
  }

  private bySorting(): void {
    const { stride, pending, ranks } = this;
    const { slots, amounts, weights } = this.node;
    this.sorter.sort(pending, this.low, this.high);
    const { keys, items } = this.sorter;
    const tallies = this.cleared(pending);
    let group = -1;
    for (let index = 0; index < pending; index++) {
      if (index === 0 || keys[index] !== keys[index - 1]) ranks[++group] = keys[index];
      const position = items[index];
      tallies[group * stride + slots[position]] += amounts[position];
      tallies[group * stride + stride - 1] += weights[position];
    }
    this.count = group + 1;
  }
}
