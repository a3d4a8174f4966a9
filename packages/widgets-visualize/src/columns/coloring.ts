import type { Memo } from "@kumquat/core";
import { MISSING_COLOR, rowsWhere, sharedArray, type Table, type Variable } from "@kumquat/table";
import { continuousColors, extentOf, paletteColors } from "@kumquat/ui/raster";
import type { ColorCodes, Range } from "@kumquat/ui/raster";
import { levelsOf, type Level } from "./levels.js";

/** What a legend needs to explain colours. */
export interface ColorKey {
  readonly title: string;
  readonly levels: readonly Pick<Level, "label" | "color">[];
  readonly ramp?: {
    readonly range: Range;
    readonly type: "linear" | "time";
    readonly palette: readonly string[];
  };
}

export interface Coloring {
  readonly key: ColorKey;
  readonly colors: ColorCodes & { readonly codes: Int32Array };
}

/** Viridis without its ends, which are lost on a dark and on a light background. */
const ramp = () => paletteColors("viridis", 80).slice(10, 76);

/** A colour for each row, from a column of categories or of numbers. */
function coloringOf(table: Table, variable: Variable): Coloring {
  const title = variable.name;
  if (variable.type === "categorical") {
    const { levels, codes } = levelsOf(table, variable);
    const key = { title, levels: levels.map(({ label, color }) => ({ label, color })) };
    return { key, colors: { palette: levels.map(({ color }) => color), codes } };
  }
  const values = table.numbers(title);
  const range = extentOf(values);
  const { palette, codes: own } = continuousColors(values, range ?? [0, 1], ramp());
  const codes = sharedArray(Int32Array, own.length);
  codes.set(own);
  const levels = own.includes(-1) ? [{ label: "Missing", color: MISSING_COLOR }] : [];
  const type = variable.type === "time" ? "time" : "linear";
  return {
    key: { title, levels, ramp: range && { range, type, palette } },
    colors: { palette, codes },
  };
}

/** Queries can recall it as "colors". */
export const memoColoring = (table: Table, name: string, memo: Memo) =>
  memo("colors", [table, name], () => coloringOf(table, table.domain.get(name)));

/** The rows that an entry of the legend stands for. */
export function rowsOfEntry({ key, colors: { codes } }: Coloring, entry: number): Int32Array {
  const code = key.ramp ? -1 : entry;
  return rowsWhere(codes.length, (row) => codes[row] === code);
}
