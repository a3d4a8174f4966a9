import { posix } from "node:path";
import { Table } from "@kumquat/table";
import type { Imported } from "./folder.js";

const TEXT = { type: "text" } as const;

/** A row for each document. If there are subfolders, they are its categories and its target. */
export function documentsTable(documents: Imported["documents"]): Table {
  // macOS stores names with their accents decomposed, and other systems composed.
  const parts = documents.map(({ path }) => posix.parse(path.normalize()));
  const category = parts.map(({ dir }) => dir);
  return Table.from(
    {
      ...(category.some(Boolean) && { category }),
      name: parts.map(({ name }) => name),
      path: documents.map(({ path }) => path),
      content: documents.map(({ text }) => text),
    },
    { category: { type: "categorical", role: "target" }, name: TEXT, path: TEXT, content: TEXT },
  );
}

export function skippedTable(skipped: Imported["skipped"]): Table {
  return Table.from(
    { path: skipped.map(({ path }) => path), reason: skipped.map(({ reason }) => reason) },
    { path: TEXT, reason: TEXT },
  );
}
