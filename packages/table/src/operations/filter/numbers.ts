import { UserError } from "@kumquat/core";
import type { Variable } from "../../domain/variable.js";
import { timeSpan } from "../time.js";
import { valuesOf, type Condition } from "./condition.js";

type Span = readonly [first: number, last: number];

function spanOf({ name, type }: Variable, value: string | number): Span {
  if (type === "time") {
    const span = timeSpan(String(value));
    if (span) return span;
    throw new UserError(
      `"${name}" holds times, and "${value}" is not one. Write it as 2024-01-15 or 2024-01-15 08:30.`,
    );
  }
  const number = String(value).trim() === "" ? NaN : Number(value);
  if (!Number.isNaN(number)) return [number, number];
  throw new UserError(`"${name}" holds numbers, and "${value}" is not one. Change the condition.`);
}

// These have no branches, which data in random order would make the processor mispredict.
const isIn = (value: number, low: number, high: number) => +(value >= low) & +(value <= high);
const isOut = (value: number, low: number, high: number) => +(value < low) | +(value > high);

/** Four rows a round spare V8 most of its checks of the arrays. */
function inside(values: Float64Array, low: number, high: number): Uint8Array {
  const mask = new Uint8Array(values.length);
  let row = 0;
  for (const end = values.length - 3; row < end; row += 4) {
    mask[row] = isIn(values[row], low, high);
    mask[row + 1] = isIn(values[row + 1], low, high);
    mask[row + 2] = isIn(values[row + 2], low, high);
    mask[row + 3] = isIn(values[row + 3], low, high);
  }
  for (; row < values.length; row++) mask[row] = isIn(values[row], low, high);
  return mask;
}

function outside(values: Float64Array, low: number, high: number): Uint8Array {
  const mask = new Uint8Array(values.length);
  let row = 0;
  for (const end = values.length - 3; row < end; row += 4) {
    mask[row] = isOut(values[row], low, high);
    mask[row + 1] = isOut(values[row + 1], low, high);
    mask[row + 2] = isOut(values[row + 2], low, high);
    mask[row + 3] = isOut(values[row + 3], low, high);
  }
  for (; row < values.length; row++) mask[row] = isOut(values[row], low, high);
  return mask;
}

function among(values: Float64Array, spans: readonly Span[], wanted: boolean): Uint8Array {
  const points = new Set(spans.map(([first]) => first));
  const wide = spans.filter(([first, last]) => first < last);
  const mask = new Uint8Array(values.length);
  values.forEach((value, row) => {
    const found = points.has(value) || wide.some(([low, high]) => value >= low && value <= high);
    mask[row] = +(found === wanted && !Number.isNaN(value));
  });
  return mask;
}

/** 1 for each number or time that passes. A missing one never does. */
export function testNumbers(
  variable: Variable,
  values: Float64Array,
  condition: Condition,
): Uint8Array {
  const { operator } = condition;
  const spans = valuesOf(condition).map((value) => spanOf(variable, value));
  if (operator === "in" || operator === "not in") return among(values, spans, operator === "in");
  const first = Math.min(...spans.map(([start]) => start));
  const last = Math.max(...spans.map(([, end]) => end));
  switch (operator) {
    case "=":
    case "between":
      return inside(values, first, last);
    case "!=":
    case "outside":
      return outside(values, first, last);
    case "<":
      return outside(values, first, Infinity);
    case "<=":
      return inside(values, -Infinity, last);
    case ">":
      return outside(values, -Infinity, last);
    case ">=":
      return inside(values, first, Infinity);
    default:
      throw new UserError(
        `"${operator}" needs text, but "${variable.name}" is ${variable.type}. Change the condition.`,
      );
  }
}
