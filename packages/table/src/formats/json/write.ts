import type { Table } from "../../table/table.js";
import type { WriteOptions } from "../options.js";
import { inChunks, numberText, textWriters } from "../rows.js";

/** Writes a record on each line, alone or within an array. JSON has no infinity, so that is text. */
export async function* writeJson(
  table: Table,
  options: WriteOptions,
  lines: boolean,
): AsyncGenerator<string> {
  const keys = table.domain.names.map((name) => `${JSON.stringify(name)}:`);
  const writers = textWriters(table, {
    number: (value) => (Number.isFinite(value) ? numberText(value) : `"${value}"`),
    time: (text) => (text.includes(" ") ? `"${text.replace(" ", "T")}Z"` : `"${text}"`),
    text: (text) => JSON.stringify(text),
    missing: "null",
  });
  if (!lines) yield "[\n";
  yield* inChunks(table, options, (row) => {
    const record = writers.map((write, column) => keys[column] + write(row)).join(",");
    return `{${record}}${lines || row === table.length - 1 ? "" : ","}\n`;
  });
  if (!lines) yield "]\n";
}
