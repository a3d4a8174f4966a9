import { sharedArray, type ColumnData } from "../../columns/storage.js";
import { encodeTexts } from "../../columns/text.js";
import type { VariableType } from "../../domain/variable.js";
import type { StoredColumn } from "../../table/read.js";
import { defineTransform } from "../../transforms/derive.js";
import { mapCodes } from "../categories.js";
import { numberFromText, readAsText } from "../texts.js";
import { timeOf } from "../time.js";
import { denseNumbers } from "../values.js";
import { timeReader } from "./time-formats.js";

const MILLISECONDS = {
  nanoseconds: 1e-6,
  microseconds: 1e-3,
  milliseconds: 1,
  seconds: 1000,
  minutes: 60_000,
  hours: 3_600_000,
  days: 86_400_000,
};

/** What a number counts when it stands for a time: units since 1970, or the calendar's year. */
export type TimeUnit = keyof typeof MILLISECONDS | "year";

/** All that it takes to give a column another type, or other categories. */
export interface Conversion {
  readonly type: VariableType;
  readonly format?: string;
  readonly unit?: TimeUnit;
  /** For categories: each value as text, with its new code. Others become missing. */
  readonly codes?: readonly (readonly [string, number])[];
}

function numberReader(column: StoredColumn, { type, format = "", unit = "seconds" }: Conversion) {
  if (column.variable.type === "text" || column.variable.type === "categorical") {
    const [read, parse] = [
      readAsText(column),
      type === "time" ? timeReader(format) : numberFromText,
    ];
    return (row: number) => parse(read(row));
  }
  const numbers = denseNumbers(column.data);
  const convert = (value: number) => {
    if (unit === "year") return type === "time" ? timeOf(value) : new Date(value).getUTCFullYear();
    if (type !== "time") return value / MILLISECONDS[unit];
    return new Date(Math.round(value * MILLISECONDS[unit])).getTime();
  };
  return (row: number) => convert(numbers[row]);
}

export function convertColumn(
  column: StoredColumn,
  length: number,
  conversion: Conversion,
): ColumnData {
  const { variable, data } = column;
  if (conversion.codes) {
    const codes = new Map(conversion.codes);
    if (data instanceof Int32Array)
      return mapCodes(
        data,
        variable.values.map((value) => codes.get(value) ?? -1),
      );
    const read = readAsText(column);
    return sharedArray(Int32Array, length).map((_, row) => codes.get(read(row)) ?? -1);
  }
  if (conversion.type === variable.type) return data;
  if (conversion.type === "text") {
    const read = readAsText(column);
    return encodeTexts(Array.from({ length }, (_, row) => read(row)));
  }
  const read = numberReader(column, conversion);
  const numbers = sharedArray(Float64Array, length);
  for (let row = 0; row < length; row++) numbers[row] = read(row);
  return numbers;
}

export const convertTransform = defineTransform<Conversion>({
  id: "kumquat/convert",
  apply: (inputs, conversion) => [
    convertColumn(inputs.column(inputs.domain.names[0]), inputs.length, conversion),
  ],
});
