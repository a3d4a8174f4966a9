import type { Table } from "@kumquat/table";
import { dataOf, type Corpus } from "./corpus.js";

/** Stands between the columns of a document. It is white space, and no phrase reaches across it. */
const COLUMN_BREAK = "\u2029";

/** Reads a column of any type as text, with `""` for missing. */
export function columnReader(table: Table, name: string): (row: number) => string {
  const { type } = table.domain.get(name);
  const read = table.reader(name);
  if (type === "text" || type === "categorical") return (row) => (read(row) as string | null) ?? "";
  return (row) => (read(row) === null ? "" : table.format(row, name));
}

export function columnsReader(table: Table, names: readonly string[]): (row: number) => string {
  const readers = names.map((name) => columnReader(table, name));
  if (readers.length === 1) return readers[0];
  return (row) => readers.flatMap((read) => read(row) || []).join(COLUMN_BREAK);
}

/** A function that gives a document's original text, which is `""` if it is missing. */
export function documentReader(corpus: Corpus): (row: number) => string {
  return columnsReader(corpus, dataOf(corpus).text);
}

/** Without a title, a document goes by its number in its source, which filtering does not change. */
export function titleReader(corpus: Corpus): (row: number) => string {
  const { title } = dataOf(corpus);
  const read = corpus.domain.has(title) ? columnReader(corpus, title) : () => "";
  return (row) => read(row) || `Document ${(corpus.rowIds.numbers?.[row] ?? row) + 1}`;
}

export function countEmpty(corpus: Corpus): number {
  const { text } = dataOf(corpus);
  const read = documentReader(corpus);
  const { data } = corpus.column(text[0]);
  const stored = "bytes" in data ? data : undefined;
  let count = 0;
  for (let row = 0; row < corpus.length; row++) {
    // A document that starts with a visible ASCII character need not be decoded.
    const first = stored?.bytes[stored.offsets[row]] ?? 0;
    if (first > 32 && first < 127 && stored?.offsets[row] !== stored?.offsets[row + 1]) continue;
    if (read(row).trim() === "") count++;
  }
  return count;
}
