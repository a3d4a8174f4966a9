import { UserError } from "@kumquat/core";
import { counted } from "../domain/words.js";

const MB = 1e6;

/** The most that is read. docs/data-files.md states these. */
export const LIMITS = {
  fileBytes: 2000 * MB,
  /** JSON and a workbook's XML become one string, and a string holds little more than this. */
  documentBytes: 500 * MB,
  cellBytes: 100 * MB,
  rows: 50_000_000,
  columns: 200_000,
  cells: 500_000_000,
};

export const megabytes = (bytes: number): string =>
  `${Math.ceil(bytes / MB).toLocaleString("en-US")} MB`;

/** What packed data may grow to. Real tables shrink to a tenth or so, and bombs to a thousandth. */
export function unpackedLimit(packedBytes: number, most = LIMITS.fileBytes): number {
  return Math.min(most, Math.max(200 * MB, 200 * packedBytes));
}

export function bombError(limit: number): UserError {
  return new UserError(
    `It unpacks to more than ${megabytes(limit)}, the limit for a packed file of its size. ` +
      `If it is real data, unpack it or split it first.`,
  );
}

/** Gives a function that counts what a file unpacks to, piece by piece, and throws past the limit. */
export function unpackingBudget(packedBytes: number): (bytes: number) => void {
  const limit = unpackedLimit(packedBytes);
  let spent = 0;
  return (bytes) => {
    if ((spent += bytes) > limit) throw bombError(limit);
  };
}

export function checkBytes(bytes: number, limit: number): void {
  if (bytes <= limit) return;
  throw new UserError(
    `It has ${megabytes(bytes)}, and the limit is ${megabytes(limit)}. Split it.`,
  );
}

export function checkShape(rows: number, columns: number): void {
  const sizes = [
    [columns, LIMITS.columns, "column"],
    [rows, LIMITS.rows, "row"],
    [rows * columns, LIMITS.cells, "cell"],
  ] as const;
  for (const [size, limit, noun] of sizes) {
    if (size <= limit) continue;
    throw new UserError(`It has more than ${counted(limit, noun)}, which is the limit. Split it.`);
  }
}
