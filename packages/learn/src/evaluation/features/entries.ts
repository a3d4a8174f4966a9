import { isSparse, sparseEntries, type Table } from "@kumquat/table";

/** A column's stored values. Without `rows` there is one for each row; with it, the rest are zero. */
export interface Entries {
  readonly values: Float64Array;
  readonly rows?: Int32Array;
}

/** Reads a column so that a sparse one costs only as much as it holds. Infinities become missing. */
export function entriesOf(table: Table, name: string): Entries {
  const { data } = table.column(name);
  const entries = isSparse(data) ? sparseEntries(data) : { values: table.numbers(name) };
  if (!entries.values.includes(Infinity) && !entries.values.includes(-Infinity)) return entries;
  return { ...entries, values: entries.values.map((x) => (Number.isFinite(x) ? x : NaN)) };
}
