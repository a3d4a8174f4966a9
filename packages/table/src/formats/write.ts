import { basename } from "node:path";
import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { UserError, writeFileAtomic } from "@kumquat/core";
import type { Table } from "../table/table.js";
import { formatNamed, formatOfFile, unknownFormat, type Content } from "./format.js";
import type { WriteOptions } from "./options.js";

function gzip(content: Content): Content {
  const isWhole = typeof content === "string" || content instanceof Uint8Array;
  // An error reaches the reader of the last stream, so the callback has nothing to do.
  return pipeline(Readable.from(isWhole ? [content] : content), createGzip(), () => {});
}

/**
 * Writes a table in the format that the extension names, gzipped if `.gz` follows. The file is
 * replaced in one step, so a failure leaves the old one as it was.
 */
export async function writeTable(
  table: Table,
  path: string,
  options: WriteOptions = {},
): Promise<void> {
  const name = basename(path).replace(/\.gz$/i, "");
  const format = options.format
    ? await formatNamed(options.format, "write")
    : await formatOfFile(name, "write");
  if (!format?.write) {
    throw await unknownFormat(
      `The name "${name}" does not end in a format that can be written.`,
      "write",
    );
  }
  if (table.domain.variables.length === 0) {
    throw new UserError("The table has no columns, so there is nothing to write.");
  }
  const content = await format.write(table, options);
  options.signal?.throwIfAborted();
  await writeFileAtomic(path, /\.gz$/i.test(path) ? gzip(content) : content);
}
