import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import type { Table } from "../../table/table.js";
import { readTable, type ReadOptions } from "../index.js";

/** A folder that is removed after the test file. */
export function scratchFolder(): (name: string) => string {
  const folder = mkdtempSync(join(tmpdir(), "kumquat-formats-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}

/** Cells by column, with times as ISO text, to compare with values written out in a test. */
function cellsOf(table: Table) {
  const plain = (cell: unknown) =>
    cell instanceof Date ? cell.toISOString().replace(/(T00:00:00)?\.000Z$/, "") : cell;
  return Object.fromEntries(table.domain.names.map((name) => [name, table.cells(name).map(plain)]));
}

export async function read(
  content: string | Uint8Array,
  options: ReadOptions & { name?: string } = {},
) {
  const result = await readTable(
    { name: options.name ?? "data.csv", bytes: Buffer.from(content) },
    options,
  );
  const { table, notes } = result;
  const said = (level?: string) =>
    notes.flatMap((note) => (!level || note.level === level ? note.text : [])).join("\n");
  const types = table.domain.variables.map(({ type }) => type);
  return { ...result, cells: cellsOf(table), types, notes: said(), warnings: said("warning") };
}

/** Reads these cells as the column "x", beside a column that numbers them. */
export async function readColumn(cells: readonly string[], options: ReadOptions = {}) {
  const lines = cells.map((cell, row) => `${row + 1}\t${cell}\n`);
  const result = await read(`n\tx\n${lines.join("")}`, { name: "data.tsv", ...options });
  return { ...result, values: result.cells.x, type: result.types[1] };
}
