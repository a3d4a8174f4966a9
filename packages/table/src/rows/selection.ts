import { z } from "@kumquat/core";
import { sharedArray } from "../columns/storage.js";
import { Variable } from "../domain/variable.js";
import type { Table } from "../table/table.js";

/**
 * A set of rows by identity, fit to keep in a setting. For each source's fingerprint it holds row
 * numbers, as ranges (`0-9,15`) or, where that is shorter, as `~` and a bitmap in base64.
 */
export type RowSelection = Readonly<Record<string, string>>;

/** How new rows combine with a selection. */
export type SelectionMode = "replace" | "add" | "remove" | "toggle";

/** The schema of a setting that holds a {@link RowSelection}. */
export const rowSelection: z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodString>> = z
  .record(z.string(), z.string().regex(/^(~[\w+/=]*|[\d,-]*)$/))
  .default({})
  .meta({ kind: "selection", control: "none" });

function encode(flags: Uint8Array): string {
  const ranges: string[] = [];
  let size = 0;
  for (let start = flags.indexOf(1); start >= 0;) {
    const gap = flags.indexOf(0, start);
    const end = gap < 0 ? flags.length : gap;
    ranges.push(end - start > 1 ? `${start}-${end - 1}` : `${start}`);
    size += ranges[ranges.length - 1].length + 1;
    if (size > 200 + flags.length / 6) {
      const bits = Buffer.alloc(Math.ceil(flags.length / 8));
      for (let i = 0; i < flags.length; i++) bits[i >> 3] |= flags[i] << (i & 7);
      return `~${bits.toString("base64")}`;
    }
    start = flags.indexOf(1, end);
  }
  return ranges.join(",");
}

function decode(text: string, size: number): Uint8Array {
  const flags = new Uint8Array(size);
  if (text.startsWith("~")) {
    const bits = Buffer.from(text.slice(1), "base64");
    for (let i = 0; i < size; i++) flags[i] = (bits[i >> 3] >> (i & 7)) & 1;
  } else if (text !== "") {
    for (const part of text.split(",")) {
      const [first, last = first] = part.split("-").map(Number);
      flags.fill(1, first, last + 1);
    }
  }
  return flags;
}

/** One more than the highest row number in the table. */
function idLimit({ rowIds: { numbers }, length }: Table): number {
  if (!numbers) return length;
  let highest = -1;
  for (let row = 0; row < length; row++) if (numbers[row] > highest) highest = numbers[row];
  return highest + 1;
}

/** The selection of these rows of a table. */
export function selectionOf(table: Table, rows: ArrayLike<number>): RowSelection {
  const { sources, source, numbers } = table.rowIds;
  const limit = idLimit(table);
  const flags = sources.map(() => new Uint8Array(limit));
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row >= 0 && row < table.length) flags[source?.[row] ?? 0][numbers?.[row] ?? row] = 1;
  }
  const entries = sources.map((fingerprint, index) => [fingerprint, encode(flags[index])] as const);
  return Object.fromEntries(entries.filter(([, text]) => text !== ""));
}

/** For each row of a table: 1 if the selection, or another table, holds that row, and else 0. */
export function selectionMask(table: Table, selection: RowSelection | Table): Uint8Array {
  const other = typeof selection.rowIds === "object" ? (selection as Table) : undefined;
  const byId = other
    ? selectionOf(
        other,
        rowsWhere(other.length, () => true),
      )
    : selection;
  const { sources, source, numbers } = table.rowIds;
  const limit = idLimit(table);
  const flags = sources.map((fingerprint) =>
    decode((byId as RowSelection)[fingerprint] ?? "", limit),
  );
  const mask = sharedArray(Uint8Array, table.length);
  for (let row = 0; row < mask.length; row++) {
    mask[row] = flags[source?.[row] ?? 0][numbers?.[row] ?? row];
  }
  return mask;
}

/** The numbers below `length` that pass a test, in order. */
export function rowsWhere(length: number, test: (row: number) => unknown): Int32Array {
  const rows = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

/** The rows of a table that a selection holds. Rows from other data never match. */
export function selectedRows(table: Table, selection: RowSelection): Int32Array {
  const mask = selectionMask(table, selection);
  return rowsWhere(mask.length, (row) => mask[row]);
}

/** A selection after the user has picked `rows`. Only rows that are in the table remain. */
export function updateSelection(
  table: Table,
  selection: RowSelection,
  rows: ArrayLike<number>,
  mode: SelectionMode,
): RowSelection {
  if (mode === "replace") return selectionOf(table, rows);
  const before = selectionMask(table, selection);
  const after = before.slice();
  for (let i = 0; i < rows.length; i++) {
    after[rows[i]] = mode === "toggle" ? 1 - before[rows[i]] : +(mode === "add");
  }
  const chosen = rowsWhere(after.length, (row) => after[row]);
  return selectionOf(table, chosen);
}

/** The two outputs of a widget that selects: the rows, if any, and all with a "Selected" column. */
export function selectionOutputs<T extends Table>(
  table: T,
  rows: ArrayLike<number>,
): { selected: T | undefined; annotated: T } {
  const codes = sharedArray(Int32Array, table.length);
  for (let i = 0; i < rows.length; i++) codes[rows[i]] = 1;
  const role = table.domain.targets.length > 0 ? "meta" : "target";
  const variable = Variable.categorical(table.domain.uniqueName("Selected"), ["No", "Yes"], {
    role,
  });
  return {
    selected: rows.length > 0 ? table.take(rows) : undefined,
    annotated: table.withColumns([{ variable, data: codes }]) as T,
  };
}
