import type { Groups } from "./groups.js";

/** One number for each group, from a column's numbers. Missing values are skipped. */
export type Statistic = (values: Float64Array, groups: Groups) => Float64Array;

/** Adds to a group's sum, and to the rounding error beside it. A missing value is taken off its count. */
function add(cells: Float64Array, counts: Int32Array, group: number, value: number): void {
  if (value !== value) return void counts[group]--;
  const at = group << 1;
  const before = cells[at];
  const after = before + value;
  const added = after - before;
  cells[at] = after;
  cells[at | 1] += before - (after - added) + (value - added);
}

function addUp(
  values: Float64Array,
  codes: Int32Array,
  cells: Float64Array,
  counts: Int32Array,
): void {
  let row = 0;
  // V8 checks each array anew in every round, so a round takes several rows.
  for (const end = values.length - 3; row < end; row += 4) {
    add(cells, counts, codes[row], values[row]);
    add(cells, counts, codes[row + 1], values[row + 1]);
    add(cells, counts, codes[row + 2], values[row + 2]);
    add(cells, counts, codes[row + 3], values[row + 3]);
  }
  for (; row < values.length; row++) add(cells, counts, codes[row], values[row]);
}

/** Sums with the rounding error of each addition carried along, so long sums stay exact. */
function totals(values: Float64Array, { codes, count, sizes }: Groups) {
  const [cells, sums, counts] = [
    new Float64Array(2 * count),
    new Float64Array(count),
    sizes.slice(),
  ];
  addUp(values, codes, cells, counts);
  for (let group = 0; group < count; group++)
    sums[group] = cells[2 * group] + (cells[2 * group + 1] || 0);
  return { sums, counts };
}

export const sum: Statistic = (values, groups) => totals(values, groups).sums;

export const mean: Statistic = (values, groups) => {
  const { sums, counts } = totals(values, groups);
  return sums.map((total, group) => total / counts[group]);
};

function squaredDeviations(
  values: Float64Array,
  codes: Int32Array,
  means: Float64Array,
): Float64Array {
  const squares = new Float64Array(means.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const group = codes[row];
    const deviation = value - means[group];
    if (value === value) squares[group] += deviation * deviation;
  }
  return squares;
}

/** Of a sample, so divided by one less than the count. */
export const variance: Statistic = (values, groups) => {
  const { sums, counts } = totals(values, groups);
  const means = sums.map((total, group) => total / counts[group]);
  const squares = squaredDeviations(values, groups.codes, means);
  return squares.map((total, group) => (counts[group] > 1 ? total / (counts[group] - 1) : NaN));
};

export const lowest: Statistic = (values, { codes, count }) => {
  const best = new Float64Array(count).fill(NaN);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!(value >= best[codes[row]]) && value === value) best[codes[row]] = value;
  }
  return best;
};

export const highest: Statistic = (values, { codes, count }) => {
  const best = new Float64Array(count).fill(NaN);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!(value <= best[codes[row]]) && value === value) best[codes[row]] = value;
  }
  return best;
};

/** Puts each known value at its group's end in `known`, and moves that end on. */
function deal(
  values: Float64Array,
  codes: Int32Array,
  known: Float64Array,
  ends: Int32Array,
): void {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value === value) known[ends[codes[row]]++] = value;
  }
}

/** Applies `reduce` to the known values of each group that has any. It may reorder them. */
function ofKnownValues(reduce: (known: Float64Array) => number): Statistic {
  return (values, groups) => {
    const { codes, count, sizes } = groups;
    const starts = new Int32Array(count);
    for (let group = 1; group < count; group++)
      starts[group] = starts[group - 1] + sizes[group - 1];
    const [known, ends] = [groups.scratch(), starts.slice()];
    deal(values, codes, known, ends);
    return new Float64Array(count).map((_, group) =>
      ends[group] > starts[group] ? reduce(known.subarray(starts[group], ends[group])) : NaN,
    );
  };
}

/** Moves the values below `pivot` to the front of a range, without a branch to mispredict. */
function moveBelow(values: Float64Array, start: number, end: number, pivot: number): number {
  let front = start;
  for (let at = start; at < end; at++) {
    const value = values[at];
    values[at] = values[front];
    values[front] = value;
    front += +(value < pivot);
  }
  return front;
}

/** Reorders values so that the one at `rank` is as after sorting, with none smaller behind it. */
function select(values: Float64Array, rank: number): number {
  let [start, end] = [0, values.length];
  // Some orders defeat the pivot, and would take quadratic time.
  for (let round = 0; round < 64 && end - start > 16; round++) {
    const [a, b, c] = [values[start], values[(start + end) >>> 1], values[end - 1]];
    const front = moveBelow(
      values,
      start,
      end,
      Math.max(Math.min(a, b), Math.min(Math.max(a, b), c)),
    );
    if (front === start) break;
    if (rank < front) end = front;
    else start = front;
  }
  values.subarray(start, end).sort();
  return values[rank];
}

/** Interpolates between the two nearest values. */
export function quantile(share: number): Statistic {
  return ofKnownValues((known) => {
    const place = share * (known.length - 1);
    const rank = Math.floor(place);
    const below = select(known, rank);
    if (rank === place) return below;
    let above = Infinity;
    for (let i = rank + 1; i < known.length; i++) if (known[i] < above) above = known[i];
    return below === above ? below : below * (rank + 1 - place) + above * (place - rank);
  });
}

/** The most frequent value, and of several the smallest. */
export const mode: Statistic = ofKnownValues((known) => {
  known.sort();
  let [best, longest, run] = [NaN, 0, 0];
  for (let i = 0; i < known.length; i++) {
    run = i > 0 && known[i] === known[i - 1] ? run + 1 : 1;
    if (run > longest) [best, longest] = [known[i], run];
  }
  return best;
});
