/** The finite values of a group, in brief. */
export interface Moments {
  count: number;
  mean: number;
  /** The sum of the squared distances from the mean. */
  squares: number;
  min: number;
  max: number;
}

/** Without `codes`, all rows are the one group. */
export function momentsOf(values: Float64Array, codes?: Int32Array, groups = 1): Moments[] {
  const all = Array.from({ length: groups }, () => {
    return { count: 0, mean: 0, squares: 0, min: Infinity, max: -Infinity };
  });
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!Number.isFinite(value)) continue;
    const own = all[codes ? codes[row] : 0];
    const before = own.mean;
    // A running mean of halves neither overflows nor loses the digits of a time.
    own.mean += ((value / 2 - before / 2) / ++own.count) * 2;
    own.squares += (value - before) * (value - own.mean);
    if (value < own.min) own.min = value;
    if (value > own.max) own.max = value;
  }
  return all;
}

/** The sample standard deviation. It is 0 for a single value. */
export const deviationOf = ({ count, squares }: Moments): number =>
  count > 1 ? Math.sqrt(squares / (count - 1)) : 0;

/** Each group's finite values, in rising order. */
export function sortedGroups(values: Float64Array, codes: Int32Array, groups: number) {
  const sizes = new Int32Array(groups);
  for (let row = 0; row < values.length; row++) {
    if (Number.isFinite(values[row])) sizes[codes[row]]++;
  }
  const lists = Array.from(sizes, (size) => new Float64Array(size));
  for (let row = 0; row < values.length; row++) {
    if (Number.isFinite(values[row])) lists[codes[row]][--sizes[codes[row]]] = values[row];
  }
  return lists.map((list) => list.sort());
}

/** Interpolates between neighbours, as NumPy and R do by default. */
export function quantile(sorted: Float64Array, share: number): number {
  const place = (sorted.length - 1) * share;
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return low === high ? low : low * (1 - (place % 1)) + high * (place % 1);
}
