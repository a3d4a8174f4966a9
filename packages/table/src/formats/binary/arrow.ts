import { CompressionType, compressionRegistry, tableFromIPC, tableToIPC } from "apache-arrow";
import type { Table as ArrowTable } from "apache-arrow";
import { DESCRIPTION_KEY, parseDescription } from "../../arrow/description.js";
import type { Table } from "../../table/table.js";
import type { FormatResult } from "../format.js";
import { guarded } from "../guard.js";
import { checkShape, unpackingBudget } from "../limits.js";
import type { DataFile, ReadOptions } from "../options.js";
import { readColumn } from "./arrow-columns.js";
import { verifyFrames } from "./arrow-frames.js";
import { unlz4 } from "./lz4.js";
import { fromStored } from "./stored.js";
import { unzstd } from "./zstd.js";

const WHAT = "an Arrow file";

const UNPACKERS = {
  [CompressionType.ZSTD]: unzstd,
  [CompressionType.LZ4_FRAME]: unlz4,
};

/** The library's codecs are global, so ours are there only while this file is parsed. */
function parse(bytes: Uint8Array): ArrowTable {
  verifyFrames(bytes);
  const spend = unpackingBudget(bytes.length);
  const types = [CompressionType.ZSTD, CompressionType.LZ4_FRAME];
  const before = types.map((type) => compressionRegistry.get(type) ?? {});
  for (const type of types) {
    compressionRegistry.set(type, {
      decode(input) {
        // The unpacked size stands just before the data.
        const length = Number(new DataView(input.buffer).getBigUint64(input.byteOffset - 8, true));
        spend(length);
        return UNPACKERS[type](input, length);
      },
    });
  }
  try {
    return tableFromIPC(bytes);
  } finally {
    types.forEach((type, index) => compressionRegistry.set(type, before[index]));
  }
}

/** Reads Arrow's file and stream formats, which Feather also uses. */
export async function readArrow({ bytes }: DataFile, options: ReadOptions): Promise<FormatResult> {
  const table = guarded(WHAT, bytes.length, () => parse(bytes));
  const { fields } = table.schema;
  checkShape(table.numRows, fields.length);
  const columnAt = (index: number) =>
    guarded(WHAT, bytes.length + 8 * table.numRows, () => readColumn(table, index));
  const headings = fields.map(({ name, metadata }) => ({
    name: name ?? "",
    description: parseDescription(metadata.get(DESCRIPTION_KEY), name),
  }));
  return fromStored(headings, columnAt, options);
}

export const writeArrow = (table: Table): Uint8Array => tableToIPC(table.toArrow(), "file");
