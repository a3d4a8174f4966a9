import { isUtf8 } from "node:buffer";
import type { Description } from "../../arrow/description.js";
import type { Column } from "../../columns/column.js";
import { Variable } from "../../domain/variable.js";
import { Table } from "../../table/table.js";
import { collect } from "../columns/collector.js";
import { interpret } from "../columns/interpret.js";
import type { Declared, RawValue } from "../columns/raw.js";
import type { FormatResult } from "../format.js";
import { uniqueNames } from "../layout/names.js";
import { Notes } from "../notes.js";
import type { ReadOptions } from "../options.js";
import { pace } from "../pace.js";
import { asBuffer } from "../source.js";

/** A column of a file that stores types, as Parquet and Arrow do. */
export interface StoredColumn {
  /** What the file's own type says. Times are milliseconds, and `other` is left to the cells. */
  readonly kind: "number" | "time" | "other";
  readonly cells: readonly unknown[];
  /** The categories in their order, if the file lists them. */
  readonly categories?: readonly unknown[];
  readonly unit?: string;
}

export function bytesToText(bytes: Uint8Array): string {
  return asBuffer(bytes).toString(isUtf8(bytes) ? "utf8" : "hex");
}

/** A decimal from its digits. A whole one stays exact, since it may be an id. */
export const fromDecimal = (digits: bigint, scale: number): number | bigint =>
  scale === 0 ? digits : Number(`${digits}e${-scale}`);

function toText(cell: unknown): string {
  if (cell instanceof Uint8Array) return bytesToText(cell);
  if (typeof cell !== "object") return String(cell);
  return JSON.stringify(cell, (_key, value: unknown) => {
    if (typeof value !== "bigint") return value instanceof Uint8Array ? bytesToText(value) : value;
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  });
}

const isKnown = (cell: unknown) => cell !== null && cell !== undefined;
const isTooLong = (cell: unknown) =>
  typeof cell === "bigint" && !Number.isSafeInteger(Number(cell));

/** Another program may have changed a column since we described it, so the file's type counts. */
function declare(
  name: string,
  column: StoredColumn,
  description: Description,
  notes: Notes,
): Declared {
  const { kind, cells, unit } = column;
  const { type, role = /^__index_level_\d+__$/.test(name) ? "meta" : undefined } = description;
  const rest = { role, attributes: unit ? { unit } : description.attributes };
  const sample = cells.find(isKnown);
  const categories = typeof sample === "boolean" ? [false, true] : column.categories;
  if (kind === "time") return { ...rest, type: "time" };
  if (categories || (type === "categorical" && kind === "other")) {
    const all = [...(description.values ?? []), ...(categories ?? []).filter(isKnown).map(toText)];
    const values = [...new Set(all)].filter(Boolean);
    return { ...rest, type: "categorical", values, colors: description.colors };
  }
  if (kind === "number") {
    if (!cells.some(isTooLong)) return { ...rest, type: "numeric" };
    notes.info("long ids, kept as text so that no digit is lost.", name);
    return { ...rest, type: "text" };
  }
  const isNested = typeof sample === "object" && !(sample instanceof Uint8Array);
  if (isNested) notes.info("nested values were kept as JSON text.", name);
  return { ...rest, type: isNested || type === "text" ? "text" : undefined };
}

/** Makes a table. Columns are asked for one at a time, so that only one is held as loose cells. */
export async function fromStored(
  headings: readonly { name: string; description: Description }[],
  columnAt: (index: number) => StoredColumn,
  options: ReadOptions,
): Promise<FormatResult> {
  const notes = new Notes();
  const place = (row: number) => `row ${row + 1}`;
  const columns: Column[] = [];
  let guesses = {};
  const givenNames = headings.map(({ name, description }) =>
    description.hasMark ? `\ufeff${name}` : name,
  );
  for (const [index, name] of uniqueNames(givenNames, notes).entries()) {
    await pace(options, index / givenNames.length);
    const column = columnAt(index);
    const declared = declare(name, column, headings[index].description, notes);
    const convert: (cell: unknown) => RawValue =
      declared.type === "numeric" || declared.type === "time" ? Number : toText;
    const cells = column.cells.map((cell) => (isKnown(cell) ? convert(cell) : null));
    if (declared.type === "time") {
      const data = Float64Array.from(cells, (time) => new Date(time ?? NaN).getTime());
      columns.push({ variable: Variable.time(name, declared), data });
      continue;
    }
    const named = [{ name, raw: collect(cells, "typed"), declared }];
    const result = await interpret(named, { options, notes, place });
    columns.push(...result.columns);
    guesses = {
      ...guesses,
      ...Object.fromEntries(Object.entries(result.guesses).filter(([, value]) => value)),
    };
  }
  return { table: Table.fromColumns(columns), notes: notes.list(), guesses };
}
