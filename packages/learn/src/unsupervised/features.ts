import { UserError } from "@kumquat/core";
import { counted, isSparse, sparseEntries, type Table, type Variable } from "@kumquat/table";
import { fitEncoding, type Encoding } from "../learners/numeric/encoding.js";

/** The features that can be computed with. Throws if there are none, or too few rows. */
export function usableFeatures(table: Table, leastRows: number): Variable[] {
  const features = table.domain.features.filter(({ type }) => type !== "text");
  if (features.length === 0) {
    throw new UserError(
      "The data has no numeric or categorical features. Make some columns features in " +
        "Select Columns, or turn text into numbers with Bag of Words.",
    );
  }
  if (table.length < leastRows) {
    const needed = counted(leastRows, "row");
    throw new UserError(`This needs at least ${needed}, and the data has ${table.length}.`);
  }
  return features;
}

/** An encoding that centres what it can, and scales the features that `scaled` accepts. */
export function centredEncoding(
  table: Table,
  features: readonly Variable[],
  scaled: (feature: Variable) => boolean,
): Encoding {
  const encoding = fitEncoding(table, { features, standardize: true });
  const { starts, scales, deviations } = encoding;
  if (encoding.width === 0) throw new UserError("All the features' values are missing.");
  if (deviations.every((deviation) => deviation === 0)) {
    throw new UserError(
      "Every feature is constant, so the rows do not differ. Add other features.",
    );
  }
  features.forEach((feature, index) => {
    if (!scaled(feature)) scales.fill(1, starts[index], starts[index + 1]);
  });
  return encoding;
}

/** An encoding to keep in a transform's parameters. Its features are the transform's inputs. */
export type StoredEncoding = Omit<Encoding, "features">;

export const storeEncoding = ({ features: _, ...rest }: Encoding): StoredEncoding => rest;

export const restoreEncoding = (stored: StoredEncoding, inputs: Table): Encoding => ({
  ...stored,
  features: inputs.domain.variables,
});

/** Calls `visit` for each row in which a column is missing or infinite. */
export function eachGap(table: Table, name: string, visit: (row: number) => void): void {
  const { data } = table.column(name);
  if (data instanceof Int32Array) {
    for (let row = 0; row < data.length; row++) if (data[row] < 0) visit(row);
  } else if (isSparse(data)) {
    const { rows, values } = sparseEntries(data);
    for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) visit(rows[i]);
  } else {
    const values = table.numbers(name);
    for (let row = 0; row < values.length; row++) if (!Number.isFinite(values[row])) visit(row);
  }
}

/** The number of missing and infinite values in these columns. */
export function countGaps(table: Table, features: readonly Variable[]): number {
  let gaps = 0;
  for (const { name } of features) eachGap(table, name, () => gaps++);
  return gaps;
}

/** The summed population variances of an encoding's columns, as scaled. */
export function totalVariance({ deviations, scales }: Encoding): number {
  return deviations.reduce((sum, deviation, column) => sum + (deviation / scales[column]) ** 2, 0);
}
