/** The distinct finite values in order, with how often each occurs. */
export function distinctValues(values: ArrayLike<number>, zeros = 0) {
  const sorted = new Float64Array(values.length + 1);
  sorted.set(values);
  // The spare place holds one zero, which stands for all those left out.
  sorted[values.length] = zeros > 0 ? 0 : NaN;
  sorted.sort();
  const counts = new Float64Array(sorted.length);
  let size = 0;
  for (const value of sorted) {
    if (!Number.isFinite(value)) continue;
    if (size === 0 || value !== sorted[size - 1]) {
      if (value === 0 && zeros > 0) counts[size] = zeros - 1;
      sorted[size++] = value;
    }
    counts[size - 1]++;
  }
  return { values: sorted.subarray(0, size), counts: counts.subarray(0, size) };
}

/**
 * The cuts that divide values into at most `bins` bins of about equal size. Missing and infinite
 * values are skipped. For a sparse column, pass its entries and the number of `zeros` left out.
 */
export function equalFrequencyCuts(column: ArrayLike<number>, bins: number, zeros = 0): number[] {
  const { values, counts } = distinctValues(column, zeros);
  const cuts: number[] = [];
  const cutAfter = (index: number) => {
    const middle = values[index] / 2 + values[index + 1] / 2;
    cuts.push(middle > values[index] ? middle : values[index + 1]);
  };
  const last = values.length - 1;
  if (values.length <= bins) {
    for (let index = 0; index < last; index++) cutAfter(index);
    return cuts;
  }
  let rowsLeft = counts.reduce((sum, count) => sum + count, 0);
  let binsLeft = bins;
  let inBin = 0;
  for (let index = 0; index <= last && binsLeft > 1; index++) {
    inBin += counts[index];
    const overshoot = inBin - rowsLeft / binsLeft;
    if (overshoot < 0 || index === 0) continue;
    const stays = index < last && overshoot < counts[index] / 2;
    const carried = stays ? 0 : counts[index];
    // A very common value can close a bin that is still empty. That uses it up, without a new cut.
    if (inBin > carried) cutAfter(stays ? index : index - 1);
    binsLeft--;
    rowsLeft -= inBin - carried;
    inBin = carried;
  }
  return cuts;
}

/** The bin of a value: the number of cuts at or below it, or -1 if the value is missing. */
export function binOf(cuts: ArrayLike<number>, value: number): number {
  if (Number.isNaN(value)) return -1;
  let low = 0;
  let high = cuts.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (cuts[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
