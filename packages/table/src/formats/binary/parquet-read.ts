import { z } from "@kumquat/core";
import { parquetMetadata, parquetSchema } from "hyparquet";
import type { FileMetaData, SchemaElement, SchemaTree } from "hyparquet";
import { assembleNested } from "hyparquet/src/assemble.js";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { DESCRIPTION_KEY, parseDescription } from "../../arrow/description.js";
import type { FormatResult } from "../format.js";
import { guarded } from "../guard.js";
import { checkShape, unpackingBudget } from "../limits.js";
import type { DataFile, ReadOptions } from "../options.js";
import { asBuffer } from "../source.js";
import { clockText, DAY, toMilliseconds } from "../values/dates.js";
import { readChunk } from "./parquet-pages.js";
import { bytesToText, fromDecimal, fromStored, type StoredColumn } from "./stored.js";

const WHAT = "a Parquet file";
const PER_MILLISECOND = { MILLIS: 1n, MICROS: 1000n, NANOS: 1_000_000n };

const text = (bytes: Uint8Array) => bytes && bytesToText(bytes);
const NESTED_PARSERS = { ...DEFAULT_PARSERS, stringFromBytes: text };
const FLAT_PARSERS = {
  ...NESTED_PARSERS,
  jsonFromBytes: text,
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (count: bigint) => toMilliseconds(count, PER_MILLISECOND.MICROS),
  timestampFromNanoseconds: (count: bigint) => toMilliseconds(count, PER_MILLISECOND.NANOS),
  dateFromDays: (days: number) => days * DAY,
};

const leavesOf = (node: SchemaTree, above: SchemaTree[]): SchemaTree[][] =>
  node.children.length === 0
    ? [[...above, node]]
    : node.children.flatMap((child) => leavesOf(child, [...above, node]));

function digitsOf(cell: unknown): bigint {
  if (!(cell instanceof Uint8Array)) return BigInt(cell as number);
  return BigInt.asIntN(8 * cell.length, BigInt(`0x0${asBuffer(cell).toString("hex")}`));
}

/** What a column holds. With `convert`, the library's own conversion would lose something. */
function meaningOf(
  element: SchemaElement,
): Pick<StoredColumn, "kind"> & { convert?(cell: unknown): unknown } {
  const { type = "", converted_type: old = "", logical_type: logical } = element;
  if (element.repetition_type === "REPEATED" || element.num_children) return { kind: "other" };
  const name = logical?.type ?? old;
  if (name === "DECIMAL") {
    const scale = logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0);
    return { kind: "number", convert: (cell) => fromDecimal(digitsOf(cell), scale) };
  }
  if (name === "DATE") return { kind: "time", convert: (days) => Number(days) * DAY };
  if (name.startsWith("TIMESTAMP") || type === "INT96") return { kind: "time" };
  if (name.startsWith("TIME")) {
    const unit =
      PER_MILLISECOND[
        logical?.type === "TIME" ? logical.unit : old === "TIME_MILLIS" ? "MILLIS" : "MICROS"
      ];
    return {
      kind: "other",
      convert: (count) => clockText(toMilliseconds(BigInt(count as number), unit)),
    };
  }
  return { kind: /INT|FLOAT|DOUBLE/.test(type) || name === "FLOAT16" ? "number" : "other" };
}

/** What we, or pandas, noted of the columns. A note that is not as expected is left aside. */
function annotationsOf({ key_value_metadata: pairs = [] }: FileMetaData) {
  const parsed = (key: string): unknown =>
    JSON.parse(pairs.find((pair) => pair.key === key)?.value ?? "null");
  const ours = z.array(z.tuple([z.string(), z.string()])).safeParse(parsed(DESCRIPTION_KEY));
  const column = z.object({ field_name: z.unknown(), pandas_type: z.unknown() }).partial();
  const pandas = z.object({ columns: z.array(column) }).safeParse(parsed("pandas"));
  const categorical = pandas.data?.columns.filter((each) => each.pandas_type === "categorical");
  return {
    descriptions: ours.data ?? [],
    categorical: new Set(categorical?.map((each) => each.field_name)),
  };
}

function open(bytes: Uint8Array) {
  const footerSize = asBuffer(bytes).readUInt32LE(bytes.length - 8) + 8;
  const metadata = parquetMetadata(new Uint8Array(bytes.subarray(-footerSize - 4)).buffer, {
    geoparquet: false,
  });
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  if (rows !== Number(metadata.num_rows)) throw new Error("the row groups do not add up");
  const root = parquetSchema(metadata);
  const leaves = root.children.map((child) => leavesOf(child, [root]));
  return {
    groups: metadata.row_groups,
    rows,
    fields: root.children,
    leaves,
    ...annotationsOf(metadata),
  };
}

export async function readParquet(
  { bytes }: DataFile,
  options: ReadOptions,
): Promise<FormatResult> {
  const { groups, rows, fields, leaves, descriptions, categorical } = guarded(
    WHAT,
    bytes.length,
    () => open(bytes),
  );
  checkShape(rows, fields.length);
  const spend = unpackingBudget(bytes.length);
  let nextLeaf = 0;

  function readColumn(index: number): StoredColumn {
    const field = fields[index];
    const { name } = field.element;
    const { kind, convert } = meaningOf(field.element);
    const isFlat = field.children.length === 0;
    const categories = categorical.has(name) && !convert ? new Set<unknown>() : undefined;
    const all: unknown[] = [];
    for (const group of groups) {
      const parts = new Map<string, unknown[]>();
      leaves[index].forEach((schemaPath, leaf) => {
        const chunk = group.columns[nextLeaf + leaf].meta_data;
        if (!chunk) throw new Error("a column is encrypted");
        const { element: full, path: pathInSchema } = schemaPath[schemaPath.length - 1];
        const element = convert
          ? { ...full, converted_type: undefined, logical_type: undefined }
          : full;
        const parsers = isFlat ? FLAT_PARSERS : NESTED_PARSERS;
        const decoder = { ...chunk, element, schemaPath, pathInSchema, parsers, utf8: !convert };
        const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
        const count = Number(chunk.num_values);
        checkShape(count, 1);
        if (kind !== "other" && count !== Number(group.num_rows))
          throw new Error("a column has a wrong length");
        const { cells, dictionary = [] } = readChunk(bytes.subarray(start), count, decoder, spend);
        if (categories) for (const value of dictionary) categories.add(value);
        parts.set(pathInSchema.join("."), cells);
      });
      if (!isFlat) assembleNested(parts, field, NESTED_PARSERS);
      const cells = parts.get(name);
      if (cells?.length !== Number(group.num_rows) || (isFlat && cells.includes(undefined))) {
        throw new Error("a column lacks values");
      }
      for (const cell of cells) all.push(convert && cell !== null ? convert(cell) : cell);
    }
    nextLeaf += leaves[index].length;
    return { kind, cells: all, categories: categories && [...categories] };
  }

  const byName = new Map(descriptions);
  const headings = fields.map(({ element }, index) => {
    const name = String(element.name ?? "");
    const [described, text] = descriptions[index] ?? [];
    const isInPlace = described?.replace(/^\ufeff/, "") === name;
    return { name, description: parseDescription(isInPlace ? text : byName.get(name), name) };
  });
  return fromStored(
    headings,
    (index) => guarded(WHAT, bytes.length + 8 * rows, () => readColumn(index)),
    options,
  );
}
