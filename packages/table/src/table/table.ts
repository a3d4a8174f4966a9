import { UserError } from "@kumquat/core";
import type { Table as ArrowTable, Vector } from "apache-arrow";
import { columnsFromArrow, toArrowTable, toVector } from "../arrow/convert.js";
import { inferColumn, storeColumn } from "../columns/column.js";
import type { Cell, CellInput, Column, ColumnHint } from "../columns/column.js";
import { stackColumns } from "../columns/concat.js";
import { copyRows, deferRows, isDeferred, sliceRows, storedOf } from "../columns/deferred.js";
import type { HeldColumn } from "../columns/deferred.js";
import { digest } from "../columns/digest.js";
import {
  isSparse,
  lengthOf,
  shareColumn,
  sharedArray,
  type ColumnData,
} from "../columns/storage.js";
import { otherRows, slicer, takeRows } from "../columns/take.js";
import { Domain } from "../domain/domain.js";
import type { Variable } from "../domain/variable.js";
import { sliceIds, stackIds, takeIds, type RowIds } from "../rows/identity.js";
import { rowsWhere } from "../rows/selection.js";
import { resolveColumns } from "../transforms/resolve.js";
import { cellReader, formatCell, numbersOf, printTable } from "./read.js";
import { commonSubtype, mapSubtype, type Subtype } from "./subtype.js";

/** All that a table is made of, as plain data. */
export interface TableParts {
  readonly length: number;
  readonly variables: readonly Variable[];
  readonly columns: readonly HeldColumn[];
  readonly rowIds: RowIds;
  readonly subtype?: Subtype;
}

const BRAND = Symbol.for("kumquat.table");

/** Fewer cells than this, or a smaller share of the rows, are copied at once and free their source. */
const [DEFER_FROM_CELLS, DEFER_FROM_SHARE] = [1 << 16, 1 / 8];

function checkLength(name: string, data: ColumnData, length: number): ColumnData {
  if (lengthOf(data) === length) return data;
  throw new RangeError(`The column "${name}" has ${lengthOf(data)} values for ${length} rows.`);
}

/** Immutable columns in shared memory. Every change gives a new table. */
export class Table {
  /** The number of rows. */
  readonly length: number;
  readonly domain: Domain;
  readonly rowIds: RowIds;
  /** What makes this table more than a table, such as a corpus. */
  readonly subtype: Subtype | undefined;
  private readonly held: readonly HeldColumn[];

  private constructor(parts: TableParts, domain = new Domain(parts.variables)) {
    this.length = parts.length;
    this.domain = domain;
    this.rowIds = parts.rowIds;
    this.held = parts.columns;
    const intact = parts.subtype?.requires?.every((name) => domain.has(name)) ?? true;
    this.subtype = intact ? parts.subtype : undefined;
    Object.defineProperty(this, BRAND, { value: true });
    Object.freeze(this);
  }

  /** Use this instead of `instanceof`. */
  static is(value: unknown): value is Table {
    return typeof value === "object" && value !== null && BRAND in value;
  }

  /** New rows, whose identity comes from their content. With `rowsOf`, they are that table's rows. */
  static fromColumns(columns: readonly Column[], options: { rowsOf?: Table } = {}): Table {
    const variables = columns.map(({ variable }) => variable);
    const stored = columns.map(storeColumn);
    const length = options.rowsOf?.length ?? (stored.length > 0 ? lengthOf(stored[0]) : 0);
    stored.forEach((data, index) => checkLength(variables[index].name, data, length));
    const rowIds = options.rowsOf?.rowIds ?? {
      sources: [digest([variables.map(({ name, values }) => [name, values]), stored])],
    };
    return new Table({ length, variables, columns: stored, rowIds });
  }

