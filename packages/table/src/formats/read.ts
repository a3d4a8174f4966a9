import { readFile } from "node:fs/promises";
import { fileError } from "@kumquat/core";
import type { Column } from "../columns/column.js";
import { Variable, type Role } from "../domain/variable.js";
import { Table } from "../table/table.js";
import { decodeText } from "./encoding.js";
import type { DataSource, ReadOptions, ReadResult } from "./options.js";

function splitRows(text: string, separator: string): string[][] {
  const field = new RegExp(
    `(?:"((?:[^"]|"")*)"|([^${separator}\\r\\n]*))(${separator}|\\r?\\n|$)`,
    "gy",
  );
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of text.matchAll(field)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end !== separator) rows.push([]);
  }
  return rows;
}

function toColumn(name: string, cells: string[], type = "", flags = ""): Column {
  const words = flags.split(" ");
  const role: Role | undefined = words.includes("class")
    ? "target"
    : words.includes("meta")
      ? "meta"
      : undefined;
  const pairs = words.filter((word) => word.includes("=")).map((word) => word.split("="));
  const options = { role, attributes: pairs.length ? Object.fromEntries(pairs) : undefined };
  const data = cells.map((cell) => (cell === "" || cell === "?" ? null : cell));
  const known = data.filter((cell) => cell !== null);
  if (/^(c|continuous)$/.test(type) || (!type && known.every((cell) => !Number.isNaN(+cell)))) {
    return {
      variable: Variable.numeric(name, options),
      data: data.map((c) => (c === null ? c : +c)),
    };
  }
  if (/^(t|time)$/.test(type)) {
    return {
      variable: Variable.time(name, options),
      data: data.map((c) => c && new Date(`${c}Z`)),
    };
  }
  const listed = type.includes(" ")
    ? type.split(/(?<!\\) /).map((v) => v.replaceAll("\\ ", " "))
    : undefined;
  const values = listed ?? [...new Set(known)].sort();
  if (/^(s|string)$/.test(type) || (!type && values.length > Math.min(100, known.length ** 0.7))) {
    return { variable: Variable.text(name, options), data };
  }
  return { variable: Variable.categorical(name, values, options), data };
}

/** Reads a data file. The notes say what was guessed. Bad input throws a `UserError`. */
export async function readTable(
  source: DataSource,
  options: ReadOptions = {},
): Promise<ReadResult> {
  const name = typeof source === "string" ? source : source.name;
  const bytes =
    typeof source === "string"
      ? await readFile(source).catch((error) => Promise.reject(fileError(error, "read", source)))
      : source.bytes;
  const { text } = await decodeText(bytes, options);
  const [names, ...rest] = splitRows(text, /\.(tab|tsv)$/i.test(name) ? "\t" : ",");
  const [types = [], flags = []] = /\.tab$/i.test(name) ? rest.splice(0, 2) : [];
  const rows = rest.filter((row) => row.some(Boolean));
  const columns = names.map((title, i) =>
    toColumn(
      title,
      rows.map((row) => row[i] ?? ""),
      types[i],
      flags[i],
    ),
  );
  return { table: Table.fromColumns(columns), notes: [] };
}
