import { MISSING_COLOR, type Table } from "@kumquat/table";
import type { Statistics } from "./statistics.js";

/** Stacked bars: for each bar, the count of each group. */
export interface Histogram {
  readonly bars: readonly (readonly number[])[];
  /** Each group's colour. Without them there is one group. */
  readonly colors?: readonly string[];
}

const MOST_BARS = 24;
const BINS = 12;

/** More colours than this cannot be told apart in a small picture. */
export const MOST_GROUPS = 20;

/** The number of bars, and the bar of a value. Many categories show as the most frequent ones. */
function binning(table: Table, { name, type, min, max }: Statistics) {
  if (type === "categorical") {
    const counts = table.domain.get(name).values.map(() => 0);
    for (const code of table.codes(name)) if (code >= 0) counts[code]++;
    const codes = [...counts.keys()];
    if (codes.length > MOST_BARS) codes.sort((a, b) => counts[b] - counts[a]).length = MOST_BARS;
    const bars = new Map(codes.map((code, bar) => [code, bar]));
    return { count: codes.length, barOf: (code: number) => bars.get(code) };
  }
  if (min === null || max === null) return undefined;
  const whole = max - min < MOST_BARS && table.numbers(name).every((value) => !(value % 1));
  const count = whole ? max - min + 1 : max > min ? BINS : 1;
  const width = whole ? 1 : max / count - min / count || 1;
  const barOf = (value: number) =>
    Number.isFinite(value) ? Math.min(count - 1, Math.floor((value - min) / width)) : undefined;
  return { count, barOf };
}

export function histogramOf(table: Table, column: Statistics, by?: string): Histogram {
  const bins = binning(table, column);
  if (!bins) return { bars: [] };
  const colors = by === undefined ? undefined : [...table.domain.get(by).colors, MISSING_COLOR];
  const groups = by === undefined ? undefined : table.codes(by);
  const size = colors?.length ?? 1;
  const bars = Array.from({ length: bins.count }, () => new Array<number>(size).fill(0));
  const values = table.numbers(column.name);
  for (let row = 0; row < values.length; row++) {
    const bar = bins.barOf(values[row]);
    if (bar !== undefined) bars[bar][groups && groups[row] >= 0 ? groups[row] : size - 1]++;
  }
  return { bars, colors };
}
