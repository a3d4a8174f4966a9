import type { Column } from "../../columns/column.js";
import { readNumber } from "../values/numbers.js";
import { isTotalLabel } from "../values/words.js";
import { filled, isTyped, kindOf, profile, type Row } from "./grid.js";
import { isComment } from "./header.js";

/** How many rows at the end are looked at. */
export const TAIL = 40;

const REMARK =
  /^(\*|©|(sources?|notes?|quelle|generated|exported|copyright)\b.*[: ]|\(\d+ rows?( affected)?\)$)/i;
const STATISTIC = /^(average|mean|median|min|max|count):?$/i;

const labelOf = (row: Row) => row.cells.findIndex(Boolean);

/** How many rows at the end are remarks: lone texts that say so, or that stand apart from the table. */
export function countRemarks(tail: readonly Row[], width: number, isLiteral: boolean): number {
  const isLone = (row: Row) =>
    filled(row) === 1 &&
    kindOf(row.cells[0]) === "text" &&
    !(isLiteral && row.marked[0] && row.cells.length > 1);
  const isFence = (row: Row) => row.cells[0] === "```" && !row.marked[0];
  if (width < 2) return Number(tail.length > 0 && isFence(tail[tail.length - 1]));
  const lastFull = tail.findLastIndex(
    (row) => !isLone(row) && !(isComment(row) && row.cells.length < width),
  );
  if (lastFull < 0) return 0;
  const start = tail.findIndex((row, index) => {
    if (index <= lastFull) return false;
    const above = tail[index - 1];
    const breaks = above.cells.join("").split("\n").length;
    const standsApart =
      row.line > above.line + breaks || isTotalLabel(above.cells[labelOf(above)] ?? "");
    return standsApart || isComment(row) || REMARK.test(row.cells[0]);
  });
  return start < 0 ? 0 : tail.length - start;
}

/** A row at the end that may hold totals. */
export interface Totals {
  readonly row: Row;
  /** It and the rows of other statistics below it. */
  readonly count: number;
  /** Would it be taken for totals even if its numbers were not the sums? */
  readonly isLikely: boolean;
}

export function findTotals(
  tail: readonly Row[],
  width: number,
  isLiteral: boolean,
): Totals | undefined {
  const index = tail.findLastIndex((row) => !STATISTIC.test(row.cells[labelOf(row)] ?? ""));
  if (index < 1) return undefined;
  const [row, above] = [tail[index], tail.slice(0, index)];
  const at = labelOf(row);
  if (at < 0 || (isLiteral && row.marked.includes(true))) return undefined;
  const kinds = profile(above, width);
  const labelColumns = kinds.flatMap((kind, column) =>
    kind === "text" || kind === "date" ? column : [],
  );
  const count = tail.length - index;
  if (!row.cells.some((cell) => kindOf(cell) === "number")) return undefined;
  if (!isTotalLabel(row.cells[at])) {
    const isBare = labelColumns.every(
      (column) => !row.cells[column] && above.every(({ cells }) => cells[column]),
    );
    return labelColumns.length > 0 && isBare && index >= 3
      ? { row, count, isLikely: false }
      : undefined;
  }
  // In long tables, "Total" is one category among others.
  if (above.some(({ cells }) => cells[at] === row.cells[at])) return undefined;
  const isLikely =
    isTyped(kinds[at]) ||
    labelColumns.every((column) => column === at || kindOf(row.cells[column]) === "gap");
  return { row, count, isLikely };
}

/** Compares a row's numbers with the columns above it. */
export function compareSums(
  row: Row,
  columns: readonly (Column | undefined)[],
): "equal" | "different" | "too small" {
  const verdicts = columns.flatMap((column, index) => {
    const reading = readNumber(row.cells[index] ?? "");
    if (!reading || column?.variable.type !== "numeric") return [];
    let [sum, least, most] = [0, Infinity, -Infinity];
    for (const value of column.data as Float64Array) {
      if (!Number.isNaN(value))
        [sum, least, most] = [sum + value, Math.min(least, value), Math.max(most, value)];
    }
    const given = [reading.first, reading.second].filter((value) => !Number.isNaN(value));
    // The parts were rounded, so their sum may be a little off.
    const isEqual =
      sum !== 0 && given.some((value) => Math.abs(value - sum) <= 0.002 * Math.abs(sum));
    return isEqual
      ? "equal"
      : least >= 0 && given.every((value) => value < most)
        ? "too small"
        : "different";
  });
  if (verdicts.includes("equal")) return "equal";
  return verdicts.length > 0 && verdicts.every((verdict) => verdict === "too small")
    ? "too small"
    : "different";
}
