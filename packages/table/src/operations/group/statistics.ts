import type { Groups } from "./groups.js";

/** One number for each group, from a column's numbers. Missing values are skipped. */
export type Statistic = (values: Float64Array, groups: Groups) => Float64Array;

/** Sums with the rounding error of each addition carried along, so long sums stay exact. */
function totals(values: Float64Array, { codes, count }: Groups) {
  const [sums, errors, counts] = [
    new Float64Array(count),
    new Float64Array(count),
    new Int32Array(count),
  ];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value !== value) continue;
    const group = codes[row];
    const before = sums[group];
    const after = before + value;
    const added = after - before;
    errors[group] += before - (after - added) + (value - added);
    sums[group] = after;
    counts[group]++;
  }
  for (let group = 0; group < count; group++) sums[group] += errors[group] || 0;
  return { sums, counts };
}

export const sum: Statistic = (values, groups) => totals(values, groups).sums;

export const mean: Statistic = (values, groups) => {
  const { sums, counts } = totals(values, groups);
  return sums.map((total, group) => total / counts[group]);
};

/** Of a sample, so divided by one less than the count. */
export const variance: Statistic = (values, groups) => {
  const { sums, counts } = totals(values, groups);
  const means = sums.map((total, group) => total / counts[group]);
  const squares = new Float64Array(groups.count);
  const { codes } = groups;
  for (let row = 0; row < values.length; row++) {
    const deviation = values[row] - means[codes[row]];
    if (values[row] === values[row]) squares[codes[row]] += deviation * deviation;
  }
  return squares.map((total, group) => (counts[group] > 1 ? total / (counts[group] - 1) : NaN));
};

export function extreme(sign: 1 | -1): Statistic {
  return (values, { codes, count }) => {
    const best = new Float64Array(count).fill(NaN);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value === value && !(sign * value <= sign * best[codes[row]])) best[codes[row]] = value;
    }
    return best;
  };
}

/** Applies `reduce` to the known values of each group that has any. It may reorder them. */
function ofKnownValues(reduce: (known: Float64Array) => number): Statistic {
  return (values, groups) => {
    const { offsets } = groups.buckets();
    const { codes } = groups;
    const [known, ends] = [new Float64Array(values.length), offsets.slice()];
    for (let row = 0; row < values.length; row++) {
      if (values[row] === values[row]) known[ends[codes[row]]++] = values[row];
    }
    return new Float64Array(groups.count).map((_, group) =>
      ends[group] > offsets[group] ? reduce(known.subarray(offsets[group], ends[group])) : NaN,
    );
  };
}

/** Reorders values so that the one at `rank` is as after sorting, with none smaller behind it. */
function select(values: Float64Array, rank: number): number {
  let [low, high] = [0, values.length - 1];
  for (let rounds = 0; low < high; rounds++) {
    // Some orders defeat the pivot, and would take quadratic time.
    if (rounds > 64) return values.sort()[rank];
    const pivot = values[(low + high) >>> 1];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (rank > right) low = left;
    if (rank < left) high = right;
  }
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
