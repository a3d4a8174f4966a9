import type { Table } from "@kumquat/table";
import { entriesOf } from "../evaluation/features/entries.js";
import { spreadOf } from "../evaluation/features/variance.js";
import { distinctValues } from "../learners/numeric/bins.js";

/** What a numeric column's finite values are like. With none, only `known` has a meaning. */
export function describeNumbers(table: Table, name: string) {
  const entries = entriesOf(table, name);
  const { values } = entries;
  let known = table.length - values.length;
  let [low, high] = known > 0 ? [0, 0] : [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    known++;
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  const { mean, squares } = spreadOf(entries, table.length);
  return { known, low, high, mean, deviation: Math.sqrt(squares / known) };
}

/** The values that a column would have at the given ranks, were its finite values sorted. */
export function atRanks(
  table: Table,
  name: string,
  ranksOf: (known: number) => number[],
): number[] {
  const entries = entriesOf(table, name).values;
  const { values, counts } = distinctValues(entries, table.length - entries.length);
  if (values.length === 0) return [];
  let [index, passed] = [0, counts[0]];
  return ranksOf(counts.reduce((sum, count) => sum + count, 0)).map((rank) => {
    while (passed <= rank) passed += counts[++index];
    return values[index];
  });
}

export function medianOf(table: Table, name: string): number {
  const [below = NaN, above = NaN] = atRanks(table, name, (known) => [
    (known - 1) >> 1,
    known >> 1,
  ]);
  return below / 2 + above / 2;
}

/** The code of the most frequent category, and of several the first. With no values, -1. */
export function modeOf(table: Table, name: string): number {
  const counts = new Int32Array(table.domain.get(name).values.length);
  const codes = table.codes(name);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) counts[codes[row]]++;
  return counts.reduce((best, count, code) => (count > (counts[best] ?? 0) ? code : best), -1);
}
