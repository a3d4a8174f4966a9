import { UserError } from "@kumquat/core";
import type { Table } from "@kumquat/table";
import { isCorpus } from "../documents/corpus.js";
import { columnReader } from "../documents/reading.js";
import { isWords } from "../documents/words.js";

/** The distinct words in a table's first text column, or else in its first categorical one. */
export function queryWords(table: Table): string[] {
  if (isCorpus(table)) {
    throw new UserError(
      "Query word has received documents. Link an output of words to it instead.",
    );
  }
  const first = (wanted: string) => table.domain.variables.find(({ type }) => type === wanted);
  const name = isWords(table) ? "word" : (first("text") ?? first("categorical"))?.name;
  if (name === undefined) throw new UserError("The table on Query word has no column of words.");
  const read = columnReader(table, name);
  const words = Array.from({ length: table.length }, (_, row) => read(row).trim());
  return [...new Set(words)].filter(Boolean);
}