  /**
   * A table from plain arrays by name. Numbers are numeric, dates time, booleans categorical and
   * strings text, unless a hint says otherwise or makes the strings the target.
   */
  static from(
    columns: Readonly<Record<string, ArrayLike<CellInput>>>,
    hints: Readonly<Record<string, ColumnHint>> = {},
  ): Table {
    const hintFor = (name: string) => (Object.hasOwn(hints, name) ? hints[name] : {});
    const entries = Object.entries(columns);
    return Table.fromColumns(
      entries.map(([name, cells]) => inferColumn(name, cells, hintFor(name))),
    );
  }

  static fromArrow(table: ArrowTable): Table {
    return Table.fromColumns(columnsFromArrow(table));
  }

  /** Stacks tables with the same variables, as `transform` makes them. Rows keep their identity. */
  static concat(tables: readonly Table[]): Table {
    const { variables } = tables[0].domain;
    const layout = (table: Table) =>
      JSON.stringify(table.domain.variables.map(({ name, type, values }) => [name, type, values]));
    if (new Set(tables.map(layout)).size > 1) {
      throw new UserError("Only tables with the same columns and categories can be stacked.");
    }
    return new Table({
      length: tables.reduce((sum, { length }) => sum + length, 0),
      variables,
      columns: stackColumns(tables.map(({ held }) => held.map(storedOf))),
      rowIds: stackIds(tables),
      subtype: commonSubtype(tables.map(({ subtype }) => subtype)),
    });
  }

  /** @internal */
  static fromParts(parts: TableParts): Table {
    return new Table(parts);
  }

  /** @internal */
  toParts(): TableParts {
    const { length, rowIds, subtype } = this;
    return { length, variables: this.domain.variables, columns: this.held, rowIds, subtype };
  }

  /** A variable with its values as they are stored. */
  column(name: string): { variable: Variable; data: ColumnData } {
    const index = this.domain.indexOf(name);
    return { variable: this.domain.variables[index], data: storedOf(this.held[index]) };
  }

  /** A column as numbers, with NaN for missing. Categories give their index. Do not change it. */
  numbers(name: string): Float64Array {
    return numbersOf(this.column(name));
  }

  /** A categorical column as indices into its `values`, with -1 for missing. Do not change it. */
  codes(name: string): Int32Array {
    const { data } = this.column(name);
    if (data instanceof Int32Array) return data;
    throw new UserError(`The column "${name}" is not categorical.`);
  }

  /** All of a column's values, with `null` for missing. */
  cells(name: string): Cell[] {
    const read = this.reader(name);
    return Array.from({ length: this.length }, (_, row) => read(row));
  }

  /** A function that gives a column's value in a row. It copies nothing beforehand. */
  reader(name: string): (row: number) => Cell {
    const variable = this.domain.get(name);
    const column = this.heldColumn(name);
    if (!isDeferred(column)) return cellReader({ variable, data: column });
    const read = cellReader({ variable, data: column.source });
    return (row) => read(column.rows[row]);
  }

  /** A value as people read it, with `?` for missing. */
  format(row: number, name: string): string {
    return formatCell(this.reader(name)(row));
  }

  isSparse(name: string): boolean {
    const column = this.heldColumn(name);
    return isSparse(isDeferred(column) ? column.source : column);
  }

