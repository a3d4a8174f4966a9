import { UserError } from "@kumquat/core";
import { Table } from "../../table/table.js";
import { collect } from "../columns/collector.js";
import { interpret } from "../columns/interpret.js";
import type { RawValue } from "../columns/raw.js";
import type { FormatResult } from "../format.js";
import { uniqueNames } from "../layout/names.js";
import { checkShape } from "../limits.js";
import { Notes, quoted } from "../notes.js";
import type { DataFile, ReadOptions } from "../options.js";
import { pace } from "../pace.js";
import { decodeText } from "../text/decode.js";
import { JsonReader, stringify, type Value } from "./parse.js";
import { fromArrays, recordsIn } from "./shapes.js";

/** Gathers records by column. A key within an object becomes a column such as `address.city`. */
class Records {
  length = 0;
  /** By path, with NUL between its keys so that `a.b` and `b` within `a` stay apart. */
  readonly columns = new Map<string, RawValue[]>();
  readonly parents = new Set<string>();
  readonly lists = new Set<string>();

  add(record: Map<string, Value>): void {
    this.put(record, "");
    checkShape(++this.length, this.columns.size);
  }

  private put(object: Map<string, Value>, prefix: string): void {
    for (const [key, value] of object) {
      const path = prefix + key;
      if (value instanceof Map) {
        this.parents.add(path);
        this.put(value, `${path}\0.`);
        continue;
      }
      let cells = this.columns.get(path);
      if (!cells) this.columns.set(path, (cells = []));
      if (Array.isArray(value)) this.lists.add(path);
      if (value !== null)
        cells[this.length] =
          typeof value === "number" || typeof value === "string" ? value : stringify(value);
    }
  }
}

/** The values at the top: the items of one array, or the values of JSON Lines. */
function* topValues(
  reader: JsonReader,
): Generator<{ value: Value; line: number; isItem: boolean }> {
  while (!reader.isAtEnd) {
    const { line } = reader;
    if (!reader.isAtArray) {
      yield { line, value: reader.value(), isItem: false };
      continue;
    }
    const plain: Value[] = [];
    for (const items = reader.items(); !items.next().done;) {
      const [start, value] = [reader.line, reader.value()];
      if (plain.length === 0 && (value instanceof Map || Array.isArray(value)))
        yield { line: start, value, isItem: true };
      else plain.push(value);
    }
    if (plain.length > 0) yield { line, value: plain, isItem: true };
  }
}

/** Takes off the Markdown fence around text that was copied from a page. Lines keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^(\s*)```\w*/.exec(text.slice(0, 100));
  const trimmed = opening ? text.trimEnd() : "";
  return opening && trimmed.endsWith("```")
    ? opening[1] + trimmed.slice(opening[0].length, -3)
    : text;
}

/** Reads JSON and JSON Lines, whichever the content is. */
export async function readJson(file: DataFile, options: ReadOptions): Promise<FormatResult> {
  const notes = new Notes();
  const { text, encoding, notes: decoding } = await decodeText(file.bytes, options);
  notes.include(decoding);
  const reader = new JsonReader(withoutFence(text));
  const records = new Records();
  const arrays: Value[][] = [];
  let wrapped: Partial<ReturnType<typeof recordsIn>> = {};
  for (const { value, line, isItem } of topValues(reader)) {
    const isWhole =
      !isItem && reader.isAtEnd && records.length === 0 && !/\.(jsonl|ndjson)$/i.test(file.name);
    if (Array.isArray(value) && records.length === 0) arrays.push(value);
    else if (!(value instanceof Map) || arrays.length > 0) {
      throw new UserError(
        `Line ${line} holds ${quoted(stringify(value))} where a record like the others belongs.`,
      );
    } else if (isWhole) wrapped = recordsIn(value, options.sheet, notes);
    else records.add(value);
    if ((records.length + arrays.length) % 5000 === 0)
      await pace(options, (0.8 * reader.offset) / text.length);
  }
  if (arrays.length === 1 && options.headerRow === undefined) {
    wrapped = { records: arrays[0].map((value) => new Map([["value", value]])) };
  } else if (arrays.length > 0) {
    const hasNames =
      options.headerRow === undefined
        ? arrays[0].every((value) => typeof value === "string")
        : options.headerRow > 0;
    if (hasNames) notes.info("The first array was taken for the column names.");
    const names = hasNames
      ? (arrays.splice(0, options.headerRow ?? 1).at(-1) ?? [])
      : arrays[0].map(() => "");
    wrapped = { records: fromArrays(arrays, names, notes) };
  }
  for (const record of wrapped.records ?? []) records.add(record);
  if (reader.repeatedKey) {
    const { key, line } = reader.repeatedKey;
    notes.warn(
      `The key ${quoted(key)} is repeated within an object on line ${line}. Its last value was kept.`,
    );
  }
  if (records.parents.size > 0)
    notes.info("Keys within objects became columns of their own, named as in a.b.");

  // A null in place of an object is no column.
  const kept = [...records.columns].filter(
    ([path, cells]) => cells.length > 0 || !records.parents.has(path),
  );
  const names = uniqueNames(
    kept.map(([path]) => path.replaceAll("\0.", ".")),
    notes,
  );
  const named = kept.map(([path, cells], index) => {
    if (records.lists.has(path)) notes.info("lists were kept as JSON text.", names[index]);
    cells.length = records.length;
    return { name: names[index], raw: collect(cells, "quoted") };
  });
  const { columns, guesses } = await interpret(named, {
    options,
    notes,
    place: (row) => `record ${row + 1}`,
  });
  columns.forEach(({ variable }, index) => {
    const isText = (cell: RawValue) => typeof cell === "string" && /\d/.test(cell);
    if (variable.type === "numeric" && kept[index][1].some(isText))
      notes.info("numbers in quotes were read as numbers.", variable.name);
  });
  const { sheet, sheets } = wrapped;
  return {
    table: Table.fromColumns(columns),
    notes: notes.list(),
    guesses: { encoding, sheet, ...guesses },
    sheets,
  };
}
