import { isDeferred, type HeldColumn } from "../columns/deferred.js";
import { isSparse, type ColumnData, type SparseColumn } from "../columns/storage.js";
import type { Variable } from "../domain/variable.js";
import { Table, type TableParts } from "./table.js";

/** A column, and the names of those after it that only continue its sparse block. */
interface Run {
  readonly variable: Variable;
  readonly data: ColumnData;
  /** If the columns are deferred, the rows to take from `data`. */
  readonly rows: Int32Array | undefined;
  readonly further: string[];
}

/** A table between threads. Each object is cloned on the way, so 50,000 words travel as one run. */
export interface EncodedTable extends Omit<TableParts, "variables" | "columns"> {
  readonly runs: readonly Run[];
}

/** Sparse columns are all numeric, so they have no categories to compare. */
function continues(run: Run, variable: Variable, data: ColumnData): boolean {
  if (!isSparse(run.data) || !isSparse(data)) return false;
  const first = run.variable;
  const distance = run.further.length + 1;
  return (
    data.block === run.data.block &&
    data.index === run.data.index + distance &&
    variable.role === first.role &&
    variable.attributes === first.attributes &&
    variable.derivation?.step === first.derivation?.step &&
    variable.derivation?.index === (first.derivation && first.derivation.index + distance)
  );
}

export function encodeTable(table: Table): EncodedTable {
  const { variables, columns, ...rest } = table.toParts();
  const runs: Run[] = [];
  variables.forEach((variable, at) => {
    const column = columns[at];
    const { source: data, rows } = isDeferred(column) ? column : { source: column };
    const last = runs.at(-1);
    if (last && last.rows === rows && continues(last, variable, data))
      last.further.push(variable.name);
    else runs.push({ variable, data, rows, further: [] });
  });
  return { ...rest, runs };
}

export function decodeTable({ runs, ...rest }: EncodedTable): Table {
  const variables: Variable[] = [];
  const columns: HeldColumn[] = [];
  for (const { variable, data, rows, further } of runs) {
    const add = (source: ColumnData) =>
      columns.push(rows ? { kind: "deferred", source, rows } : source);
    variables.push(variable);
    add(data);
    const { derivation: from } = variable;
    const { block, index } = data as SparseColumn;
    further.forEach((name, at) => {
      const derivation = from && { step: from.step, index: from.index + at + 1 };
      variables.push(derivation ? { ...variable, name, derivation } : { ...variable, name });
      add({ kind: "sparse", block, index: index + at + 1 });
    });
  }
  return Table.fromParts({ ...rest, variables, columns });
}
