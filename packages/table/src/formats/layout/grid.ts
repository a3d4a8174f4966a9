import type { RawColumn } from "../columns/raw.js";
import type { Note } from "../options.js";
import { readDate } from "../values/dates.js";
import { readNumber } from "../values/numbers.js";
import { isGapWord } from "../values/words.js";

/** A row near the top or the bottom of a file, where not everything is data. */
export interface Row {
  /** Where it starts, counting from 1. */
  readonly line: number;
  /** Where it ends, if a cell's line breaks count as lines. */
  readonly lastLine?: number;
  readonly cells: readonly string[];
  /** Which cells the file marks as text, by quotes or by type. */
  readonly marked: readonly boolean[];
}

/** The rows below the header. */
export interface Body {
  readonly length: number;
  /** The last rows. */
  tail(count: number): Row[];
  lineOf(row: number): number;
  /** The first `length` rows by column, with what there is to say about them. */
  columns(length: number): Promise<{ raw: RawColumn[]; notes?: readonly Note[] }>;
}

/** What a grid needs to know to read its body. */
export interface BodyPlan {
  /** The first line that may hold data. */
  readonly line: number;
  readonly header?: Row;
  /** For each column, whether its cells are wanted as they are written. */
  readonly asText: readonly boolean[];
  /** Are short rows usual in this kind of file? */
  readonly mayBeShort: boolean;
}

/** Rows and columns of cells, from delimited text or from a sheet. */
export interface Grid {
  /** What the user calls a row of the file: "line" or "row". */
  readonly noun: string;
  /** The first rows from this line on, blank ones included. */
  head(line: number): Row[];
  /** Given the header, does a mark mean that the cell is to be taken at its word? */
  marksAreLiteral(header: Row | undefined): boolean;
  body(plan: BodyPlan): Promise<Body>;
}

export type Kind = "number" | "date" | "gap" | "text";

export function kindOf(cell: string | undefined): Kind {
  if (!cell || isGapWord(cell)) return "gap";
  return readNumber(cell) ? "number" : readDate(cell) ? "date" : "text";
}

export const filled = (row: Row): number => row.cells.filter(Boolean).length;

/** Do blank lines stand between two rows? */
export const standApart = (above: Row, row: Row): boolean =>
  row.line > (above.lastLine ?? above.line) + 1;

/** The number of cells up to the last that holds something. */
export const extent = (row: Row): number => row.cells.findLastIndex(Boolean) + 1;

/** The most frequent value, and of equals the first. */
export function mostCommon<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** What most cells of each column are, in the last of these rows. */
export function profile(rows: readonly Row[], width: number): Kind[] {
  const sample = rows.slice(width > 1000 ? -3 : -20).reverse();
  return Array.from({ length: width }, (_, column) => {
    const kinds = sample.map(({ cells }) => kindOf(cells[column]));
    return mostCommon(kinds.filter((kind) => kind !== "gap")) ?? "gap";
  });
}

export const isTyped = (kind: Kind): boolean => kind === "number" || kind === "date";
