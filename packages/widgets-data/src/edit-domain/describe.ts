import { editColumn, type Table } from "@kumquat/table";

/** A category as the column has it before any edit. */
export interface Category {
  readonly value: string;
  readonly color: string;
  readonly rows: number;
}

function categoriesOf(data: Table, column: string): Category[] {
  const { variable, data: codes } = editColumn(data, { column, type: "categorical" });
  const counts = new Int32Array(variable.values.length);
  for (const code of codes as Int32Array) if (code >= 0) counts[code]++;
  return variable.values.map((value, code) => ({
    value,
    color: variable.colors[code],
    rows: counts[code],
  }));
}

/** What the view shows of one column. With `categorical`, the categories that it has or would get. */
export function describeColumn(data: Table, column: string, categorical: boolean) {
  const variable = data.domain.find(column);
  if (!variable) return undefined;
  const head = Array.from({ length: Math.min(data.length, 200) }, (_, row) =>
    data.format(row, column),
  );
  return {
    column,
    examples: [...new Set(head)].slice(0, 4).map((text) => text.slice(0, 40)),
    attributes: variable.attributes ?? {},
    derived: variable.derivation !== undefined,
    categories: categorical ? categoriesOf(data, column) : [],
  };
}
