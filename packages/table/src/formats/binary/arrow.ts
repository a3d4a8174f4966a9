import {
  CompressionType,
  compressionRegistry,
  DataType,
  tableFromIPC,
  tableToIPC,
  util,
} from "apache-arrow";
import type { Data, Field, Table as ArrowTable, Vector } from "apache-arrow";
import lz4 from "lz4js";
import { DESCRIPTION_KEY, parseDescription } from "../../arrow/description.js";
import type { Table } from "../../table/table.js";
import type { FormatResult } from "../format.js";
import { guarded } from "../guard.js";
import { checkShape, unpackingBudget } from "../limits.js";
import type { DataFile, ReadOptions } from "../options.js";
import { clockText, toMilliseconds } from "../values/dates.js";
import { verifyFrames } from "./arrow-frames.js";
import { fromDecimal, fromStored, type StoredColumn } from "./stored.js";
import { unzstd } from "./zstd.js";

const WHAT = "an Arrow file";

const UNPACKERS = {
  [CompressionType.ZSTD]: unzstd,
  [CompressionType.LZ4_FRAME](input: Uint8Array, length: number) {
    const output = new Uint8Array(length);
    if (lz4.decompressFrame(input, output) !== length) throw new Error("a buffer has a wrong size");
    return output;
  },
};

/** The library's codecs are global, so ours are there only while this file is parsed. */
function parse(bytes: Uint8Array): ArrowTable {
  verifyFrames(bytes);
  const spend = unpackingBudget(bytes.length);
  const types = [CompressionType.ZSTD, CompressionType.LZ4_FRAME];
  const before = types.map((type) => compressionRegistry.get(type) ?? {});
  for (const type of types) {
    compressionRegistry.set(type, {
      decode(input) {
        // The unpacked size stands just before the data.
        const length = Number(new DataView(input.buffer).getBigUint64(input.byteOffset - 8, true));
        spend(length);
        return UNPACKERS[type](input, length);
      },
    });
  }
  try {
    return tableFromIPC(bytes);
  } finally {
    types.forEach((type, index) => compressionRegistry.set(type, before[index]));
  }
}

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

function readVector(vector: Vector): Pick<StoredColumn, "kind" | "cells" | "categories"> {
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
  const cells = Array.from(vector);
  if (DataType.isDictionary(type)) {
    const dictionaries = new Set(vector.data.map(({ dictionary }) => dictionary));
    const values: unknown = type.dictionary;
    if (DataType.isTimestamp(values) || DataType.isDate(values)) return { kind: "time", cells };
    return {
      kind: "other",
      cells,
      categories: [...dictionaries].flatMap((dictionary) => [...(dictionary ?? [])]),
    };
  }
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

function readColumn(table: ArrowTable, field: Field, index: number): StoredColumn {
  const vector = table.getChildAt(index) as Vector;
  vector.data.forEach(checkBuffers);
  if (vector.length !== table.numRows) throw new Error("a column has a wrong length");
  const description = parseDescription(field.metadata.get(DESCRIPTION_KEY), field.name);
  const type: unknown = field.type;
  if (DataType.isDuration(type))
    description.attributes = { unit: ["s", "ms", "µs", "ns"][type.unit] ?? "" };
  return { ...readVector(vector), description };
}

/** Reads Arrow's file and stream formats, which Feather also uses. */
export async function readArrow({ bytes }: DataFile, options: ReadOptions): Promise<FormatResult> {
  const table = guarded(WHAT, bytes.length, () => parse(bytes));
  const { fields } = table.schema;
  checkShape(table.numRows, fields.length);
  const columnAt = (index: number) =>
    guarded(WHAT, bytes.length + 8 * table.numRows, () => readColumn(table, fields[index], index));
  return fromStored(
    fields.map(({ name }) => name ?? ""),
    columnAt,
    options,
  );
}

export const writeArrow = (table: Table): Uint8Array => tableToIPC(table.toArrow(), "file");
