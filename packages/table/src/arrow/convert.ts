import { UserError } from "@kumquat/core";
import type { Field, Table as ArrowTable, Vector } from "apache-arrow";
import { inferColumn, type CellInput, type Column } from "../columns/column.js";
import type { TextColumn } from "../columns/storage.js";
import { Variable } from "../domain/variable.js";
import { numbersOf, type StoredColumn } from "../table/read.js";
import { DESCRIPTION_KEY, describeVariable, parseDescription } from "./description.js";
import { arrow } from "./library.js";

function validity(length: number, isKnown: (row: number) => boolean) {
  const nullBitmap = new Uint8Array(Math.ceil(length / 8));
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (isKnown(row)) nullBitmap[row >> 3] |= 1 << (row & 7);
    else nullCount++;
  }
  return { length, nullBitmap, nullCount };
}

/** Shares the column's memory, except for times, which Arrow stores as integers. */
export function toVector(column: StoredColumn): Vector {
  const { makeData, makeVector, vectorFromArray, ...types } = arrow();
  const { variable, data } = column;
  if (data instanceof Int32Array) {
    const dictionary = vectorFromArray(variable.values, new types.Utf8());
    const type = new types.Dictionary(new types.Utf8(), new types.Int32());
    const known = validity(data.length, (row) => data[row] >= 0);
    return makeVector(makeData({ type, data, dictionary, ...known }));
  }
  if (variable.type === "text") {
    const { offsets, bytes } = data as TextColumn;
    const known = validity(offsets.length - 1, (row) => offsets[row + 1] > offsets[row]);
    return makeVector(
      makeData({ type: new types.Utf8(), valueOffsets: offsets, data: bytes, ...known }),
    );
  }
  const numbers = numbersOf(column);
  if (variable.type === "numeric") {
    const known = validity(numbers.length, (row) => !Number.isNaN(numbers[row]));
    return makeVector(makeData({ type: new types.Float64(), data: numbers, ...known }));
  }
  const known = validity(numbers.length, (row) => Number.isFinite(numbers[row]));
  const times = BigInt64Array.from(numbers, (t) =>
    Number.isFinite(t) ? BigInt(Math.round(t)) : 0n,
  );
  return makeVector(
    makeData({ type: new types.TimestampMillisecond("UTC"), data: times, ...known }),
  );
}

export function toArrowTable(columns: readonly StoredColumn[]): ArrowTable {
  const { Field, makeData, RecordBatch, Schema, Struct, Table } = arrow();
  const vectors = columns.map(toVector);
  const fields = columns.map(({ variable }, index) => {
    const metadata = new Map([[DESCRIPTION_KEY, describeVariable(variable)]]);
    return new Field(variable.name, vectors[index].type, true, metadata);
  });
  const children = vectors.map((vector) => vector.data[0]);
  const rows = makeData({ type: new Struct(fields), length: vectors[0]?.length ?? 0, children });
  return new Table(new RecordBatch(new Schema(fields), rows));
}

function fromVector(field: Field, vector: Vector): Column {
  const { DataType, util } = arrow();
  const { name } = field;
  const type: unknown = field.type;
  // Another program may have changed the column since, so its Arrow type counts.
  const { type: _described, ...options } = parseDescription(
    field.metadata.get(DESCRIPTION_KEY),
    name,
  );
  const cells = () => [...vector] as CellInput[];
  if (DataType.isDictionary(type) || DataType.isBool(type)) {
    const dictionaries = vector.data.flatMap((chunk) => [...(chunk.dictionary ?? [false, true])]);
    const names = [...(options.values ?? []), ...dictionaries].filter(
      (v) => v !== null && v !== "",
    );
    const values = [...new Set(names.map(String))];
    return inferColumn(name, cells(), { ...options, values });
  }
  if (DataType.isTimestamp(type) || DataType.isDate(type)) {
    return { variable: Variable.time(name, options), data: cells() };
  }
  if (DataType.isDecimal(type)) {
    const data = [...vector].map((cell) => cell && util.bigNumToNumber(cell, type.scale));
    return { variable: Variable.numeric(name, options), data };
  }
  if (DataType.isFloat(type) || DataType.isInt(type) || DataType.isNull(type)) {
    const values = [...vector] as (number | bigint | null)[];
    // Integers that a double would round stay text, digit for digit.
    if (values.every((value) => typeof value !== "bigint" || Number.isSafeInteger(Number(value)))) {
      const data = values.map((value) => (value === null ? null : Number(value)));
      return { variable: Variable.numeric(name, options), data };
    }
  } else if (!DataType.isUtf8(type) && !DataType.isLargeUtf8(type)) {
    throw new UserError(
      `The column "${name}" has the Arrow type ${type}, which a table cannot hold.`,
    );
  }
  return { variable: Variable.text(name, options), data: cells() };
}

export function columnsFromArrow(table: ArrowTable): Column[] {
  return table.schema.fields.map((field, i) => fromVector(field, table.getChildAt(i) as Vector));
}
