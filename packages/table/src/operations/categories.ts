import { sharedArray } from "../columns/storage.js";
import { Variable } from "../domain/variable.js";
import type { StoredColumn } from "../table/read.js";
import type { Table } from "../table/table.js";
import { defineTransform, derive } from "../transforms/derive.js";
import { denseNumbers } from "./values.js";

/** Each code replaced by its entry in `mapping`. Missing stays missing. */
export function mapCodes(codes: Int32Array, mapping: ArrayLike<number>): Int32Array {
  const result = sharedArray(Int32Array, codes.length);
  for (let row = 0; row < codes.length; row++) {
    result[row] = codes[row] < 0 ? -1 : mapping[codes[row]];
  }
  return result;
}

const recode = defineTransform<{ mapping: readonly number[] }>({
  id: "kumquat/recode",
  apply: (inputs, { mapping }) => [mapCodes(inputs.codes(inputs.domain.names[0]), mapping)],
});

/** A categorical column with another list of categories, matched by name, with their colours. */
export function withCategories(column: StoredColumn, values: readonly string[]): StoredColumn {
  const { variable } = column;
  const places = new Map(values.map((value, index) => [value, index]));
  const mapping = variable.values.map((value) => places.get(value) ?? -1);
  const colors: string[] = [];
  mapping.forEach((place, code) => place >= 0 && (colors[place] = variable.colors[code]));
  const { derivation, ...plain } = variable;
  const changed = { ...plain, values, colors: Variable.categorical("", values, { colors }).colors };
  return {
    // A derived column's step yields the old codes, so one more step must translate them.
    variable: derivation ? derive(recode, [variable], { mapping }, [changed])[0] : changed,
    data: mapCodes(column.data as Int32Array, mapping),
  };
}

function withoutUnused(column: StoredColumn): StoredColumn {
  const { variable, data } = column;
  if (!(data instanceof Int32Array)) return column;
  const used = new Uint8Array(variable.values.length + 1);
  for (let row = 0; row < data.length; row++) used[data[row] + 1] = 1;
  const values = variable.values.filter((_, code) => used[code + 1]);
  return values.length === variable.values.length ? column : withCategories(column, values);
}

function varies({ variable, data }: StoredColumn): boolean {
  if (variable.type === "text") return true;
  if (variable.type === "categorical") return variable.values.length > 1;
  const numbers = denseNumbers(data);
  const first = numbers.find((value) => !Number.isNaN(value));
  return numbers.some((value) => value !== first && !Number.isNaN(value));
}

/**
 * Removes the categories that no row has. With `features`, that is done to features and metas, and
 * those that are constant go too. A target always stays.
 */
export function removeUnused(table: Table, from: { features?: boolean; targets?: boolean }): Table {
  if (!from.features && !from.targets) return table;
  const columns = table.domain.variables.flatMap(({ name, role }) => {
    const column = table.column(name);
    if (role === "target") return from.targets ? withoutUnused(column) : column;
    return from.features ? [withoutUnused(column)].filter(varies) : column;
  });
  return table.withAllColumns(columns);
}
