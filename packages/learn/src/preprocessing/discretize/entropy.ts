/** The entropy of class counts in bits, times their total. */
function information(counts: Float64Array, total: number): number {
  let sum = total * Math.log2(total);
  for (let i = 0; i < counts.length; i++)
    if (counts[i] > 0) sum -= counts[i] * Math.log2(counts[i]);
  return sum;
}

function describe(counts: Float64Array, total: number) {
  const classes = counts.filter((count) => count > 0).length;
  const bits = information(counts, total);
  return { classes, bits, weighted: (classes * bits) / total };
}

/**
 * Cuts by Fayyad and Irani's method: split where the classes get purest, and go on in both parts
 * for as long as the gain pays for describing the split.
 */
export function entropyCuts(
  column: Float64Array,
  classes: Int32Array,
  classCount: number,
): number[] {
  const rows = Int32Array.from(column.keys())
    .filter((row) => Number.isFinite(column[row]) && classes[row] >= 0)
    .sort((a, b) => column[a] - column[b]);
  const values = Float64Array.from(rows, (row) => column[row]);
  const labels = rows.map((row) => classes[row]);
  function countsIn(start: number, end: number): Float64Array {
    const counts = new Float64Array(classCount);
    for (let i = start; i < end; i++) counts[labels[i]]++;
    return counts;
  }

  function bestSplit(start: number, end: number): number | undefined {
    const [below, above] = [new Float64Array(classCount), countsIn(start, end)];
    const whole = describe(above, end - start);
    let [best, least] = [-1, Infinity];
    for (let at = start + 1; at < end; at++) {
      below[labels[at - 1]]++;
      above[labels[at - 1]]--;
      if (values[at] === values[at - 1]) continue;
      const bits = information(below, at - start) + information(above, end - at);
      if (bits < least) [best, least] = [at, bits];
    }
    if (best < 0 || whole.classes < 2) return undefined;
    const parts =
      describe(countsIn(start, best), best - start).weighted +
      describe(countsIn(best, end), end - best).weighted;
    const choices =
      whole.classes > 30 ? whole.classes * Math.log2(3) : Math.log2(3 ** whole.classes - 2);
    const cost = Math.log2(end - start - 1) + choices - whole.weighted + parts;
    return whole.bits - least > cost ? best : undefined;
  }

  const cuts: number[] = [];
  const ranges = [[0, rows.length]];
  for (const [start, end] of ranges) {
    const at = bestSplit(start, end);
    if (at === undefined) continue;
    const middle = values[at - 1] / 2 + values[at] / 2;
    cuts.push(middle > values[at - 1] ? middle : values[at]);
    ranges.push([start, at], [at, end]);
  }
  return cuts.sort((a, b) => a - b);
}
