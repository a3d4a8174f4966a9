import { isSparse, type ColumnData, type SparseColumn } from "../columns/storage.js";
import type { Variable } from "../domain/variable.js";
import { Table, type TableParts } from "./table.js";

/** A column, and the names of those after it that only continue its sparse block. */
interface Run {
  readonly variable: Variable;
  readonly data: ColumnData;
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
  const { variables, columns, ...rest } = table.toDeferredParts();
  const runs: Run[] = [];
  variables.forEach((variable, at) => {
    const last = runs.at(-1);
    if (last && continues(last, variable, columns[at])) last.further.push(variable.name);
    else runs.push({ variable, data: columns[at], further: [] });
  });
  return { ...rest, runs };
}

export function decodeTable({ runs, ...rest }: EncodedTable): Table {
  const variables: Variable[] = [];
  const columns: ColumnData[] = [];
  for (const { variable, data, further } of runs) {
    variables.push(variable);
    columns.push(data);
    const { derivation: from } = variable;
    const { block, index } = data as SparseColumn;
    further.forEach((name, at) => {
      const derivation = from && { step: from.step, index: from.index + at + 1 };
      variables.push(derivation ? { ...variable, name, derivation } : { ...variable, name });
      columns.push({ kind: "sparse", block, index: index + at + 1 });
    });
  }
  return Table.fromParts({ ...rest, variables, columns });
}
