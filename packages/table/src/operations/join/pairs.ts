import { UserError } from "@kumquat/core";
import type { Table } from "../../table/table.js";
import { bucketsOf } from "../buckets.js";
import { rowsOfMask } from "../values.js";
import { joinKeys, type JoinOn } from "./keys.js";

/** How {@link joinTables} pairs rows. */
export interface JoinOptions {
  readonly on: JoinOn;
  /** Keeps every left row (the default), only matched rows, or every row of both tables. */
  readonly keep?: "left" | "matched" | "all";
  /** What a left row with several matches gives: an error (the default), the first, or a row each. */
  readonly repeats?: "refuse" | "first" | "each";
}

const MOST_ROWS = 100_000_000;

function refuseRepeats(left: Table, row: number, count: number, on: JoinOn): never {
  const key =
    typeof on === "string"
      ? `Row ${row + 1}`
      : on.map((pair) => `${pair.left} = "${left.format(row, pair.left)}"`).join(", ");
  throw new UserError(
    `${key} matches ${count} rows of the extra data. Match by more columns, or choose to use ` +
      `the first match or each.`,
  );
}

/** The rows of the result, as a left and a right row each. -1 stands for no match. */
export function pairRows(left: Table, right: Table, options: JoinOptions) {
  const { on, keep = "left", repeats = "refuse" } = options;
  const { codes, count } = joinKeys(left, right, on);
  const { offsets, rows } = bucketsOf(codes.subarray(left.length), count);
  const [least, most] = [keep === "matched" ? 0 : 1, repeats === "each" ? right.length : 1];

  let [size, unmatched, repeated] = [0, 0, false];
  for (let row = 0; row < left.length; row++) {
    const code = codes[row];
    const matches = code < 0 ? 0 : offsets[code + 1] - offsets[code];
    if (matches > 1 && repeats === "refuse") refuseRepeats(left, row, matches, on);
    if (matches === 0) unmatched++;
    else if (matches > 1 && most > 1) repeated = true;
    size += matches === 0 ? least : Math.min(matches, most);
  }
  if (size > MOST_ROWS) {
    const rowCount = size.toLocaleString("en-US");
    throw new UserError(`The result would have ${rowCount} rows. Match by more columns.`);
  }

  const unchanged = !repeated && size === left.length;
  const leftRows = new Int32Array(size);
  const rightRows = new Int32Array(size);
  const used = new Uint8Array(right.length);
  for (let row = 0, place = 0; row < left.length; row++) {
    const code = codes[row];
    const start = code < 0 ? 0 : offsets[code];
    const end = code < 0 ? 0 : Math.min(offsets[code + 1], start + most);
    if (start === end && least > 0) {
      leftRows[place] = row;
      rightRows[place++] = -1;
    }
    for (let at = start; at < end; at++) {
      leftRows[place] = row;
      rightRows[place++] = rows[at];
      used[rows[at]] = 1;
    }
  }
  const leftOver = keep === "all" ? rowsOfMask(used, 0) : new Int32Array();
  return { leftRows, rightRows, leftOver, unchanged, unmatched };
}
