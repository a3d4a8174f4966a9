import { readNumber } from "../values/numbers.js";
import { isUnitLabel } from "../values/units.js";
import {
  extent,
  filled,
  isTyped,
  kindOf,
  mostCommon,
  profile,
  standApart,
  type Kind,
  type Row,
} from "./grid.js";

/** How far down a header is looked for, in rows that are not blank. */
const DEEPEST = 200;

export const isComment = (row: Row): boolean =>
  /^(#|\/\/|```)/.test(row.cells[0]) && !row.marked[0];

/** Does it have words where the rows below have numbers or dates, and no numbers or dates there? */
function hasWordsAboveValues({ cells }: Row, kinds: readonly Kind[]): boolean {
  const own = kinds.flatMap((kind, column) => (isTyped(kind) ? kindOf(cells[column]) : []));
  return own.includes("text") && !own.some(isTyped);
}

export function isUnitsRow(row: Row, kinds: readonly Kind[]): boolean {
  if (!hasWordsAboveValues(row, kinds)) return false;
  const said = row.cells
    .map((cell, column) => ({ cell, column }))
    .filter(({ cell }) => kindOf(cell) !== "gap");
  const unknown = said.filter(({ cell }) => !isUnitLabel(cell));
  const known = said.length - unknown.length;
  // A name beside one short word may be a row of data with a slip in it.
  const hasName = unknown.some(({ column }) => !isTyped(kinds[column]));
  return known >= unknown.length && known > Number(hasName);
}

/** Short words that stand once, right above the values of several columns: units that we do not know. */
export function mayBeUnitsRow(row: Row, below: readonly Row[], kinds: readonly Kind[]): boolean {
  if (!hasWordsAboveValues(row, kinds)) return false;
  const isLabel = (cell: string, column: number) =>
    isTyped(kinds[column]) &&
    kindOf(cell) === "text" &&
    cell.length <= 30 &&
    isTyped(kindOf(below[0].cells[column])) &&
    !below.some(({ cells }) => cells[column] === cell);
  return new Set(row.cells.filter(isLabel)).size > 1;
}

/** Years, wavelengths or 0, 1, 2: numbers that name columns. */
function isSeries(numbers: readonly number[], below: readonly Row[]): boolean {
  const steps = numbers.slice(1).map((value, index) => value - numbers[index]);
  const isOrdered = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  if (!isOrdered) return false;
  const isYear = (value: number) => Number.isInteger(value) && value >= 1800 && value <= 2200;
  if (numbers.every(isYear))
    return !below.every(({ cells }) => cells.some((cell) => isYear(Number(cell))));
  return (
    numbers.length >= 8 || (numbers.length >= 2 && numbers.every((value, index) => value === index))
  );
}

/** Is this row the column names, or already data? */
function judge(
  row: Row,
  below: readonly Row[],
  kinds: readonly Kind[],
): "names" | "data" | "unsure" {
  const own = row.cells.map(kindOf);
  const valued = own.flatMap((kind, column) => (isTyped(kind) ? column : []));
  if (valued.length === 0) return "names";
  if (
    own.some((kind, column) => kind !== "gap" && isTyped(kinds[column]) && kind !== kinds[column])
  )
    return "names";
  const isMarkedAlone = (column: number) =>
    row.marked[column] &&
    !/,/.test(row.cells[column]) &&
    !below.some(({ marked }) => marked[column]);
  if (valued.some((column) => kinds[column] === "text" || isMarkedAlone(column))) return "names";
  const isNumberInQuotes = (column: number) =>
    row.marked[column] &&
    !below.some(({ marked, cells }) => marked[column] && kindOf(cells[column]) !== "gap");
  if (below.length > 0 && valued.every(isNumberInQuotes)) return "unsure";
  const words = own.flatMap((kind, column) => (kind === "text" ? column : []));
  if (words.some((column) => below.some(({ cells }) => cells[column] === row.cells[column])))
    return "data";
  const numbers = valued.map((column) => readNumber(row.cells[column])?.first ?? NaN);
  if (isSeries(numbers, below)) return words.length > 0 ? "names" : "unsure";
  if (below.length === 0) return words.length > 0 ? "names" : "data";
  return words.length === 0 || !numbers.every(Number.isInteger) ? "data" : "unsure";
}

/** The index of the first row that belongs to the table, past titles, comments and export details. */
function firstOfTable(rows: readonly Row[], kinds: readonly Kind[]): number {
  const width = kinds.filter((kind) => kind !== "gap").length;
  const isTitle = (row: Row, next: Row) => {
    if (isComment(row)) {
      // "# x,y" and "#,name" are headers when data follows at once.
      const isHeader =
        extent(row) >= Math.max(2, kinds.length) || (row.cells[0] === "#" && filled(row) > 1);
      return !isHeader || isComment(next) || hasWordsAboveValues(next, kinds);
    }
    if (filled(row) > 1 || isTyped(kindOf(row.cells.find(Boolean)))) return false;
    if (width < 2) return standApart(row, next) && hasWordsAboveValues(next, kinds);
    return (
      row.cells.length === 1 ||
      (filled(next) > 1 &&
        judge(next, rows.slice(-20), kinds) !== "data" &&
        (width > 2 || extent(row) === 1))
    );
  };
  let start = 0;
  while (start + 1 < rows.length && start < DEEPEST && isTitle(rows[start], rows[start + 1]))
    start++;

  // Export details and rows of group names have several cells, but fewer than the names below them.
  let widest = filled(rows[start]);
  for (
    let index = start + 1;
    index < Math.min(rows.length - 1, DEEPEST) && widest <= width;
    index++
  ) {
    const row = rows[index];
    const followsGap = standApart(rows[index - 1], row);
    if (filled(row) > widest || (followsGap && filled(row) === widest)) {
      const isNames = hasWordsAboveValues(row, kinds) && !isUnitsRow(row, kinds);
      const isApart = followsGap || rows[start].cells.length < kinds.length - 1;
      const isWider =
        filled(row) > widest && filled(row) >= width && extent(rows[start]) < kinds.length;
      if (
        isNames &&
        filled(row) >= width - 1 &&
        (filled(row) > widest || !hasWordsAboveValues(rows[start], kinds))
      )
        return index;
      if (isApart && isWider && judge(row, rows.slice(index + 1), kinds) === "names") return index;
    }
    if (filled(row) >= width && width > 2) break;
    widest = Math.max(widest, filled(row));
  }
  return start;
}

/** Finds the top of the table among the first rows that are not blank. */
export function findHeader(rows: readonly Row[]): {
  index: number;
  verdict: ReturnType<typeof judge>;
} {
  const lower = rows.slice(Math.min(rows.length - 1, Math.max(1, rows.length >> 1)));
  const length = mostCommon(lower.map(({ cells }) => cells.length));
  const usual = lower.filter(({ cells }) => cells.length === length);
  const width = usual.reduce((most, row) => Math.max(most, extent(row)), 0);
  const index = firstOfTable(rows, profile(usual, width));
  const below = rows.slice(index + 1);
  return { index, verdict: judge(rows[index], below, profile(below, rows[index].cells.length)) };
}
