import { UserError } from "@kumquat/core";
import { isSparse } from "../../columns/storage.js";
import { takeRows } from "../../columns/take.js";
import { Variable } from "../../domain/variable.js";
import type { StoredColumn } from "../../table/read.js";
import { Table } from "../../table/table.js";
import { uniqueNames } from "../names.js";
import { entriesOfDense, packSparse, type Entries } from "../pack.js";
import { denseNumbers } from "../values.js";
import { AGGREGATES, countRows, type Aggregate } from "./aggregates.js";
import { groupRows } from "./groups.js";

/** What {@link aggregateRows} groups by and computes. */
export interface AggregateOptions {
  readonly by: readonly string[];
  readonly aggregations: readonly { column: string; functions: readonly Aggregate[] }[];
  /** Adds a column "Count" with each group's number of rows. */
  readonly count?: boolean;
  /** Gets the share done, from 0 to 1. */
  progress?(share: number): void;
}

function resultVariable(source: Variable, aggregate: Aggregate, name: string): Variable {
  const { label, types, result } = AGGREGATES[aggregate];
  if (!types.includes(source.type)) {
    throw new UserError(
      `"${label}" does not apply to "${source.name}", which is ${source.type}. Choose another aggregate.`,
    );
  }
  const type = result ?? source.type;
  if (type !== "categorical") return Variable[type](name);
  return Variable.categorical(name, source.values, { colors: source.colors });
}

/**
 * A row for each combination of values in the `by` columns, in their order, with missing last.
 * Those columns become metas. What comes of a sparse column is sparse.
 */
export function aggregateRows(table: Table, options: AggregateOptions): Table {
  const by = [...new Set(options.by)];
  const groups = groupRows(table, by);
  const unique = uniqueNames(by);
  const keys = takeRows(
    by.map((name) => table.column(name).data),
    groups.firsts,
  );
  const columns: StoredColumn[] = by.map((name, index) => ({
    variable: { ...table.domain.get(name), role: "meta" },
    data: keys[index],
  }));
  if (options.count)
    columns.push({ variable: Variable.numeric(unique("Count")), data: countRows(groups) });

  const sparse = new Map<number, Entries>();
  options.aggregations.forEach(({ column, functions }, done) => {
    options.progress?.(done / options.aggregations.length);
    const { variable: source, data: stored } = table.column(column);
    const dense = { variable: source, data: isSparse(stored) ? denseNumbers(stored) : stored };
    for (const aggregate of new Set(functions)) {
      if (!Object.hasOwn(AGGREGATES, aggregate)) {
        const known = Object.keys(AGGREGATES).join(", ");
        throw new UserError(`There is no aggregate "${aggregate}". Use one of: ${known}.`);
      }
      const { label, compute } = AGGREGATES[aggregate];
      const variable = resultVariable(source, aggregate, unique(`${column} - ${label}`));
      const data = compute(dense, groups);
      const packed = isSparse(stored) && data instanceof Float64Array;
      if (packed) sparse.set(columns.length, entriesOfDense(data));
      columns.push({ variable, data: packed ? stored : data });
    }
  });

  const block = packSparse(
    groups.count,
    [...sparse.values()].map((entries) => [entries]),
  );
  [...sparse.keys()].forEach(
    (place, index) => (columns[place] = { ...columns[place], data: block[index] }),
  );
  return Table.fromColumns(columns);
}
