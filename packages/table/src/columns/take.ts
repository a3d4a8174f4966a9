import { oncePer, sharedArray, sharedLike, type ColumnData, type SparseBlock } from "./storage.js";
import { checkColumnSize } from "./text.js";

// V8 checks each array anew in every round of a loop, so four rows a round are twice as fast.
// One function for both types of array would be slower again.

function takeNumbers(source: Float64Array, rows: Int32Array): Float64Array {
  const result = sharedArray(Float64Array, rows.length);
  let i = 0;
  for (const end = rows.length - 3; i < end; i += 4) {
    const a = rows[i],
      b = rows[i + 1],
      c = rows[i + 2],
      d = rows[i + 3];
    if ((a | b | c | d) < 0) break;
    result[i] = source[a];
    result[i + 1] = source[b];
    result[i + 2] = source[c];
    result[i + 3] = source[d];
  }
  result.fill(NaN, i);
  for (; i < rows.length; i++) if (rows[i] >= 0) result[i] = source[rows[i]];
  return result;
}

export function takeCodes(source: Int32Array, rows: Int32Array): Int32Array {
  const result = sharedArray(Int32Array, rows.length);
  let i = 0;
  for (const end = rows.length - 3; i < end; i += 4) {
    const a = rows[i],
      b = rows[i + 1],
      c = rows[i + 2],
      d = rows[i + 3];
    if ((a | b | c | d) < 0) break;
    result[i] = source[a];
    result[i + 1] = source[b];
    result[i + 2] = source[c];
    result[i + 3] = source[d];
  }
  result.fill(-1, i);
  for (; i < rows.length; i++) if (rows[i] >= 0) result[i] = source[rows[i]];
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

/** Short texts are copied four bytes at a time, and what overshoots is overwritten by the next. */
function takeBytes(
  bytes: Uint8Array,
  from: Int32Array,
  to: Int32Array,
  rows: Int32Array,
): Uint8Array {
  const size = to[rows.length];
  const result = sharedArray(Uint8Array, size + 3);
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const target = new DataView(result.buffer);
  const lastWord = bytes.length - 4;
  for (let i = 0; i < rows.length; i++) {
    let place = to[i];
    const length = to[i + 1] - place;
    if (length === 0) continue;
    const start = from[rows[i]];
    const end = start + length;
    if (length > 128 || end > lastWord) result.set(bytes.subarray(start, end), place);
    else
      for (let at = start; at < end; at += 4, place += 4)
        target.setInt32(place, source.getInt32(at, true), true);
  }
  return result.fill(0, size).subarray(0, size);
}

export function takeBlock(block: SparseBlock, rows: Int32Array): SparseBlock {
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

/** A function that copies the given rows of a column. Row -1 gives a missing value, as a join needs. */
export function taker(rows: Int32Array): (data: ColumnData) => ColumnData {
  const blockFor = oncePer((block: SparseBlock) => takeBlock(block, rows));
  return (data) => {
    if (data instanceof Float64Array) return takeNumbers(data, rows);
    if (data instanceof Int32Array) return takeCodes(data, rows);
    if (data.kind === "sparse") return { ...data, block: blockFor(data.block) };
    const offsets = takeOffsets(data.offsets, rows);
    return data.kind === "text"
      ? { kind: "text", offsets, bytes: takeBytes(data.bytes, data.offsets, offsets, rows) }
      : { kind: "list", offsets, items: takeItems(data.items, data.offsets, offsets, rows) };
  };
}

export const takeRows = (columns: readonly ColumnData[], rows: Int32Array): ColumnData[] =>
  columns.map(taker(rows));

/** The numbers below `length` that are not among `rows`, in order and in shared memory. */
export function otherRows(length: number, rows: ArrayLike<number>): Int32Array {
  const isGiven = new Uint8Array(length);
  let size = length;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    size -= Number(isGiven[row] === 0);
    isGiven[row] = 1;
  }
  // Each row is written, and stays only if the count moves on. That needs no branch.
  const others = sharedArray(Int32Array, size);
  for (let row = 0, count = 0; count < size; count += isGiven[row++] ^ 1) others[count] = row;
  return others;
}

/** A function that gives a range of a column's rows, on the same memory. */
export function slicer(start: number, end: number): (data: ColumnData) => ColumnData {
  const blockFor = oncePer((block: SparseBlock) => {
    return { ...block, offsets: block.offsets.subarray(start, end + 1) };
  });
  return (data) => {
    if (ArrayBuffer.isView(data)) return data.subarray(start, end);
    if (data.kind === "sparse") return { ...data, block: blockFor(data.block) };
    return { ...data, offsets: data.offsets.subarray(start, end + 1) };
  };
}
