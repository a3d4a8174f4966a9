import { sharedArray } from "../../columns/storage.js";
import type { Entries, RawColumn, RawValue } from "./raw.js";

/** Past this many, values are mostly unique, and looking them up no longer pays. */
export const MOST_LOOKED_UP = 1 << 16;

/** How far texts are taken at their word: trimmed and guessed at, kept as written, or known to be text. */
export type Trust = "loose" | "quoted" | "typed";

type Cells = readonly (RawValue | null | undefined)[];

function toEntries(cells: Cells, trust: Trust): Entries {
  const codes = new Int32Array(cells.length).fill(-1);
  const values: RawValue[] = [];
  const known = new Map<RawValue, number>();
  cells.forEach((cell, row) => {
    const value = typeof cell === "string" && trust === "loose" ? cell.trim() : cell;
    if (value === null || value === undefined || value === "") return;
    codes[row] = known.get(value) ?? values.push(value) - 1;
    if (known.size < MOST_LOOKED_UP) known.set(value, codes[row]);
  });
  return {
    codes,
    count: values.length,
    value: (entry) => values[entry],
    isLiteral: () => trust !== "loose",
    isTyped: trust === "typed",
  };
}

/** A column from the cells of a file that stores types. */
export function collect(cells: Cells, trust: Trust): RawColumn {
  if (cells.some((cell) => cell && typeof cell !== "number")) return toEntries(cells, trust);
  const numbers = sharedArray(Float64Array, cells.length).fill(NaN);
  cells.forEach((cell, row) => {
    if (typeof cell === "number") numbers[row] = cell;
  });
  return { numbers, gaps: [], entries: async () => toEntries(cells, trust) };
}
