import type { ColumnData } from "../../columns/storage.js";
import { takeRows } from "../../columns/take.js";
import { encodeTexts } from "../../columns/text.js";
import type { VariableType } from "../../domain/variable.js";
import { numbersOf, type StoredColumn } from "../../table/read.js";
import { combineKeys, firstRows, keysOf } from "../keys.js";
import { randomAt } from "../random.js";
import { readAsText } from "../texts.js";
import { definedMask } from "../values.js";
import type { Groups } from "./groups.js";
import {
  highest,
  lowest,
  mean,
  mode,
  quantile,
  sum,
  variance,
  type Statistic,
} from "./statistics.js";

/** The ways to sum up a column's values in a group. */
export type Aggregate =
  | ("mean" | "median" | "q1" | "q3" | "min" | "max" | "mode" | "std" | "variance" | "sum")
  | ("concatenate" | "span" | "first" | "last" | "random")
  | ("countDefined" | "count" | "proportionDefined" | "countDistinct");

interface Definition {
  /** Ends the result's name. They are Orange's words, so its workflows find their columns. */
  readonly label: string;
  readonly types: readonly VariableType[];
  /** The result's type, where it is not the column's. */
  readonly result?: "numeric" | "text";
  /** The column is never sparse. */
  compute(column: StoredColumn, groups: Groups): ColumnData;
}

const ORDERED = ["numeric", "time"] as const;
const ANY = [...ORDERED, "categorical", "text"] as const;

const location = (label: string, statistic: Statistic): Definition => ({
  label,
  types: ORDERED,
  compute: (column, groups) => statistic(numbersOf(column), groups),
});

/** The spread of times is in seconds. */
const spread = (label: string, statistic: Statistic): Definition => ({
  label,
  types: ORDERED,
  result: "numeric",
  compute(column, groups) {
    const numbers = numbersOf(column);
    return statistic(
      column.variable.type === "time" ? numbers.map((t) => t / 1000) : numbers,
      groups,
    );
  },
});

/** Picks one of each group's known values. It is replaced by each later one that passes a test. */
const pick = (label: string, replaces: (known: number, row: number) => boolean): Definition => ({
  label,
  types: ANY,
  compute({ data }, { codes, count }) {
    const [picked, known] = [new Int32Array(count).fill(-1), new Int32Array(count)];
    const defined = definedMask(data);
    for (let row = 0; row < codes.length; row++) {
      if (defined[row] && replaces(++known[codes[row]], row)) picked[codes[row]] = row;
    }
    return takeRows([data], picked)[0];
  },
});

const counting = (label: string, compute: Definition["compute"]): Definition => {
  return { label, types: ANY, result: "numeric", compute };
};

/** The number of rows in each group, or of those in `mask`. */
export function countRows({ codes, count, sizes }: Groups, mask?: Uint8Array): Float64Array {
  if (!mask) return Float64Array.from(sizes);
  const counts = new Int32Array(count);
  for (let row = 0; row < codes.length; row++) counts[codes[row]] += mask[row];
  return Float64Array.from(counts);
}

function countDistinct({ variable, data }: StoredColumn, groups: Groups): Float64Array {
  const keys =
    data instanceof Int32Array ? { codes: data, count: variable.values.length } : keysOf(data);
  const counts = new Float64Array(groups.count);
  for (const row of firstRows(combineKeys(groups, keys))) if (row >= 0) counts[groups.codes[row]]++;
  return counts;
}

function concatenate(column: StoredColumn, groups: Groups): ColumnData {
  const read = readAsText(column);
  const { offsets, rows } = groups.buckets();
  const textOf = (group: number) =>
    Array.from(rows.subarray(offsets[group], offsets[group + 1]), read)
      .filter(Boolean)
      .join(" ");
  return encodeTexts(Array.from({ length: groups.count }, (_, group) => textOf(group)));
}

export const AGGREGATES: Readonly<Record<Aggregate, Definition>> = {
  mean: location("Mean", mean),
  median: location("Median", quantile(0.5)),
  q1: location("Q1", quantile(0.25)),
  q3: location("Q3", quantile(0.75)),
  min: location("Min. value", lowest),
  max: location("Max. value", highest),
  mode: {
    label: "Mode",
    types: [...ORDERED, "categorical"],
    compute(column, groups) {
      const modes = mode(numbersOf(column), groups);
      return column.data instanceof Int32Array
        ? Int32Array.from(modes, (m) => (m >= 0 ? m : -1))
        : modes;
    },
  },
  std: spread("Standard deviation", (values, groups) => variance(values, groups).map(Math.sqrt)),
  variance: spread("Variance", variance),
  sum: { ...location("Sum", sum), types: ["numeric"] },
  concatenate: { label: "Concatenate", types: ANY, result: "text", compute: concatenate },
  span: spread("Span", (values, groups) => {
    const lows = lowest(values, groups);
    return highest(values, groups).map((high, group) => high - lows[group]);
  }),
  first: pick("First value", (known) => known === 1),
  last: pick("Last value", () => true),
  random: pick("Random value", (known, row) => randomAt(0, row) * known < 1),
  countDefined: counting("Count defined", ({ data }, groups) =>
    countRows(groups, definedMask(data)),
  ),
  count: counting("Count", (_, groups) => countRows(groups)),
  proportionDefined: counting("Proportion defined", ({ data }, groups) => {
    const sizes = countRows(groups);
    return countRows(groups, definedMask(data)).map((known, group) => known / sizes[group]);
  }),
  countDistinct: counting("Count distinct", countDistinct),
};
