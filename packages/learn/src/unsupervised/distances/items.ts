import { UserError } from "@kumquat/core";
import { quotedNames } from "@kumquat/table";
import type { Table, Variable } from "@kumquat/table";
import { encode, fitEncoding, type Encoding } from "../../learners/numeric/encoding.js";
import type { Matrix } from "../../learners/numeric/matrix.js";
import { transpose } from "../vectors.js";

/** What a metric is asked to compare. */
export interface Comparison {
  readonly table: Table;
  /** Those that have values, and that the metric can use. */
  readonly features: readonly Variable[];
  readonly between: "rows" | "columns";
  readonly normalize: boolean;
  warn(text: string): void;
}

export const isNumber = ({ type }: Variable): boolean => type !== "categorical";

/** The numeric features as they are, with gaps filled by the mean. */
export function numericEncoding({ table, features }: Comparison): Encoding {
  return fitEncoding(table, { features: features.filter(isNumber) });
}

/** A matrix of the caller's own, with a row for each item. */
export function itemMatrix(comparison: Comparison, encoding = numericEncoding(comparison)): Matrix {
  const matrix = encode(encoding, comparison.table);
  return comparison.between === "rows" ? matrix : transpose(matrix);
}

export const namesOf = (variables: readonly Variable[]): string =>
  quotedNames(variables.map(({ name }) => name));

/** The features that pass a test. The others are named in a warning, or in an error if none pass. */
export function keepFeatures(
  features: readonly Variable[],
  test: (feature: Variable) => boolean,
  reason: string,
  warn: (text: string) => void,
): Variable[] {
  const kept = features.filter(test);
  const others = namesOf(features.filter((feature) => !test(feature)));
  if (kept.length === 0) throw new UserError(`${reason}, so no feature is left to compare by.`);
  if (kept.length < features.length) warn(`${reason}. Left out: ${others}.`);
  return kept;
}
