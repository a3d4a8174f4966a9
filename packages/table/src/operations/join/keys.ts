import { UserError } from "@kumquat/core";
import { stackColumns } from "../../columns/concat.js";
import { lengthOf, type ColumnData, type TextColumn } from "../../columns/storage.js";
import { encodeTexts } from "../../columns/text.js";
import type { Variable } from "../../domain/variable.js";
import { range, stackIds } from "../../rows/identity.js";
import type { StoredColumn } from "../../table/read.js";
import type { Table } from "../../table/table.js";
import { combineKeys, keysOf, keysOfTexts, type Keys } from "../keys.js";

/** What makes two rows match: equal values in pairs of columns, their place, or their identity. */
export type JoinOn = "position" | "identity" | readonly { left: string; right: string }[];

/** Categories and texts can match each other. */
const kindOf = ({ type }: Variable) => (type === "categorical" ? "text" : type);

function columnKeys(left: StoredColumn, right: StoredColumn): Keys {
  if (kindOf(left.variable) !== kindOf(right.variable)) {
    const [first, second] = [left, right].map(
      ({ variable }) => `"${variable.name}" (${variable.type})`,
    );
    throw new UserError(
      `${first} cannot be matched with ${second}. Give them one type with Edit Domain.`,
    );
  }
  // Only the names of categories are looked up, and not each row.
  const entriesOf = ({ variable, data }: StoredColumn): ColumnData =>
    data instanceof Int32Array ? encodeTexts(variable.values) : data;
  const entries = [entriesOf(left), entriesOf(right)];
  const [both] = stackColumns(entries.map((data) => [data]));
  const isText = kindOf(left.variable) === "text";
  const found = isText ? keysOfTexts(both as TextColumn, lengthOf(entries[0])) : keysOf(both);
  if (entries[0] === left.data && entries[1] === right.data) return found;

  const codes = new Int32Array(lengthOf(left.data) + lengthOf(right.data));
  function place({ data }: StoredColumn, own: Int32Array, start: number): void {
    if (!(data instanceof Int32Array)) return codes.set(own, start);
    for (let row = 0; row < data.length; row++)
      codes[start + row] = data[row] < 0 ? -1 : own[data[row]];
  }
  place(left, found.codes.subarray(0, lengthOf(entries[0])), 0);
  place(right, found.codes.subarray(lengthOf(entries[0])), lengthOf(left.data));
  return { codes, count: found.count };
}

/** The keys of the left table's rows, followed by the right's. */
export function joinKeys(left: Table, right: Table, on: JoinOn): Keys {
  if (on === "position") {
    const codes = new Int32Array(left.length + right.length);
    codes.set(range(0, left.length));
    codes.set(range(0, right.length), left.length);
    return { codes, count: Math.max(left.length, right.length) };
  }
  if (on === "identity") {
    const { sources, source, numbers = new Int32Array() } = stackIds([left, right]);
    const keys = keysOf(Float64Array.from(numbers));
    return source ? combineKeys(keys, { codes: source, count: sources.length }) : keys;
  }
  if (on.length === 0) throw new UserError("Choose the columns by which rows are matched.");
  return on
    .map((pair) => columnKeys(left.column(pair.left), right.column(pair.right)))
    .reduce((all, next) => combineKeys(all, next));
}

function identifiesRows(left: Table, right: Table, name: string): boolean {
  const isFraction = (value: number) => Math.abs(value % 1) > 0;
  if (right.domain.get(name).type === "numeric" && right.numbers(name).some(isFraction))
    return false;
  const { codes, count } = joinKeys(left, right, [{ left: name, right: name }]);
  const seen = new Uint8Array(count);
  for (const code of codes.subarray(left.length)) if (code >= 0 && seen[code]++) return false;
  return codes.subarray(0, left.length).some((code) => seen[code]);
}

/**
 * A likely way to match two tables: by identity if their rows have one source, or else by a column
 * that both have, and whose values do not repeat in `right`. Text is tried before whole numbers.
 */
export function guessJoin(left: Table, right: Table): JoinOn | undefined {
  if (left.rowIds.sources.some((source) => right.rowIds.sources.includes(source)))
    return "identity";
  const shared = left.domain.variables.filter((variable) => {
    const other = right.domain.find(variable.name);
    return other && kindOf(other) === kindOf(variable) && !left.isSparse(variable.name);
  });
  const key = shared
    .sort((a, b) => +(a.type === "numeric") - +(b.type === "numeric"))
    .slice(0, 20)
    .find(({ name }) => identifiesRows(left, right, name));
  return key && [{ left: key.name, right: key.name }];
}
