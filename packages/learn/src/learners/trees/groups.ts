import { KeySorter } from "../numeric/sort.js";
import type { NodeRows } from "./node-rows.js";
import type { DenseFeature, RoughRanks } from "./ranked-data.js";

/** Nodes of up to this many rows are always searched exactly. */
const FEW_ROWS = 8;
/** A rough search tries a threshold for about this many rows, and at least `FEWEST_BUCKETS`. */
const ROWS_PER_BUCKET = 8;
const FEWEST_BUCKETS = 12;
/** With fewer groups than this, the node spans too little of a feature for its rough ranks. */
const FEWEST_GROUPS = 4;

/** The innermost loop of a forest. With classes, it leaves the weights to `sumClasses`. */
function tallyBytes(
  { rows, start, count, slots, amounts, weights, total, classifies }: NodeRows,
  { bytes, shifts }: RoughRanks,
  place: number,
  shift: number,
  tallies: Float64Array,
): void {
  const width = shifts.length;
  const stride = total.length;
  const roundUp = (1 << shift) - 1;
  for (let position = 0; position < count; position++) {
    const cell = ((bytes[rows[start + position] * width + place] + roundUp) >> shift) * stride;
    if (classifies) tallies[cell + slots[position]] += weights[position];
    else {
      tallies[cell] += amounts[position];
      tallies[cell + 1] += weights[position];
    }
  }
}

function sumClasses(tallies: Float64Array, buckets: number, stride: number): void {
  for (let cell = 0; cell < buckets * stride; cell += stride) {
    let weight = 0;
    for (let slot = 0; slot < stride - 1; slot++) weight += tallies[cell + slot];
    tallies[cell + stride - 1] = weight;
  }
}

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

  /** With `rough`, neighbouring numbers may share a group. */
  constructor(
    private readonly node: NodeRows,
    private readonly rough: RoughRanks | undefined,
  ) {
    this.stride = node.total.length;
    this.known = new Float64Array(this.stride);
    this.sorter = new KeySorter(node.rows.length + 1);
    this.ranks = new Int32Array(node.rows.length + 1);
  }

  /** Groups by the dense feature at `place`. Categories always stay apart. */
  byFeature({ ranks, categories }: DenseFeature, place: number): void {
    const { rough } = this;
    const { count } = this.node;
    if (!rough || count <= FEW_ROWS) return this.byColumn(ranks, 0);
    if (categories > 0) {
      const fits = rough.shifts[place] === 0 && categories < 2 * count;
      return fits ? this.byBytes(rough, place, 0) : this.byColumn(ranks, 0);
    }
    const buckets = Math.min(255, FEWEST_BUCKETS + ((count / ROWS_PER_BUCKET) | 0));
    const shift = 32 - Math.clz32((rough.highest[place] - 1) / buckets);
    this.byBytes(rough, place, shift);
    if (this.count < FEWEST_GROUPS && shift + rough.shifts[place] > 0)
      this.byColumn(ranks, buckets);
  }

  /** Groups by the rough ranks, less their lowest `shift` bits. Bucket 0 takes the missing. */
  private byBytes(rough: RoughRanks, place: number, shift: number): void {
    const { node, stride, known } = this;
    const buckets = ((rough.highest[place] + (1 << shift) - 1) >> shift) + 1;
    const tallies = this.cleared(buckets);
    tallyBytes(node, rough, place, shift, tallies);
    if (node.classifies) sumClasses(tallies, buckets, stride);
    for (let slot = 0; slot < stride; slot++) known[slot] = node.total[slot] - tallies[slot];
    this.keepInhabited(1, buckets, 0, shift + rough.shifts[place]);
  }

  /** Groups into about this many `buckets` of the node's own range or, with 0, exactly. */
  private byColumn(column: Int32Array, buckets: number): void {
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
    if (low === high || pending === 0) return;
    if (buckets > 0) this.byBuckets(32 - Math.clz32((high - low) / buckets));
    else this.groupExactly();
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
    this.groupExactly();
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

  private groupExactly(): void {
    if (this.high - this.low < 2 * this.pending) this.byBuckets(0);
    else this.bySorting();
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
    const { stride, pending, low } = this;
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
    this.keepInhabited(0, buckets, low, shift);
  }

  /** Makes groups of the buckets that hold rows. Bucket `first` starts at the rank `low`. */
  private keepInhabited(first: number, end: number, low: number, shift: number): void {
    const { stride, tallies, ranks } = this;
    let count = 0;
    for (let bucket = first; bucket < end; bucket++) {
      if (tallies[bucket * stride + stride - 1] === 0) continue;
      for (let slot = 0; slot < stride; slot++) {
        tallies[count * stride + slot] = tallies[bucket * stride + slot];
      }
      ranks[count++] = low + ((bucket - first + 1) << shift) - 1;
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
