import { UserError } from "@kumquat/core";
import { listed, quoted, type Notes } from "../notes.js";
import { uniqueNames } from "../layout/names.js";
import type { Value } from "./parse.js";

type Fields = Map<string, Value>;

const isObject = (value: Value | undefined): value is Fields => value instanceof Map;
const isRecords = (value: Value): value is Fields[] =>
  Array.isArray(value) && value.length > 0 && value.every(isObject);
const isFlat = (values: Iterable<Value>) =>
  [...values].every((value) => !isObject(value) && !Array.isArray(value));

/** Rows that are arrays, under these names or else numbered. */
export function fromArrays(
  rows: readonly Value[][],
  given: readonly Value[],
  notes: Notes,
): Fields[] {
  const names = uniqueNames(
    given.map((name) => (name === null ? "" : String(name))),
    notes,
  );
  return rows.map((row, index) => {
    if (row.length === names.length)
      return new Map(row.map((value, column) => [names[column], value]));
    throw new UserError(`Row ${index + 1} has ${row.length} values instead of ${names.length}.`);
  });
}

/** Finds the lists of records within an object, by their paths. */
function listsIn(object: Fields, prefix = ""): [path: string, records: Fields[]][] {
  return [...object].flatMap(([key, value]) => {
    if (isObject(value)) return listsIn(value, `${prefix}${key}.`);
    return isRecords(value) ? [[prefix + key, value] as [string, Fields[]]] : [];
  });
}

/** The records in a document that is one object: a wrapped list, columns, or one of pandas' layouts. */
export function recordsIn(
  object: Fields,
  sheet: string | undefined,
  notes: Notes,
): { records: Fields[]; sheets?: string[]; sheet?: string } {
  const [columns, data] = [object.get("columns"), object.get("data")];
  if (
    Array.isArray(columns) &&
    isFlat(columns) &&
    Array.isArray(data) &&
    data.every((row) => Array.isArray(row))
  ) {
    return { records: fromArrays(data, columns, notes) };
  }
  const lists = listsIn(object);
  if (lists.length > 0) {
    const sheets = lists.map(([path]) => path);
    const found = sheet
      ? lists.find(([path]) => path === sheet)
      : lists.toSorted((a, b) => b[1].length - a[1].length)[0];
    if (!found)
      throw Object.assign(
        new UserError(`It has no list ${quoted(sheet ?? "")}, only ${listed(sheets)}.`),
        { sheets },
      );
    const others = sheets.filter((path) => path !== found[0]);
    notes.info(
      `Read the records under ${quoted(found[0])}.${others.length > 0 ? ` Choose a sheet to read ${listed(others)}.` : ""}`,
    );
    return { records: found[1], sheets, sheet: found[0] };
  }
  const values = [...object.values()];
  const [first] = values;
  if (
    Array.isArray(first) &&
    values.every((value) => Array.isArray(value) && value.length === first.length)
  ) {
    return {
      records: first.map(
        (_, row) => new Map([...object].map(([key, value]) => [key, (value as Value[])[row]])),
      ),
    };
  }
  if (!isObject(first) || !values.every(isObject)) return { records: [object] };
  const inner = [...new Set(values.flatMap((value) => [...value.keys()]))];
  if (
    inner.every((key) => /^\d+$/.test(key)) &&
    values.every((value) => value.size === inner.length)
  ) {
    notes.info("Each key at the top was read as a column, and each numbered key within as a row.");
    return {
      records: inner.map(
        (row) =>
          new Map([...object].map(([key, value]) => [key, (value as Fields).get(row) ?? null])),
      ),
    };
  }
  const keyName = uniqueNames([...inner, "key"]).at(-1) as string;
  notes.info(`Each key at the top was read as a row, and is in the column ${quoted(keyName)}.`);
  return {
    records: [...object].map(([key, value]) => new Map([[keyName, key], ...(value as Fields)])),
  };
}
