import type { ColumnData } from "../../columns/storage.js";
import { Variable, type VariableType } from "../../domain/variable.js";
import { rowsWhere } from "../../rows/selection.js";
import type { StoredColumn } from "../../table/read.js";
import type { Table } from "../../table/table.js";
import { derive } from "../../transforms/derive.js";
import { withCategories } from "../categories.js";
import { categoriesOf, openInput, readAsText } from "../texts.js";
import { definedMask } from "../values.js";
import { convertColumn, convertTransform, type Conversion, type TimeUnit } from "./convert.js";
import { detectTimeFormat } from "./time-formats.js";

/** What becomes of one category. Those that get one name are merged, and a dropped one is missing. */
export interface CategoryEdit {
  readonly value: string;
  readonly name?: string;
  readonly drop?: boolean;
  /** As `#rrggbb`. */
  readonly color?: string;
}

/** Changes to one column. What is left out stays as it is. */
export interface ColumnEdit {
  readonly column: string;
  readonly name?: string;
  readonly type?: VariableType;
  /** From text to time: as for `strptime`, with `|` between several. By default, the common format that fits. */
  readonly format?: string;
  /** Between numbers and times. The default is seconds. */
  readonly unit?: TimeUnit;
  /** The listed categories take, in this order, the places that they have among the others. */
  readonly categories?: readonly CategoryEdit[];
  /** Replaces the notes. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** Forgets how the column is computed, so that new data must have it. */
  readonly unlink?: boolean;
}

/** An edited column, and what the user should hear about it. */
export interface EditedColumn {
  readonly variable: Variable;
  readonly data: ColumnData;
  /** The values that the new type cannot hold, and that are now missing. */
  readonly unreadable?: { readonly count: number; readonly example: string };
  /** The whole numbers that are too long for a numeric column, and have lost digits. */
  readonly rounded?: EditedColumn["unreadable"];
  /** Listed categories that the column does not have. */
  readonly absent: readonly string[];
}

function planCategories(old: Variable, edits: readonly CategoryEdit[]) {
  const listed = new Map(edits.map((edit) => [edit.value, edit]));
  const own = new Map(old.values.map((value, code) => [value, old.colors[code]]));
  const queue = [...listed.values()].filter(({ value }) => own.has(value)).reverse();
  const places = new Map<string, number>();
  const colors: string[] = [];
  const codes: [string, number][] = [];
  for (const slot of old.values) {
    const { value, name, drop, color }: CategoryEdit = (listed.has(slot) && queue.pop()) || {
      value: slot,
    };
    if (drop) continue;
    const place = places.get(name || value) ?? places.size;
    places.set(name || value, place);
    colors[place] = color ?? colors[place] ?? own.get(value);
    codes.push([value, place]);
  }
  const values = [...places.keys()];
  const renames =
    codes.length < own.size || codes.some(([value, place]) => values[place] !== value);
  return {
    values,
    colors,
    codes,
    renames,
    absent: [...listed.keys()].filter((value) => !own.has(value)),
  };
}

function timeOptions(column: StoredColumn, length: number, edit: ColumnEdit) {
  const types = [column.variable.type, edit.type];
  if (types.includes("time") && types.includes("numeric")) return { unit: edit.unit };
  if (edit.type !== "time" || column.variable.type === "time") return {};
  const read = readAsText(column);
  const texts = () => Array.from({ length }, (_, row) => read(row)).filter(Boolean);
  return { format: edit.format || detectTimeFormat(edit.column, texts()) };
}

function unreadableIn(before: StoredColumn, after: StoredColumn): EditedColumn["unreadable"] {
  const kept = definedMask(after.data);
  const lost = definedMask(before.data).map((defined, row) => defined & ~kept[row]);
  const count = lost.reduce((sum, flag) => sum + flag, 0);
  return count > 0 ? { count, example: readAsText(before)(lost.indexOf(1)) } : undefined;
}

function roundedIn(before: StoredColumn, numbers: Float64Array): EditedColumn["rounded"] {
  const read = readAsText(before);
  const changed = rowsWhere(numbers.length, (row) => {
    if (!Number.isInteger(numbers[row]) || Number.isSafeInteger(numbers[row])) return false;
    return /^\s*-?\d+\s*$/.test(read(row)) && BigInt(read(row)) !== BigInt(numbers[row]);
  });
  return changed.length > 0 ? { count: changed.length, example: read(changed[0]) } : undefined;
}

/** One of a table's columns with another name, type or categories. It can be computed for new data. */
export function editColumn(table: Table, edit: ColumnEdit): EditedColumn {
  const source = table.column(edit.column);
  const old = source.variable;
  const { type = old.type, attributes = old.attributes } = edit;
  const name = edit.name || old.name;
  const role = type === "text" ? "meta" : old.role;
  const found = () =>
    Variable.categorical(name, categoriesOf(name, table.length, readAsText(source)));
  const plan =
    type === "categorical"
      ? planCategories(old.type === type ? old : found(), edit.categories ?? [])
      : undefined;
  const output = plan
    ? Variable.categorical(name, plan.values, { role, attributes, colors: plan.colors })
    : Variable[type as "numeric"](name, { role, attributes });

  let { data } = source;
  let { derivation } = old;
  if (name !== old.name || type !== old.type || plan?.renames) {
    const conversion: Conversion = {
      type,
      codes: plan?.codes,
      ...timeOptions(source, table.length, edit),
    };
    data = convertColumn(source, table.length, conversion);
    [{ derivation }] = derive(convertTransform, [plan ? old : openInput(old)], conversion, [
      output,
    ]);
  } else if (plan?.values.some((value, code) => value !== old.values[code])) {
    ({
      data,
      variable: { derivation },
    } = withCategories(source, plan.values));
  }
  const variable = derivation && !edit.unlink ? { ...output, derivation } : output;
  const unreadable =
    !plan && type !== old.type ? unreadableIn(source, { variable, data }) : undefined;
  const parsed = type === "numeric" && (old.type === "text" || old.type === "categorical");
  const rounded = parsed ? roundedIn(source, data as Float64Array) : undefined;
  return { variable, data, unreadable, rounded, absent: plan?.absent ?? [] };
}
