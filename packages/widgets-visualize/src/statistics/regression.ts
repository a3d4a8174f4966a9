/** A least-squares line, given by its two ends. */
export interface Fit {
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
  /** Pearson's correlation. It is absent when y is constant. */
  readonly r: number | undefined;
}

/** A line for each group, through its finite points. A group whose x is constant gets none. */
export function fitLines(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  groupOf: (row: number) => number,
  groups: number,
): (Fit | undefined)[] {
  const sums = Array.from({ length: groups }, () => {
    return { n: 0, meanX: 0, meanY: 0, xx: 0, xy: 0, yy: 0, low: Infinity, high: -Infinity };
  });
  // Running means stay exact for times, whose squares are too large for plain sums.
  for (let row = 0; row < x.length; row++) {
    if (!Number.isFinite(x[row]) || !Number.isFinite(y[row])) continue;
    const sum = sums[groupOf(row)];
    const dx = x[row] - sum.meanX;
    const dy = y[row] - sum.meanY;
    sum.meanX += dx / ++sum.n;
    sum.meanY += dy / sum.n;
    sum.xx += dx * (x[row] - sum.meanX);
    sum.xy += dx * (y[row] - sum.meanY);
    sum.yy += dy * (y[row] - sum.meanY);
    sum.low = Math.min(sum.low, x[row]);
    sum.high = Math.max(sum.high, x[row]);
  }
  return sums.map(({ meanX, meanY, xx, xy, yy, low, high }) => {
    if (!(xx > 0 && Number.isFinite(xx + yy))) return undefined;
    const at = (value: number) => meanY + (xy / xx) * (value - meanX);
    const r = yy > 0 ? xy / Math.sqrt(xx) / Math.sqrt(yy) : undefined;
    return { x: [low, high], y: [at(low), at(high)], r };
  });
}
