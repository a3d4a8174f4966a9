import { types } from "node:util";
import { Table } from "@kumquat/table";

/** Is this an object literal, as opposed to an array or an instance of a class? */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The same rows, with their identity and subtype, in memory of their own. */
function copyTable(table: Table): Table {
  const rows = new Int32Array(table.length);
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  return table.take(rows);
}

/**
 * A copy at any depth, so that a script that sorts or edits its input changes nothing for other
 * nodes. That includes tables, as `table.numbers(name)` is the stored column itself.
 */
export function privateCopy(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  const each = (item: unknown) => privateCopy(item, seen);
  const start = <T>(copy: T): T => (seen.set(value, copy), copy);
  if (Table.is(value)) return start(copyTable(value));
  // A Buffer's own `slice` makes no copy.
  if (Buffer.isBuffer(value)) return start(Buffer.from(value));
  if (types.isTypedArray(value)) return start(value.slice());
  if (value instanceof Date) return start(new Date(value));
  if (Array.isArray(value)) {
    const copy = start<unknown[]>([]);
    for (const item of value) copy.push(each(item));
    return copy;
  }
  if (value instanceof Map) {
    const copy = start(new Map<unknown, unknown>());
    for (const [key, item] of value) copy.set(each(key), each(item));
    return copy;
  }
  if (value instanceof Set) {
    const copy = start(new Set<unknown>());
    for (const item of value) copy.add(each(item));
    return copy;
  }
  if (!isRecord(value)) return value;
  const copy = start({ ...value });
  for (const key of Object.keys(copy)) copy[key] = each(copy[key]);
  return copy;
}
