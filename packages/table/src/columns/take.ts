import { perBlock, sharedArray, sharedLike, type ColumnData, type SparseBlock } from "./storage.js";
import { checkColumnSize } from "./text.js";

function takeNumbers(source: Float64Array, rows: Int32Array): Float64Array {
  const result = sharedArray(Float64Array, rows.length);
  for (let i = 0; i < rows.length; i++) result[i] = rows[i] < 0 ? NaN : source[rows[i]];
  return result;
}

export function takeCodes(source: Int32Array, rows: Int32Array): Int32Array {
  const result = sharedArray(Int32Array, rows.length);
  for (let i = 0; i < rows.length; i++) result[i] = rows[i] < 0 ? -1 : source[rows[i]];
  return result;
}

function takeOffsets(source: Int32Array, rows: Int32Array, missingSize = 0): Int32Array {
  const offsets = sharedArray(Int32Array, rows.length + 1);
  let size = 0;
  for (let i = 0; i < rows.length; i++) {
    offsets[i + 1] = size += rows[i] < 0 ? missingSize : source[rows[i] + 1] - source[rows[i]];
  }
  checkColumnSize(size);
  return offsets;
}

function takeItems<T extends Uint8Array | Int32Array | Float64Array>(
  items: T,
  from: Int32Array,
  to: Int32Array,
  rows: Int32Array,
): T {
  const result = sharedLike(items, to[rows.length]);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) continue;
    const [start, first] = [from[rows[i]], to[i]];
    // Neighbouring rows are copied together.
    while (i + 1 < rows.length && rows[i + 1] === rows[i] + 1) i++;
    const end = from[rows[i] + 1];
    // Below this length, making a subarray costs more than copying by hand.
    if (end - start > 64) result.set(items.subarray(start, end), first);
    else for (let item = start, place = first; item < end;) result[place++] = items[item++];
  }
  return result;
}

function takeBlock(block: SparseBlock, rows: Int32Array): SparseBlock {
  const offsets = takeOffsets(block.offsets, rows, block.width);
  const columns = takeItems(block.columns, block.offsets, offsets, rows);
  const values = takeItems(block.values, block.offsets, offsets, rows);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] >= 0) continue;
    values.fill(NaN, offsets[i], offsets[i + 1]);
    for (let column = 0; column < block.width; column++) columns[offsets[i] + column] = column;
  }
  return { width: block.width, offsets, columns, values };
}

/** The given rows of each column. Row -1 gives a missing value, as a join needs. */
export function takeRows(columns: readonly ColumnData[], rows: Int32Array): ColumnData[] {
  const blockFor = perBlock((block) => takeBlock(block, rows));
  return columns.map((data) => {
    if (data instanceof Float64Array) return takeNumbers(data, rows);
    if (data instanceof Int32Array) return takeCodes(data, rows);
    if (data.kind === "sparse") return { ...data, block: blockFor(data.block) };
    const offsets = takeOffsets(data.offsets, rows);
    return data.kind === "text"
      ? { kind: "text", offsets, bytes: takeItems(data.bytes, data.offsets, offsets, rows) }
      : { kind: "list", offsets, items: takeItems(data.items, data.offsets, offsets, rows) };
  });
}

/** A range of rows of each column, on the same memory. */
export function sliceRows(
  columns: readonly ColumnData[],
  start: number,
  end: number,
): ColumnData[] {
  const blockFor = perBlock((b) => ({ ...b, offsets: b.offsets.subarray(start, end + 1) }));
  return columns.map((data) => {
    if (ArrayBuffer.isView(data)) return data.subarray(start, end);
    if (data.kind === "sparse") return { ...data, block: blockFor(data.block) };
    return { ...data, offsets: data.offsets.subarray(start, end + 1) };
  });
}
