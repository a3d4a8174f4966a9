import { isSparse, oncePer, type ColumnData, type SparseBlock } from "./storage.js";
import { slicer, takeBlock, takeCodes, taker } from "./take.js";

/** Some rows of another column, not copied yet. It never changes, so equal ones compare as equal. */
export interface DeferredColumn {
  readonly kind: "deferred";
  readonly source: ColumnData;
  readonly rows: Int32Array;
}

/** A column as a table holds it. */
export type HeldColumn = ColumnData | DeferredColumn;

export const isDeferred = (column: HeldColumn): column is DeferredColumn =>
  "kind" in column && column.kind === "deferred";

/** The given rows of each column, without a copy. `rows` must be shared memory that never changes. */
export function deferRows(columns: readonly HeldColumn[], rows: Int32Array): DeferredColumn[] {
  // Rows of rows are looked up in the first source, so a chain of filters copies nothing.
  const among = oncePer((earlier: Int32Array) => takeCodes(earlier, rows));
  return columns.map((column) =>
    isDeferred(column)
      ? { ...column, rows: among(column.rows) }
      : { kind: "deferred", source: column, rows },
  );
}

/** A range of rows of each column, on the same memory. */
export function sliceRows(columns: readonly HeldColumn[], start: number, end: number) {
  const rowsFor = oncePer((rows: Int32Array) => rows.subarray(start, end));
  const slice = slicer(start, end);
  return columns.map((column) =>
    isDeferred(column) ? { ...column, rows: rowsFor(column.rows) } : slice(column),
  );
}

/** Copies the columns now, and remembers nothing. */
export function copyRows(columns: readonly DeferredColumn[]): ColumnData[] {
  const takerFor = oncePer(taker);
  return columns.map(({ source, rows }) => takerFor(rows)(source));
}

/** What this thread has copied, by the rows and then by the source. */
const copies = new WeakMap<Int32Array, WeakMap<object, ColumnData | SparseBlock>>();

function copyOf<T extends ColumnData | SparseBlock>(source: T, rows: Int32Array, make: () => T): T {
  const known = copies.get(rows) ?? new WeakMap();
  copies.set(rows, known);
  if (!known.has(source)) known.set(source, make());
  return known.get(source) as T;
}

/** A column's values. A deferred one is copied when a thread first asks for it. */
export function storedOf(column: HeldColumn): ColumnData {
  if (!isDeferred(column)) return column;
  const { source, rows } = column;
  return copyOf(source, rows, () => {
    if (!isSparse(source)) return taker(rows)(source);
    return { ...source, block: copyOf(source.block, rows, () => takeBlock(source.block, rows)) };
  });
}
