import type { TextColumn } from "../columns/storage.js";
import { textReader } from "../columns/text.js";
import { formatTime } from "../domain/format.js";
import type { StoredColumn } from "../table/read.js";
import { denseNumbers } from "./values.js";

/** Reads any column as text, with all of a number's digits. A missing value is empty. */
export function readAsText({ variable, data }: StoredColumn): (row: number) => string {
  if (data instanceof Int32Array) return (row) => variable.values[data[row]] ?? "";
  if (variable.type === "text") return textReader(data as TextColumn);
  const numbers = denseNumbers(data);
  const write = variable.type === "time" ? formatTime : String;
  return (row) => (Number.isNaN(numbers[row]) ? "" : write(numbers[row]));
}

const DECIMAL = /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|Infinity)$/i;

/** The number that a text spells in decimal, or NaN. */
export function numberFromText(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
}
