import { basename } from "node:path";
import { fileError, UserError } from "@kumquat/core";
import { BUILT_IN } from "./built-in.js";
import { detectFormat, noteUnknownExtension } from "./detect.js";
import { formatNamed, formatOfFile, type Format } from "./format.js";
import { checkBytes, LIMITS } from "./limits.js";
import { Notes } from "./notes.js";
import type { DataFile, ReadOptions, ReadResult } from "./options.js";
import { loadFile, unwrap } from "./source.js";

async function read(source: string | DataFile, options: ReadOptions): Promise<ReadResult> {
  const { applyOverrides, checkOptions } = await import("./overrides.js");
  const { signal } = options;
  checkOptions(options);
  const notes = new Notes();
  const packed = typeof source === "string" ? await loadFile(source, signal) : source;
  checkBytes(packed.bytes.length, LIMITS.fileBytes);
  const file = await unwrap(packed, notes, signal);
  if (file.bytes.length === 0) throw new UserError("It is empty.");
  const format = options.format
    ? await formatNamed(options.format, "read")
    : await detectFormat(file, notes);
  const result = await (format as Required<Format>).read(file, options);
  const { guesses, sheets = [] } = result;
  notes.include(result.notes);
  if (options.sheet && sheets.length === 0)
    notes.warn("The file has no sheets, so none was chosen.");
  if (!options.format && format === BUILT_IN.csv && !(await formatOfFile(file.name, "read"))) {
    noteUnknownExtension(file.name, result.table.domain.variables.length, notes);
  }
  if (result.table.length === 0) notes.warn("The file has no rows of data.");
  const { table, columns } = await applyOverrides(result.table, options, notes);
  options.progress?.(1);
  return {
    table,
    notes: notes.list(),
    guesses: { format: format.id, ...guesses },
    columns,
    sheets,
  };
}

/**
 * Reads a data file, given its path or its name and content. The notes say what was guessed, and
 * the options override it. Bad input throws a `UserError` that names the cause.
 */
export async function readTable(
  source: string | DataFile,
  options: ReadOptions = {},
): Promise<ReadResult> {
  const name = typeof source === "string" ? source : source.name;
  options.signal?.throwIfAborted();
  try {
    return await read(source, options);
  } catch (error) {
    options.signal?.throwIfAborted();
    if (!UserError.is(error)) throw fileError(error, "read", name);
    // The same error, so that what it carries, such as a workbook's sheets, stays with it.
    error.message = `Cannot read ${basename(name)}. ${error.message}`;
    throw error;
  }
}
