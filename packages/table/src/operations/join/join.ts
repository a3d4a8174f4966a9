import { joinArrays } from "../../columns/concat.js";
import { storedOf } from "../../columns/deferred.js";
import { takeRows } from "../../columns/take.js";
import type { Variable } from "../../domain/variable.js";
import { stackIds, takeIds } from "../../rows/identity.js";
import { cellReader, type StoredColumn } from "../../table/read.js";
import { mapSubtype } from "../../table/subtype.js";
import { Table } from "../../table/table.js";
import { uniqueNames } from "../names.js";
import { stackAlike } from "../stack/columns.js";
import { denseNumbers } from "../values.js";
import { pairRows, type JoinOptions } from "./pairs.js";

type Pairs = ReturnType<typeof pairRows>;

/** Do two columns of one name say the same in every matched pair of rows? */
function agree(left: StoredColumn, right: StoredColumn, { leftRows, rightRows }: Pairs): boolean {
  const { type } = left.variable;
  if (type !== right.variable.type) return false;
  const readerOf = (column: StoredColumn): ((row: number) => unknown) => {
    if (type === "text" || type === "categorical") return cellReader(column);
    const numbers = denseNumbers(column.data);
    return (row) => (Number.isNaN(numbers[row]) ? null : numbers[row]);
  };
  const [first, second] = [readerOf(left), readerOf(right)];
  return rightRows.every((row, index) => row < 0 || first(leftRows[index]) === second(row));
}

function takeColumns(columns: readonly StoredColumn[], rows: Int32Array): StoredColumn[] {
  const taken = takeRows(
    columns.map(({ data }) => data),
    rows,
  );
  return columns.map(({ variable }, index) => ({ variable, data: taken[index] }));
}

/** The left table's part of a result that ends in rows which only the right table has. */
function withLeftOver(left: Table, right: Table, pairs: Pairs, twins: Map<string, string>): Table {
  const { leftRows, leftOver } = pairs;
  const rows = joinArrays([leftRows, leftOver.map(() => -1)]);
  const parts = left.toParts();
  const table = Table.fromParts({
    ...parts,
    length: rows.length,
    columns: takeRows(parts.columns.map(storedOf), rows),
    subtype: mapSubtype(parts.subtype, (columns) => takeRows(columns, rows)),
    rowIds: stackIds([
      { rowIds: takeIds(left.rowIds, leftRows), length: leftRows.length },
      { rowIds: takeIds(right.rowIds, leftOver), length: leftOver.length },
    ]),
  });
  const above = table.slice(0, leftRows.length);
  const below = right.select([...new Set(twins.values())]).take(leftOver);
  const pieces = [...twins].map(([name, twin]) => [above.column(name), below.column(twin)]);
  return table.withColumns(stackAlike(pieces, [leftRows.length, leftOver.length]).columns);
}

/**
 * Adds the columns of `right` to the matching rows of `left`, whose identity and subtype stay. A
 * missing key matches nothing. A column that agrees with its namesake in every match appears once.
 */
export function joinTables(
  left: Table,
  right: Table,
  options: JoinOptions,
): {
  table: Table;
  /** The number of left rows with no match. */ unmatched: number;
  renamed: string[];
} {
  const pairs = pairRows(left, right, options);
  const keys = typeof options.on === "string" ? [] : options.on;
  /** For a left column, the right one that holds the same. */
  const twins = new Map(keys.map((pair) => [pair.left, pair.right]));
  for (const name of right.domain.names) {
    if (twins.has(name) || !left.domain.has(name)) continue;
    const matched = pairs.unmatched < left.length;
    if (matched && agree(left.column(name), right.column(name), pairs)) twins.set(name, name);
  }

  const merged = new Set([...twins.keys()].filter((name) => twins.get(name) === name));
  const unique = uniqueNames([...left.domain.names, ...right.domain.names]);
  const hasTarget = left.domain.targets.length > 0;
  const renamed: string[] = [];
  function asAdded(given: Variable): Variable {
    const variable: Variable =
      given.role === "target" && hasTarget ? { ...given, role: "meta" } : given;
    if (!left.domain.has(variable.name)) return variable;
    // On new data, its step would read the left table's columns of the same names.
    const { derivation, ...plain } = variable;
    renamed.push(unique(variable.name));
    return { ...plain, name: renamed[renamed.length - 1] };
  }
  const added = right.domain.variables
    .filter(({ name }) => !merged.has(name))
    .map((variable) => ({ variable: asAdded(variable), data: right.column(variable.name).data }));

  const { leftRows, rightRows, leftOver, unmatched } = pairs;
  const table =
    leftOver.length > 0
      ? withLeftOver(left, right, pairs, twins).withColumns(
          takeColumns(added, joinArrays([rightRows, leftOver])),
        )
      : (pairs.unchanged ? left : left.take(leftRows)).withColumns(takeColumns(added, rightRows));
  return { table, unmatched, renamed };
}
