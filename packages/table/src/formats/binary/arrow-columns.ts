import { DataType, util, type Data, type Table as ArrowTable, type Vector } from "apache-arrow";
import { checkShape } from "../limits.js";
import { asBuffer } from "../source.js";
import { clockText, toMilliseconds } from "../values/dates.js";
import { fromDecimal, type StoredColumn } from "./stored.js";

type Values = Pick<StoredColumn, "kind" | "cells" | "categories">;

/** Throws if a column claims more values than its buffers hold. */
function checkBuffers(data: Data): void {
  const { length, values, valueOffsets: offsets, children, dictionary, stride, type } = data;
  checkShape(length, 1);
  let isSound = length >= 0;
  if (DataType.isBool(type)) isSound &&= 8 * values.length >= length;
  else if (offsets && length > 0 && !DataType.isUnion(type)) {
    const size = children[0]?.length ?? values.length;
    isSound &&= offsets[0] >= 0 && offsets[length] <= size;
    for (let row = 0; row < length && isSound; row++) isSound = offsets[row] <= offsets[row + 1];
  } else if (DataType.isFixedSizeList(type)) isSound &&= children[0].length >= length * stride;
  else if (values && length > 0) isSound &&= values.length >= length;
  if (!isSound) throw new Error("a column lacks values");
  for (const inner of [...children, ...(dictionary?.data ?? [])]) checkBuffers(inner);
}

/** Seconds, milliseconds, microseconds or nanoseconds, by the number of Arrow's unit. */
const inMilliseconds = (count: bigint, unit: number) =>
  toMilliseconds(count * 1000n, 1000n ** BigInt(unit));

function byChunk(vector: Vector, readerOf: (chunk: Data) => (row: number) => unknown): unknown[] {
  const cells: unknown[] = [];
  for (const chunk of vector.data.filter(({ length }) => length > 0)) {
    const read = readerOf(chunk);
    for (let row = 0; row < chunk.length; row++) cells.push(chunk.getValid(row) ? read(row) : null);
  }
  return cells;
}

function readDictionary(vector: Vector): Values {
  const dictionaries = new Map<Vector, Values>();
  for (const { dictionary } of vector.data) {
    if (dictionary && !dictionaries.has(dictionary))
      dictionaries.set(dictionary, readVector(dictionary));
  }
  const cells = byChunk(vector, ({ dictionary, values }) => {
    const entries = dictionaries.get(dictionary as Vector)?.cells ?? [];
    return (row) => entries[Number(values[row])];
  });
  if (cells.includes(undefined)) throw new Error("a dictionary lacks values");
  const all = [...dictionaries.values()];
  if (all[0]?.kind === "time") return { kind: "time", cells };
  return { kind: "other", cells, categories: all.flatMap((each) => each.cells) };
}

function readVector(vector: Vector): Values {
  const type: unknown = vector.type;
  const each = <T>(convert: (cell: T) => unknown) =>
    Array.from(vector, (cell) => (cell === null ? null : convert(cell)));
  if (DataType.isDecimal(type)) {
    const digits = (cell: Uint32Array) => BigInt(util.bigNumToString(cell as never));
    return {
      kind: "number",
      cells: each((cell: Uint32Array) => fromDecimal(digits(cell), type.scale)),
    };
  }
  if (DataType.isTime(type)) {
    return {
      kind: "other",
      cells: each((count: number) => clockText(inMilliseconds(BigInt(count), type.unit))),
    };
  }
  if (DataType.isTimestamp(type)) return { kind: "time", cells: each(Math.floor) };
  if (DataType.isDictionary(type)) return readDictionary(vector);
  if (DataType.isUtf8(type) || DataType.isLargeUtf8(type)) {
    // The library's own decoding drops a byte-order mark at the start of a text.
    const cells = byChunk(vector, ({ values, valueOffsets: offsets }) => {
      const bytes = asBuffer(values);
      return (row) => bytes.toString("utf8", Number(offsets[row]), Number(offsets[row + 1]));
    });
    return { kind: "other", cells };
  }
  const cells = Array.from(vector);
  const isNumber = [DataType.isInt, DataType.isFloat, DataType.isNull, DataType.isDuration].some(
    (is) => is(type),
  );
  if (isNumber || DataType.isDate(type)) return { kind: isNumber ? "number" : "time", cells };
  // Nested values are read lazily, so they are made plain while errors are still expected.
  return { kind: "other", cells: vector.numChildren > 0 ? cells.map(plain) : cells };
}

function plain(value: unknown): unknown {
  const inner = (value as { toJSON?(): unknown } | null)?.toJSON?.() ?? value;
  if (Array.isArray(inner)) return inner.map(plain);
  if (typeof inner !== "object" || inner === null || ArrayBuffer.isView(inner)) return inner;
  return Object.fromEntries(Object.entries(inner).map(([key, item]) => [key, plain(item)]));
}

export function readColumn(table: ArrowTable, index: number): StoredColumn {
  const vector = table.getChildAt(index) as Vector;
  vector.data.forEach(checkBuffers);
  if (vector.length !== table.numRows) throw new Error("a column has a wrong length");
  const type: unknown = vector.type;
  const unit = DataType.isDuration(type) ? ["s", "ms", "µs", "ns"][type.unit] : undefined;
  return { ...readVector(vector), unit };
}
