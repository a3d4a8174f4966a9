import { formatNumber, formatTime } from "@kumquat/table";
import type { Range } from "@kumquat/ui/raster";
import { tickIncrement } from "d3-array";
import { utcTickInterval } from "d3-time";

/** Each bin holds its lower edge, and not its upper one. */
export interface Bins {
  readonly edges: readonly number[];
  readonly labels: readonly string[];
  /** Each row's bin, or -1 if its value is missing or infinite. */
  readonly codes: Int32Array;
}

const LATEST = 8e15;
const DAY = 86_400_000;

function timeEdges([low, high]: Range, wanted: number, onDays: boolean): number[] {
  const count = onDays ? Math.min(wanted, (high - low) / DAY) : wanted;
  const interval = utcTickInterval(new Date(low), new Date(high), count);
  if (!interval) return [];
  const end = interval.ceil(new Date(high + 1));
  return [...interval.range(interval.floor(new Date(low)), end), end].map(Number);
}

function roundEdges([low, high]: Range, wanted: number, whole: boolean): number[] {
  // A negative increment is the inverse of the step. Dividing by it gives 0.3, not 0.30000000000000004.
  const found = tickIncrement(low, high, wanted);
  const increment = whole ? Math.max(1, found) : found;
  const edge = (index: number) => (increment < 0 ? index / -increment : index * increment);
  const first = Math.floor(increment < 0 ? low * -increment : low / increment) - 1;
  const edges = Array.from({ length: 2 * wanted + 6 }, (_, index) => edge(first + index));
  const start = edges.findLastIndex((value) => value <= low);
  return edges.slice(start, edges.findIndex((value) => value > high) + 1);
}

function edgesFor(values: Float64Array, range: Range, wanted: number, isTime: boolean) {
  const [low, high] = range;
  const unit = isTime ? DAY : 1;
  const whole = values.every((value) => value % unit === 0 || !Number.isFinite(value));
  const onCalendar = isTime && low > -LATEST && high < LATEST && low < high;
  const edges = onCalendar ? timeEdges(range, wanted, whole) : roundEdges(range, wanted, whole);
  const rises = edges.every((edge, i) => edge < Infinity && edge > (edges[i - 1] ?? -Infinity));
  if (edges.length > 1 && rises && edges[0] <= low) return { edges, whole };
  // A constant, or values at the limits of what numbers can tell apart, make a single bin.
  const reach = Math.max(
    whole || isTime ? unit : Math.abs(high) / 10,
    Math.abs(high) * 1e-12,
    Number.MIN_VALUE,
  );
  return { edges: [low, Math.min(Number.MAX_VALUE, high + reach)], whole };
}

/** About `wanted` bins with round edges, or with edges on the calendar. */
export function binsOf(values: Float64Array, range: Range, wanted: number, isTime: boolean): Bins {
  const { edges, whole } = edgesFor(values, range, wanted, isTime);
  const last = edges.length - 2;
  const perUnit = (last + 1) / (edges[last + 1] / 2 - edges[0] / 2);
  const codes = new Int32Array(values.length).fill(-1);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!Number.isFinite(value)) continue;
    // The guess can be off by rounding, and because months differ in length.
    let bin = Math.min(last, Math.floor((value / 2 - edges[0] / 2) * perUnit) || 0);
    while (value < edges[bin]) bin--;
    while (bin < last && value >= edges[bin + 1]) bin++;
    codes[row] = bin;
  }
  const format = (value: number) => (isTime ? formatTime(value) : formatNumber(value, 16));
  const labels = edges.slice(1).map((end, bin) => {
    const single = range[0] === range[1] || (whole && end - edges[bin] === (isTime ? DAY : 1));
    return single ? format(edges[bin]) : `${format(edges[bin])} to under ${format(end)}`;
  });
  return { edges, labels, codes };
}

/** Rice's rule, kept to what can be told apart on a screen. */
export const automaticBinCount = (rows: number): number =>
  Math.max(5, Math.min(60, Math.ceil(2 * Math.cbrt(rows))));
