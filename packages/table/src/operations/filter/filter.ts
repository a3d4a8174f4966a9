import { UserError } from "@kumquat/core";
import { lengthOf, type TextColumn } from "../../columns/storage.js";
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

function lookUp(codes: Int32Array, passes: Uint8Array): Uint8Array {
  const mask = new Uint8Array(codes.length);
  let row = 0;
  for (const end = codes.length - 3; row < end; row += 4) {
    mask[row] = passes[codes[row] + 1];
    mask[row + 1] = passes[codes[row + 1] + 1];
    mask[row + 2] = passes[codes[row + 2] + 1];
    mask[row + 3] = passes[codes[row + 3] + 1];
  }
  for (; row < codes.length; row++) mask[row] = passes[codes[row] + 1];
  return mask;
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
  return lookUp(data as Int32Array, passes);
}

function testValues(column: StoredColumn, condition: Condition): Uint8Array {
  const { variable, data } = column;
  if (variable.type === "categorical") return testCategories(column, condition);
  if (variable.type === "text") return testTexts(data as TextColumn, condition);
  return testNumbers(variable, denseNumbers(data), condition);
}

function testColumn(column: StoredColumn, condition: Condition): Uint8Array {
  const { operator, orMissing } = condition;
  if (operator === "defined") return definedMask(column.data);
  const mask =
    operator === "missing" ? new Uint8Array(lengthOf(column.data)) : testValues(column, condition);
  if (orMissing || operator === "missing") {
    const defined = definedMask(column.data);
    for (let row = 0; row < mask.length; row++) mask[row] |= defined[row] ^ 1;
  }
  return mask;
}

function combine(into: Uint8Array, mask: Uint8Array, match: "all" | "any"): void {
  // Each mask has a buffer of its own, so four rows at a time can be read as one number.
  const words = into.length >> 2;
  const [first, second] = [into, mask].map(({ buffer }) => new Int32Array(buffer, 0, words));
  if (match === "all") for (let word = 0; word < words; word++) first[word] &= second[word];
  else for (let word = 0; word < words; word++) first[word] |= second[word];
  for (let row = 4 * words; row < into.length; row++) {
    into[row] = match === "all" ? into[row] & mask[row] : into[row] | mask[row];
  }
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
