import type { TextColumn } from "../../columns/storage.js";
import type { StoredColumn } from "../../table/read.js";
import type { Table } from "../../table/table.js";
import { bucketsOf, type Buckets } from "../buckets.js";
import { combineKeys, compareTexts, firstRows, keysOf, type Keys } from "../keys.js";
import { denseNumbers } from "../values.js";

/** A table's rows in groups, which are numbered in the order of their keys. */
export interface Groups extends Keys {
  /** Each group's first row. */
  readonly firsts: Int32Array;
  /** Each group's rows, worked out when first needed. */
  buckets(): Buckets;
}

/** A column's keys, with missing as one more, and the order of two rows, with missing last. */
function keyColumn({ variable, data }: StoredColumn) {
  const known =
    data instanceof Int32Array ? { codes: data, count: variable.values.length } : keysOf(data);
  const [given, missing] = [known.codes, known.count];
  const codes = new Int32Array(given.length);
  for (let row = 0; row < codes.length; row++) codes[row] = given[row] < 0 ? missing : given[row];

  const numbers =
    variable.type === "text" ? undefined : data instanceof Int32Array ? data : denseNumbers(data);
  function compare(a: number, b: number): number {
    if (codes[a] === codes[b]) return 0;
    if (codes[a] === missing || codes[b] === missing) return codes[a] - codes[b];
    return numbers ? numbers[a] - numbers[b] : compareTexts(data as TextColumn, a, b);
  }
  return { codes, count: missing + 1, compare };
}

/** Groups rows by the values of some columns. With none, all rows make one group. */
export function groupRows(table: Table, by: readonly string[]): Groups {
  const columns = by.map((name) => keyColumn(table.column(name)));
  const [first = { codes: new Int32Array(table.length), count: 1 }, ...rest] = columns;
  const keys = rest.reduce<Keys>(combineKeys, first);
  const firsts = firstRows(keys).filter((row) => row >= 0);
  // A plain array's sort gains from runs that are already in order; a typed array's does not.
  const sorted = Array.from(firsts).sort((a, b) => {
    for (const { compare } of columns) {
      const order = compare(a, b);
      if (order !== 0) return order;
    }
    return 0;
  });
  firsts.set(sorted);

  const { codes } = keys;
  const places = new Int32Array(keys.count);
  firsts.forEach((row, place) => (places[codes[row]] = place));
  for (let row = 0; row < codes.length; row++) codes[row] = places[codes[row]];
  let buckets: Buckets | undefined;
  const count = firsts.length;
  return { codes, count, firsts, buckets: () => (buckets ??= bucketsOf(codes, count)) };
}
