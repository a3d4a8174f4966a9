import { derive, isSparse, sharedArray } from "@kumquat/table";
import type { Column, ColumnData, SparseBlock, Table, Transform, Variable } from "@kumquat/table";

/** Derives variables from some of a table's columns, and computes them for that table. */
export function computeColumns<Parameters>(
  table: Table,
  transform: Transform<Parameters>,
  inputs: readonly Variable[],
  parameters: Parameters,
  outputs: readonly Variable[] = inputs,
): Column[] {
  const results = transform.apply(table.select(inputs.map(({ name }) => name)), parameters);
  const variables = derive(transform, inputs, parameters, outputs);
  return variables.map((variable, index) => ({ variable, data: results[index] }));
}

/**
 * Changes columns in place, each with its own fitted value. A dense column gets a step of its own,
 * so new data needs only the columns that a model uses. Sparse ones share one, to stay a block.
 */
export function computeEach<Fitted>(
  table: Table,
  transform: Transform<Fitted[]>,
  fitted: ReadonlyMap<Variable, Fitted>,
): Column[] {
  const entries = [...fitted];
  const sparse = entries.filter(([{ name }]) => table.isSparse(name));
  const dense = entries.filter(([{ name }]) => !table.isSparse(name)).map((entry) => [entry]);
  return [...dense, sparse].flatMap((group) =>
    computeColumns(
      table,
      transform,
      group.map(([variable]) => variable),
      group.map(([, value]) => value),
    ),
  );
}

/** Each numeric column with every value changed. For a sparse column to stay so, zero must stay zero. */
export function mapNumbers(
  table: Table,
  change: (value: number, column: number) => number,
): ColumnData[] {
  const { names } = table.domain;
  const blocks = new Map<SparseBlock, { changed: SparseBlock; places: Int32Array }>();
  const results = names.map((name, column) => {
    const { data } = table.column(name);
    if (!isSparse(data) || change(0, column) !== 0) {
      const numbers = table.numbers(name);
      const result = sharedArray(Float64Array, numbers.length);
      for (let row = 0; row < numbers.length; row++) result[row] = change(numbers[row], column);
      return result;
    }
    const { block, index } = data;
    const entry = blocks.get(block) ?? {
      changed: { ...block, values: sharedArray(Float64Array, block.values.length) },
      places: new Int32Array(block.width).fill(-1),
    };
    // Two names for one stored column may be changed in two ways.
    if (entry.places[index] >= 0) return table.numbers(name).map((value) => change(value, column));
    blocks.set(block, entry);
    entry.places[index] = column;
    return { ...data, block: entry.changed };
  });
  for (const [{ offsets, columns, values }, { changed, places }] of blocks) {
    for (let entry = offsets[0]; entry < offsets[offsets.length - 1]; entry++) {
      const column = places[columns[entry]];
      changed.values[entry] = column < 0 ? values[entry] : change(values[entry], column);
    }
  }
  return results;
}

/** The same rows with each column replaced by none or several. Undefined keeps it. */
export function replaceColumns(
  table: Table,
  replace: (variable: Variable, freeName: (name: string) => string) => Column[] | undefined,
): Table {
  const taken = new Set(table.domain.names);
  function freeName(name: string): string {
    let candidate = name;
    for (let count = 2; taken.has(candidate); count++) candidate = `${name} (${count})`;
    taken.add(candidate);
    return candidate;
  }
  return table.withAllColumns(
    table.domain.variables.flatMap(
      (variable) => replace(variable, freeName) ?? table.column(variable.name),
    ),
  );
}

/** The same rows with these features, followed by the targets and metas. */
export function withFeatures(table: Table, features: readonly Variable[]): Table {
  const { targets, metas } = table.domain;
  return table.select([...features, ...targets, ...metas].map(({ name }) => name));
}
