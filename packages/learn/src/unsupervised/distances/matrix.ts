import { totalmem } from "node:os";
import { UserError } from "@kumquat/core";
import { sharedArray, type Table } from "@kumquat/table";

/** The distances between some items, such as the rows of a table. It is plain data. */
export interface Distances {
  readonly kind: "distances";
  /** The number of items. */
  readonly size: number;
  /** The pairs (1, 0), (2, 0), (2, 1), (3, 0)… Read them with {@link distanceBetween}. */
  readonly values: Float64Array;
  /** Whether the items are the rows of `data`, or its columns that `labels` names. */
  readonly between: "rows" | "columns";
  readonly data?: Table;
  readonly labels?: readonly string[];
}

/** Where the distances from an item to those before it begin. */
export const rowStart = (item: number): number => (item * (item - 1)) / 2;

const pairIndex = (a: number, b: number): number => (a > b ? rowStart(a) + b : rowStart(b) + a);

/** The distance between two items, by their indices. */
export function distanceBetween({ values }: Distances, a: number, b: number): number {
  return a === b ? 0 : values[pairIndex(a, b)];
}

const gigabytes = (bytes: number) =>
  `${(bytes / 1e9).toLocaleString("en-US", { maximumFractionDigits: 1 })} GB`;

/** Refuses a matrix over a quarter of the memory: clustering copies it, and a rerun makes another. */
export function checkDistanceSize(size: number, noun = "items"): void {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const [bytes, limit] = [8 * rowStart(size), Math.min(memory / 4, 8e9)];
  if (bytes <= limit) return;
  const fitting = (100 * Math.floor(Math.sqrt(limit / 4) / 100)).toLocaleString("en-US");
  const cure = noun === "rows" ? "Take a sample with Data Sampler, or use k-Means." : "Use fewer.";
  throw new UserError(
    `The distances between ${size.toLocaleString("en-US")} ${noun} would take ` +
      `${gigabytes(bytes)}. This machine has room for ${gigabytes(limit)}, which is about ` +
      `${fitting} ${noun}. ${cure}`,
  );
}

/**
 * Distances from a square, symmetric matrix, such as one that a script made. Its items are the rows
 * of `data`, if that is given. Throws a `UserError` that names a cell that is not a distance.
 */
export function distancesFrom(
  square: readonly ArrayLike<number>[],
  items: { readonly data?: Table; readonly labels?: readonly string[] } = {},
): Distances {
  const size = square.length;
  for (const [what, list] of [
    ["rows of data", items.data],
    ["labels", items.labels],
  ] as const) {
    if (list && list.length !== size) {
      throw new UserError(`There are ${list.length} ${what} for distances between ${size} items.`);
    }
  }
  const ragged = square.findIndex((row) => row?.length !== size);
  if (ragged >= 0) {
    throw new UserError(`The matrix is not square: its row ${ragged + 1} needs ${size} numbers.`);
  }
  checkDistanceSize(size);
  const values = sharedArray(Float64Array, rowStart(Math.max(1, size)));
  const cell = (row: number, column: number) =>
    `row ${row + 1}, column ${column + 1} holds ${square[row][column]}`;
  function read(row: number, column: number): number {
    const value = square[row][column];
    // A formula such as 1 - cosine leaves rounding errors around zero.
    if (Number.isFinite(value) && value > -1e-9) return Math.max(0, value);
    throw new UserError(`A distance is a number from 0 up, but ${cell(row, column)}.`);
  }
  for (let row = 0; row < size; row++) {
    if (read(row, row) > 1e-6) {
      throw new UserError(`An item's distance from itself is 0, but ${cell(row, row)}.`);
    }
    for (let column = 0; column < row; column++) {
      const [value, mirrored] = [read(row, column), read(column, row)];
      if (Math.abs(value - mirrored) > 1e-9 + 1e-6 * value) {
        const cells = `${cell(row, column)} and ${cell(column, row)}`;
        throw new UserError(`The matrix is not symmetric: ${cells}.`);
      }
      values[rowStart(row) + column] = value;
    }
  }
  return { kind: "distances", size, values, between: "rows", ...items };
}

export function checkTwoItems({ size }: Distances): void {
  if (size < 2) throw new UserError(`This needs distances between at least 2 items, not ${size}.`);
}
