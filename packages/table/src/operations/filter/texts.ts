import type { TextColumn } from "../../columns/storage.js";
import { encodeTexts, textReader } from "../../columns/text.js";
import { valuesOf, type Condition } from "./condition.js";

/** Texts are tested as UTF-8, whose order is that of code points, so no string is made for a row. */
type Test = (start: number, end: number) => boolean;

function lowerCase(column: TextColumn): TextColumn {
  const read = textReader(column);
  const length = column.offsets.length - 1;
  return encodeTexts(Array.from({ length }, (_, row) => read(row).toLowerCase()));
}

function testFor({ bytes }: TextColumn, operator: string, texts: readonly string[]): Test {
  const values = texts.map((text) => Buffer.from(text)).sort(Buffer.compare);
  const [value, upper] = values;

  function compare(start: number, end: number, other: Uint8Array): number {
    const shared = Math.min(end - start, other.length);
    for (let i = 0; i < shared; i++) {
      if (bytes[start + i] !== other[i]) return bytes[start + i] - other[i];
    }
    return end - start - other.length;
  }
  const isAt = (place: number) => compare(place, place + value.length, value) === 0;

  function contains(start: number, end: number): boolean {
    for (let place = start; place + value.length <= end; place++) if (isAt(place)) return true;
    return false;
  }

  function isListed(start: number, end: number): boolean {
    for (let low = 0, high = values.length - 1; low <= high;) {
      const middle = (low + high) >>> 1;
      const order = compare(start, end, values[middle]);
      if (order === 0) return true;
      if (order > 0) low = middle + 1;
      else high = middle - 1;
    }
    return false;
  }

  const tests: Record<string, Test> = {
    in: isListed,
    contains,
    "=": (start, end) => end - start === value.length && isAt(start),
    "<": (start, end) => compare(start, end, value) < 0,
    ">": (start, end) => compare(start, end, value) > 0,
    between: (start, end) => compare(start, end, value) >= 0 && compare(start, end, upper) <= 0,
    "starts with": (start, end) => end - start >= value.length && isAt(start),
    "ends with": (start, end) => end - start >= value.length && isAt(end - value.length),
  };
  return tests[operator];
}

const OPPOSITES: Record<string, string> = { "!=": "=", ">=": "<", "<=": ">", outside: "between" };

/** 1 for each text that passes. A missing one never does. */
export function testTexts(given: TextColumn, condition: Condition): Uint8Array {
  const { operator, ignoreCase } = condition;
  const column = ignoreCase ? lowerCase(given) : given;
  const texts = valuesOf(condition).map((v) => (ignoreCase ? `${v}`.toLowerCase() : `${v}`));
  const positive = OPPOSITES[operator] ?? operator.replace(/^not /, "");
  const test = testFor(column, positive, texts);
  const wanted = positive === operator;
  const { offsets } = column;
  const mask = new Uint8Array(offsets.length - 1);
  for (let row = 0; row < mask.length; row++) {
    const start = offsets[row];
    const end = offsets[row + 1];
    mask[row] = +(end > start && test(start, end) === wanted);
  }
  return mask;
}
