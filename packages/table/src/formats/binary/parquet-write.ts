import { ByteWriter, ParquetWriter } from "hyparquet-writer";

import { DESCRIPTION_KEY, describeVariable } from "../../arrow/description.js";

import type { Table } from "../../table/table.js";
import type { WriteOptions } from "../options.js";
import { pace } from "../pace.js";

const GROUP = { rows: 100_000, cells: 5_000_000 };

const STRING = { type: "BYTE_ARRAY", converted_type: "UTF8" } as const;
const TYPES = {
  numeric: { type: "DOUBLE" },
  time: { type: "INT64", converted_type: "TIMESTAMP_MILLIS" },
  categorical: STRING,
  text: STRING,
} as const;

/** Writes with Snappy. Types, roles and categories go into the file's metadata. */
export async function writeParquet(table: Table, options: WriteOptions): Promise<Uint8Array> {
  const { variables, names } = table.domain;
  const fields = variables.map(({ name, type }) => ({
    name,
    repetition_type: "OPTIONAL" as const,
    ...TYPES[type],
  }));
  const descriptions = variables.map((variable) => [variable.name, describeVariable(variable)]);
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({
    writer,
    schema: [{ name: "root", num_children: fields.length }, ...fields],
    kvMetadata: [{ key: DESCRIPTION_KEY, value: JSON.stringify(descriptions) }],
  });
  const rowGroupSize = Math.min(GROUP.rows, Math.ceil(GROUP.cells / names.length));
  for (let start = 0; start < table.length; start += rowGroupSize) {
    await pace(options, start / table.length);
    const group = table.slice(start, start + rowGroupSize);
    const columnData = names.map((name) => ({
      name,
      data: group
        .cells(name)
        .map((cell) => (cell instanceof Date && Number.isNaN(cell.getTime()) ? null : cell)),
    }));
    await parquet.write({ columnData, rowGroupSize });
  }
  await parquet.finish();
  return writer.getBytes();
}
