import type { Column } from "../../columns/column.js";
import { isAbout } from "../columns/totals.js";
import { readNumber } from "../values/numbers.js";
import { isTotalLabel } from "../values/words.js";
import { filled, isTyped, kindOf, profile, standApart, type Kind, type Row } from "./grid.js";
import { isComment } from "./header.js";

/** How many rows at the end are looked at. */
export const TAIL = 40;

const REMARK =
  /^(\*|©|(end of|sources?|notes?|quelle|generated|exported|copyright)\b.*[: ]|\(\d+ rows?( affected)?\)$)/i;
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
    const followsTotals = isTotalLabel(above.cells[labelOf(above)] ?? "");
    return standApart(above, row) || followsTotals || isComment(row) || REMARK.test(row.cells[0]);
  });
  return start < 0 ? 0 : tail.length - start;
}

/** A row at the end that may hold totals. */
export interface Totals {
  readonly row: Row;
  /** It and the rows of other statistics below it. */
  readonly count: number;
  /**
   * What speaks for it besides its numbers: a word such as "Total" where no such value belongs,
   * a label that is lacking or only starts like one, or nothing.
   */
  readonly sign: "strong" | "weak" | "none";
}

const numberIn = (row: Row, column: number) => {
  const reading = readNumber(row.cells[column] ?? "");
  return reading ? Math.max(reading.first || 0, reading.second || 0) : 0;
};

export function findTotals(
  tail: readonly Row[],
  width: number,
  isLiteral: boolean,
): Totals | undefined {
  const lastOther = tail.findLastIndex((row) => !STATISTIC.test(row.cells[labelOf(row)] ?? ""));
  const endsInTotals = isTotalLabel(tail[lastOther]?.cells[labelOf(tail[lastOther])] ?? "");
  const index = endsInTotals ? lastOther : Math.min(lastOther + 1, tail.length - 1);
  if (index < 1) return undefined;
  const [row, above] = [tail[index], tail.slice(0, index)];
  const at = labelOf(row);
  if (at < 0 || (isLiteral && row.marked.includes(true))) return undefined;
  const kinds = profile(above, width);
  const columnsOf = (...wanted: Kind[]) =>
    kinds.flatMap((kind, column) => (wanted.includes(kind) ? column : []));
  const [labels, label, count] = [columnsOf("text", "date"), row.cells[at], tail.length - index];
  const numbers = columnsOf("number").filter((column) => kindOf(row.cells[column]) === "number");
  if (numbers.length === 0) return undefined;
  const isNew = !above.some(({ cells }) => cells[at] === label);
  // In long tables, "Total" is one category among others.
  if (isTotalLabel(label)) {
    const isAlone = labels.every((column) => column === at || kindOf(row.cells[column]) === "gap");
    return isNew
      ? { row, count, sign: isTyped(kinds[at]) || isAlone ? "strong" : "weak" }
      : undefined;
  }
  if (
    isNew &&
    (STATISTIC.test(label) ||
      /^(all|overall)$/i.test(label) ||
      isTotalLabel(label.split(/[ (]/)[0]))
  ) {
    return { row, count, sign: "weak" };
  }
  if (index < 3) return undefined;
  const isBare = labels.every(
    (column) => !row.cells[column] && above.every(({ cells }) => cells[column]),
  );
  if (labels.length > 0 && isBare) return { row, count, sign: "weak" };
  const standsOut = (column: number) =>
    above.slice(-3).every((other) => numberIn(other, column) < numberIn(row, column));
  return numbers.length > 1 && numbers.slice(0, 50).every(standsOut)
    ? { row, count, sign: "none" }
    : undefined;
}

/** Compares a row's numbers with the first `length` rows of the columns above it, less `skipped`. */
export function compareSums(
  { row, sign }: Totals,
  columns: readonly (Column | undefined)[],
  length: number,
  skipped?: ReadonlySet<number>,
): "equal" | "different" | "too small" {
  const isMean = /^(average|mean)/i.test(row.cells[labelOf(row)]);
  const verdicts = columns.flatMap((column, index) => {
    const reading = readNumber(row.cells[index] ?? "");
    if (!reading || column?.variable.type !== "numeric") return [];
    const values = column.data as Float64Array;
    let [sum, terms, known, least, most] = [0, 0, 0, Infinity, -Infinity];
    for (let at = 0; at < length; at++) {
      const value = values[at];
      if (Number.isNaN(value) || skipped?.has(at)) continue;
      sum += value;
      known++;
      if (value !== 0) terms++;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    const given = [reading.first, reading.second].filter((value) => !Number.isNaN(value));
    const expected = isMean ? sum / known : sum;
    // A sum of one term proves nothing.
    const isEqual =
      (terms > 1 || sign === "strong") && given.some((value) => isAbout(value, expected));
    return isEqual
      ? "equal"
      : least >= 0 && given.every((value) => value < most)
        ? "too small"
        : "different";
  });
  const equal = verdicts.filter((verdict) => verdict === "equal").length;
  const needed = { strong: 1, weak: verdicts.length / 2, none: verdicts.length }[sign];
  if (equal > 0 && equal >= needed) return "equal";
  return verdicts.length > 0 && verdicts.every((verdict) => verdict === "too small")
    ? "too small"
    : "different";
}
