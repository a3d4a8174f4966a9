import { UserError } from "@kumquat/core";
import type { Cell } from "../columns/column.js";
import { densify, sparseValue } from "../columns/sparse.js";
import { isSparse, sharedArray, type ColumnData, type TextColumn } from "../columns/storage.js";
import { textReader } from "../columns/text.js";
import { formatNumber, formatTime } from "../domain/format.js";
import type { Variable } from "../domain/variable.js";
import { counted } from "../domain/words.js";
import type { Table } from "./table.js";

export interface StoredColumn {
  readonly variable: Variable;
  readonly data: ColumnData;
}

export function numbersOf({ variable, data }: StoredColumn): Float64Array {
  if (data instanceof Float64Array) return data;
  if (isSparse(data)) return densify(data);
  if (!(data instanceof Int32Array)) {
    throw new UserError(`The column "${variable.name}" holds text, not numbers.`);
  }
  const numbers = sharedArray(Float64Array, data.length);
  for (let row = 0; row < data.length; row++) numbers[row] = data[row] < 0 ? NaN : data[row];
  return numbers;
}

export function cellReader({ variable, data }: StoredColumn): (row: number) => Cell {
  if (data instanceof Int32Array) return (row) => variable.values[data[row]] ?? null;
  if (data instanceof Float64Array || isSparse(data)) {
    return (row) => {
      const value = isSparse(data) ? sparseValue(data, row) : data[row];
      if (Number.isNaN(value)) return null;
      return variable.type === "time" ? new Date(value) : value;
    };
  }
  const read = textReader(data as TextColumn);
  return (row) => read(row) || null;
}

export function formatCell(cell: Cell): string {
  if (cell instanceof Date) return formatTime(cell.getTime());
  return typeof cell === "number" ? formatNumber(cell) : (cell ?? "?");
}

export const sizeOf = (table: Table): string =>
  `${counted(table.length, "row")}, ${counted(table.domain.variables.length, "column")}`;

/** The top left corner of a table, as short single lines of text. */
export function corner(table: Table, rows: number, columns: number) {
  const brief = (text: string) => {
    const line = text.slice(0, 200).replace(/[\s\p{Cc}]+/gu, " ");
    return line.length > 40 ? `${line.slice(0, 39).toWellFormed()}…` : line;
  };
  const names = table.domain.names.slice(0, columns);
  return {
    columns: names.map(brief),
    rows: Array.from({ length: Math.min(rows, table.length) }, (_, row) =>
      names.map((name) => brief(table.format(row, name))),
    ),
  };
}

export function printTable(table: Table): string {
  const { columns, rows } = corner(table, 20, 12);
  const lines = [columns, ...rows];
  const widths = columns.map((_, index) => Math.max(...lines.map((line) => line[index].length)));
  const pad = (text: string, index: number) =>
    table.domain.variables[index].type === "numeric"
      ? text.padStart(widths[index])
      : text.padEnd(widths[index]);
  return [...lines.map((line) => line.map(pad).join("  ").trimEnd()), `(${sizeOf(table)})`].join(
    "\n",
  );
}
