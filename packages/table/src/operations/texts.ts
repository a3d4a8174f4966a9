import { UserError } from "@kumquat/core";
import type { TextColumn } from "../columns/storage.js";
import { textReader } from "../columns/text.js";
import { formatTime } from "../domain/format.js";
import { Variable } from "../domain/variable.js";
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

/**
 * A variable as the input of a step that reads its values as text. New data may have categories
 * that it does not list, which would otherwise arrive as missing.
 */
export function openInput(variable: Variable): Variable {
  const closed = variable.type === "categorical" && !variable.derivation;
  return closed ? Variable.text(variable.name) : variable;
}

const MOST_CATEGORIES = 100_000;
const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

/** The distinct texts of a column as its categories. Numbers are in order of size. */
export function categoriesOf(
  name: string,
  length: number,
  read: (row: number) => string,
): string[] {
  const found = new Set<string>();
  for (let row = 0; row < length; row++) {
    if (found.add(read(row)).size <= MOST_CATEGORIES) continue;
    throw new UserError(`"${name}" would have over 100,000 categories. Make it text instead.`);
  }
  found.delete("");
  const values = [...found];
  const numeric = values.every((value) => !Number.isNaN(numberFromText(value)));
  return values.sort(numeric ? (a, b) => Number(a) - Number(b) : inNaturalOrder);
}
