import { UserError } from "@kumquat/core";
import type { TextColumn } from "../../columns/storage.js";
import { encodeTexts } from "../../columns/text.js";
import type { StoredColumn } from "../../table/read.js";
import type { Table } from "../../table/table.js";
import { definedMask, denseNumbers, rowsOfMask } from "../values.js";
import { OPERATORS, testedVariables, valuesOf, type Condition } from "./condition.js";
import { testNumbers } from "./numbers.js";
import { testTexts } from "./texts.js";

function check(condition: Condition): void {
  const { operator } = condition;
  if (!OPERATORS.includes(operator)) {
    throw new UserError(`There is no test "${operator}". Use one of: ${OPERATORS.join(", ")}.`);
  }
  if (["defined", "missing", "in", "not in"].includes(operator)) return;
  const needed = operator === "between" || operator === "outside" ? 2 : 1;
  const { length } = valuesOf(condition);
  if (length === needed) return;
  const words = needed === 1 ? "one value" : "two values";
  throw new UserError(`The test "${operator}" needs ${words}, but has ${length}.`);
}

function testCategories({ variable, data }: StoredColumn, condition: Condition): Uint8Array {
  if (/^([<>]|between|outside)/.test(condition.operator)) {
    throw new UserError(
      `"${condition.operator}" cannot compare the categories of "${variable.name}". ` +
        `List the ones you want, or make the column numeric in Edit Domain.`,
    );
  }
  // The first place is for a missing value, whose code is -1.
  const passes = testTexts(encodeTexts(["", ...variable.values]), condition);
  const codes = data as Int32Array;
  const mask = new Uint8Array(codes.length);
  for (let row = 0; row < mask.length; row++) mask[row] = passes[codes[row] + 1];
  return mask;
}

function testValues(column: StoredColumn, condition: Condition): Uint8Array {
  const { variable, data } = column;
  if (variable.type === "categorical") return testCategories(column, condition);
  if (variable.type === "text") return testTexts(data as TextColumn, condition);
  return testNumbers(variable, denseNumbers(data), condition);
}

function testColumn(column: StoredColumn, condition: Condition): Uint8Array {
  const defined = definedMask(column.data);
  if (condition.operator === "defined") return defined;
  if (condition.operator === "missing") return defined.map((flag) => flag ^ 1);
  const mask = testValues(column, condition);
  if (condition.orMissing) for (let i = 0; i < mask.length; i++) mask[i] |= defined[i] ^ 1;
  else for (let i = 0; i < mask.length; i++) mask[i] &= defined[i];
  return mask;
}

function combine(into: Uint8Array, mask: Uint8Array, match: "all" | "any"): void {
  if (match === "all") for (let row = 0; row < into.length; row++) into[row] &= mask[row];
  else for (let row = 0; row < into.length; row++) into[row] |= mask[row];
}

function testCondition(table: Table, condition: Condition): Uint8Array {
  check(condition);
  let result: Uint8Array | undefined;
  for (const { name } of testedVariables(table.domain, condition)) {
    const mask = testColumn(table.column(name), condition);
    if (result) combine(result, mask, "all");
    else result = mask;
  }
  return result ?? new Uint8Array(table.length).fill(1);
}

/** The numbers of the rows that meet all, or any, of the conditions. With none, every row does. */
export function matchingRows(
  table: Table,
  conditions: readonly Condition[],
  match: "all" | "any" = "all",
): Int32Array {
  const [first = new Uint8Array(table.length).fill(1), ...rest] = conditions.map((condition) =>
    testCondition(table, condition),
  );
  for (const mask of rest) combine(first, mask, match);
  return rowsOfMask(first);
}

/** The numbers of a table's rows that are not among `rows`, in order. */
export function otherRows({ length }: Table, rows: ArrayLike<number>): Int32Array {
  const taken = new Uint8Array(length);
  for (let i = 0; i < rows.length; i++) taken[rows[i]] = 1;
  return rowsOfMask(taken, 0);
}
