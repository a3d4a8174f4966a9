import { UserError } from "@kumquat/core";
import { sharedArray } from "../../columns/storage.js";
import { Variable, type Role } from "../../domain/variable.js";
import { stackIds } from "../../rows/identity.js";
import { commonSubtype } from "../../table/subtype.js";
import { Table } from "../../table/table.js";
import { uniqueNames } from "../names.js";
import { stackAlike, type Pieces } from "./columns.js";
import { withDerived } from "./derived.js";

/** How {@link stackTables} lines up columns. */
export interface StackOptions {
  /**
   * Keeps the columns that any table has (the default), those that all have, or the first table's,
   * found in the others by name or by position. By name, its derived columns are computed for them.
   */
  readonly columns?: "any" | "all" | "first" | "position";
  /** Adds a column that says which table a row is from, with a label for each table. */
  readonly source?: {
    readonly name: string;
    readonly role: Role;
    readonly labels: readonly string[];
  };
}

/** What {@link stackTables} made, and the names of the columns that the user should hear about. */
export interface Stacked {
  readonly table: Table;
  /** Made text, because the tables gave them different types. */
  readonly retyped: readonly string[];
  /** Computed differently in different tables, so no longer computable for new data. */
  readonly unlinked: readonly string[];
  /** Computed as for the first table, which has no category for some of the results. */
  readonly lost: readonly string[];
  /** Lacking in some of the tables. */
  readonly partial: readonly string[];
  /** In one of the tables, but not in the result. */
  readonly leftOut: readonly string[];
}

function byPosition(tables: readonly Table[]): Pieces[] {
  const widths = new Set(tables.map(({ domain }) => domain.variables.length));
  if (widths.size > 1) {
    throw new UserError(
      `The tables have ${[...widths].join(" and ")} columns, so these cannot be matched by ` +
        `position. Match them by name.`,
    );
  }
  return tables[0].domain.variables.map((_, index) =>
    tables.map((table) => table.column(table.domain.variables[index].name)),
  );
}

function lineUp(tables: readonly Table[], columns: StackOptions["columns"]): Pieces[] {
  if (columns === "position") return byPosition(tables);
  const { names } = tables[0].domain;
  const kept =
    columns === "first" ? names : [...new Set(tables.flatMap(({ domain }) => domain.names))];
  return kept
    .map((name) => tables.map((table) => (table.domain.has(name) ? table.column(name) : undefined)))
    .filter((pieces) => columns !== "all" || !pieces.includes(undefined));
}

/** Puts tables under each other, whatever their columns. Rows keep their identity. */
export function stackTables(tables: readonly Table[], options: StackOptions = {}): Stacked {
  if (tables.length === 0) throw new UserError("There are no tables to stack.");
  const lengths = tables.map(({ length }) => length);
  const length = lengths.reduce((sum, each) => sum + each, 0);
  const { variables } = tables[0].domain;
  const completed = tables.map((table, index) =>
    options.columns === "first" && index > 0 ? withDerived(table, variables) : { table, lost: [] },
  );
  const lost = [...new Set(completed.flatMap((each) => each.lost))];
  const lined = lineUp(
    completed.map(({ table }) => table),
    options.columns,
  );
  const { columns, retyped, unlinked } = stackAlike(lined, lengths);
  const names = columns.map(({ variable }) => variable.name);
  const partial = names.filter((_, index) => lined[index].includes(undefined));
  const kept = new Set(names);
  const given = options.columns === "position" ? [] : tables.flatMap(({ domain }) => domain.names);
  const leftOut = [...new Set(given)].filter((name) => !kept.has(name));
  if (options.source) {
    const { name, role, labels } = options.source;
    const data = sharedArray(Int32Array, length);
    lengths.reduce((start, size, code) => (data.fill(code, start, start + size), start + size), 0);
    const free = uniqueNames(names)(name);
    columns.push({
      variable: Variable.categorical(free, labels.map(uniqueNames([])), { role }),
      data,
    });
  }
  const table = Table.fromParts({
    length,
    variables: columns.map(({ variable }) => variable),
    columns: columns.map(({ data }) => data),
    rowIds: stackIds(tables),
    subtype: commonSubtype(tables.map(({ subtype }) => subtype)),
  });
  return { table, retyped, unlinked, lost, partial, leftOut };
}
