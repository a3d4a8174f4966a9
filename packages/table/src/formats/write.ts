import { writeFileAtomic } from "@kumquat/core";
import type { Cell } from "../columns/column.js";
import type { Table } from "../table/table.js";

const TYPES = { numeric: "continuous", categorical: "discrete", time: "time", text: "string" };
const ROLES = { feature: "", target: "class", meta: "meta" };

/** Writes a table in the format that the extension names. The file is replaced in one step. */
export async function writeTable(table: Table, path: string): Promise<void> {
  const separator = /\.(tab|tsv)$/i.test(path) ? "\t" : ",";
  const field = (cell: Cell) => {
    const text = cell instanceof Date ? cell.toISOString() : String(cell ?? "");
    return /[",\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const { names, variables } = table.domain;
  const rows: Cell[][] = [names];
  if (/\.tab$/i.test(path)) {
    rows.push(
      variables.map(({ type }) => TYPES[type]),
      variables.map(({ role }) => ROLES[role]),
    );
  }
  const readers = names.map((name) => table.reader(name));
  for (let row = 0; row < table.length; row++) rows.push(readers.map((read) => read(row)));
  await writeFileAtomic(path, rows.map((row) => `${row.map(field).join(separator)}\n`).join(""));
}
