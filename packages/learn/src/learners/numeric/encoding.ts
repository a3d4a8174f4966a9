import { isSparse, sparseEntries, type Table, type Variable } from "@kumquat/table";
import { tooLarge } from "../contract/training-data.js";
import { moments } from "./moments.js";

export { encode, encodeSparse } from "./encode.js";

/** How features become the columns of a matrix, as fitted on training data. It is plain data. */
export interface Encoding {
  readonly features: readonly Variable[];
  /** Feature `i` has the columns from `starts[i]` up to `starts[i + 1]`: one for each category. */
  readonly starts: Int32Array;
  readonly width: number;
  /** Each column's mean before scaling. It stands in for missing and infinite values. */
  readonly means: Float64Array;
  /** Each column's standard deviation before scaling, over all rows once the gaps are filled. */
  readonly deviations: Float64Array;
  /** Each column's lowest and highest value before scaling. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** A column holds `(value - shift) / scale`. */
  readonly shifts: Float64Array;
  readonly scales: Float64Array;
  readonly sparse: boolean;
}

/** What {@link fitEncoding} takes. */
export interface EncodingOptions {
  /** The columns to encode. The default is all features that are not text. */
  readonly features?: readonly Variable[];
  /** Gives columns mean 0 and deviation 1. In a sparse matrix, zeros stay zero. */
  readonly standardize?: boolean;
  /** By default, the matrix is sparse if the table has sparse columns or very many categories. */
  readonly sparse?: boolean;
}

function columnsOf(table: Table, { name, type, values }: Variable) {
  const { data } = table.column(name);
  if (type === "categorical") {
    const counts = new Float64Array(values.length);
    const codes = table.codes(name);
    for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) counts[codes[row]]++;
    const known = counts.reduce((sum, count) => sum + count, 0);
    return Array.from(known > 0 ? counts : [], (count) => ({
      mean: count / known,
      deviation: Math.sqrt((count * (1 - count / known)) / table.length),
      low: 0,
      high: 1,
    }));
  }
  const numbers = isSparse(data) ? sparseEntries(data).values : table.numbers(name);
  const column = moments(numbers, table.length - numbers.length, table.length);
  if (column && !Number.isFinite(column.deviation)) throw tooLarge(name);
  return column ? [column] : [];
}

/** Plans a matrix: categories become indicators, gaps the mean, and empty columns are dropped. */
export function fitEncoding(table: Table, options: EncodingOptions = {}): Encoding {
  const features = options.features ?? table.domain.features.filter((v) => v.type !== "text");
  const parts = features.map((feature) => columnsOf(table, feature));
  const starts = new Int32Array(features.length + 1);
  parts.forEach((part, index) => (starts[index + 1] = starts[index] + part.length));
  const columns = parts.flat();
  const width = columns.length;
  const sparse =
    options.sparse ??
    (width > 100 + 5 * features.length || features.some(({ name }) => table.isSparse(name)));
  const means = Float64Array.from(columns, ({ mean }) => mean);
  const deviations = Float64Array.from(columns, ({ deviation }) => deviation);
  const lows = Float64Array.from(columns, ({ low }) => low);
  const highs = Float64Array.from(columns, ({ high }) => high);
  const shifts = new Float64Array(width);
  const scales = deviations.map((deviation) => (options.standardize && deviation) || 1);
  features.forEach(({ name, type }, index) => {
    const keepsZeros = sparse && (type === "categorical" || table.isSparse(name));
    if (!options.standardize || keepsZeros) return;
    shifts.set(means.subarray(starts[index], starts[index + 1]), starts[index]);
  });
  return { features, starts, width, means, deviations, lows, highs, shifts, scales, sparse };
}

/** The name of each column of the matrix: the feature's, or `feature=category`. */
export function encodedNames({ features, starts }: Encoding): string[] {
  return features.flatMap(({ name, type, values }, index) => {
    if (starts[index] === starts[index + 1]) return [];
    return type === "categorical" ? values.map((value) => `${name}=${value}`) : [name];
  });
}

/**
 * Standardizes all but the sparse columns. Those share a unit, and standardizing them would make
 * the rarest words count the most.
 */
export function fitScaledEncoding(table: Table, sparse?: boolean): Encoding {
  const encoding = fitEncoding(table, { standardize: true, sparse });
  const { features, starts, scales } = encoding;
  features.forEach(({ name }, index) => {
    if (table.isSparse(name)) scales.fill(1, starts[index], starts[index + 1]);
  });
  return encoding;
}