  /**
   * The given rows, in that order. Where they are many, a column is copied only when it is first
   * read, so what nothing uses costs nothing.
   */
  take(rows: ArrayLike<number>): this {
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] >>> 0 !== rows[i] || rows[i] >= this.length) {
        throw new RangeError(`There is no row ${rows[i]} in a table of ${this.length} rows.`);
      }
    }
    // The caller may reuse its array, so the table needs its own.
    const own = sharedArray(Int32Array, rows.length);
    own.set(rows);
    return this.withRows(own);
  }

  /** All rows but the given ones, in order. They are copied as late as with `take`. */
  except(rows: ArrayLike<number>): this {
    return this.withRows(otherRows(this.length, rows));
  }

  /** A range of rows, as with arrays. It copies nothing. */
  slice(start = 0, end = this.length): this {
    const clamp = (at: number) =>
      Math.trunc(at < 0 ? Math.max(0, this.length + at) : Math.min(at, this.length));
    const [from, to] = [clamp(start), Math.max(clamp(start), clamp(end))];
    if (to - from === this.length) return this;
    return this.changed({
      length: to - from,
      rowIds: sliceIds(this.rowIds, from, to),
      columns: sliceRows(this.held, from, to),
      subtype: mapSubtype(this.subtype, (columns) => columns.map(slicer(from, to))),
    });
  }

  /** The rows whose number passes a test. */
  filter(test: (row: number) => unknown): this {
    const rows = rowsWhere(this.length, test);
    return rows.length === this.length ? this : this.take(rows);
  }

  /** The named columns, in that order. */
  select(names: readonly string[]): Table {
    return new Table({
      ...this.toParts(),
      variables: names.map((name) => this.domain.get(name)),
      columns: names.map((name) => this.heldColumn(name)),
    });
  }

  /** Adds columns at the end. One whose name is taken replaces that column, in its place. */
  withColumns(columns: readonly Column[]): Table {
    const [variables, all] = [[...this.domain.variables], [...this.held]];
    for (const column of columns) {
      const { name } = column.variable;
      const place = this.domain.has(name) ? this.domain.indexOf(name) : all.length;
      variables[place] = column.variable;
      all[place] = checkLength(name, storeColumn(column), this.length);
    }
    return new Table({ ...this.toParts(), variables, columns: all });
  }

  /** The same rows, with these columns and no others. */
  withAllColumns(columns: readonly Column[]): Table {
    return new Table({
      ...this.toParts(),
      variables: columns.map(({ variable }) => variable),
      columns: columns.map((c) => checkLength(c.variable.name, storeColumn(c), this.length)),
    });
  }

  withSubtype(subtype: Subtype | undefined): Table {
    const share = (columns: readonly ColumnData[]) =>
      columns.map((data) => checkLength(subtype?.id ?? "", shareColumn(data), this.length));
    return this.changed({ subtype: mapSubtype(subtype, share) });
  }

  /**
   * The same rows in other variables. Columns are matched by name, and categories by value; one that
   * is unknown becomes missing. Derived variables are computed with what was fitted when they were
   * made. Throws a `UserError` that names the columns that are lacking.
   */
  transform(variables: Domain | readonly Variable[]): Table {
    const wanted = "variables" in variables ? variables.variables : variables;
    return this.withAllColumns(resolveColumns(this, wanted));
  }

  /** A column as an Arrow vector on the same memory. */
  vector(name: string): Vector {
    return toVector(this.column(name));
  }

  /** Roles and colours travel in the fields' metadata. Sparse columns become dense. */
  toArrow(): ArrowTable {
    return toArrowTable(this.domain.names.map((name) => this.column(name)));
  }

  /** An object for each row. */
  toRecords(): Record<string, Cell>[] {
    const readers = this.domain.names.map((name) => [name, this.reader(name)] as const);
    return Array.from({ length: this.length }, (_, row) =>
      Object.fromEntries(readers.map(([name, read]) => [name, read(row)])),
    );
  }

  /** The first rows and columns, aligned. */
  toString(): string {
    return printTable(this);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return printTable(this);
  }

  private heldColumn(name: string): HeldColumn {
    return this.held[this.domain.indexOf(name)];
  }

  private changed(parts: Partial<Omit<TableParts, "variables">>): this {
    return new Table({ ...this.toParts(), ...parts }, this.domain) as this;
  }

  /** Takes over `rows`, which are in shared memory. */
  private withRows(rows: Int32Array): this {
    const { length } = rows;
    const deferred = deferRows(this.held, rows);
    const waits =
      length * deferred.length >= DEFER_FROM_CELLS && length >= DEFER_FROM_SHARE * this.length;
    return this.changed({
      length,
      rowIds: takeIds(this.rowIds, rows),
      columns: waits ? deferred : copyRows(deferred),
      subtype: mapSubtype(this.subtype, (columns) => takeRows(columns, rows)),
    });
  }
}
