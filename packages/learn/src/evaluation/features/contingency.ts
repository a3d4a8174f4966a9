import type { Variable } from "@kumquat/table";
import { binOf, equalFrequencyCuts } from "../../learners/numeric/bins.js";
import type { Entries } from "./entries.js";

const BINS = 4;

/** For each value of a feature that occurs, the number of rows in each class. */
export type Contingency = readonly Float64Array[];

const sum = (counts: ArrayLike<number>) => Array.from(counts).reduce((a, b) => a + b, 0);

/** Counts the rows where the feature is known. A numeric feature is cut into bins first. */
export function contingencyOf(
  variable: Variable,
  { values, rows }: Entries,
  classes: Float64Array,
  classSizes: Float64Array,
): Contingency {
  const omitted = classes.length - values.length;
  const cuts =
    variable.type === "categorical" ? undefined : equalFrequencyCuts(values, BINS, omitted);
  const groupOf = (value: number) => (cuts ? binOf(cuts, value) : value);
  const length = cuts ? cuts.length + 1 : variable.values.length;
  const counts = Array.from({ length }, () => new Float64Array(classSizes.length));
  const zeros = rows && counts[groupOf(0)];
  zeros?.set(classSizes);
  for (let i = 0; i < values.length; i++) {
    const code = classes[rows ? rows[i] : i];
    if (zeros) zeros[code]--;
    if (!Number.isNaN(values[i])) counts[groupOf(values[i])][code]++;
  }
  return counts.filter((row) => sum(row) > 0);
}

const classTotals = (table: Contingency) =>
  table[0].map((_, code) => sum(table.map((row) => row[code])));

function shares(counts: ArrayLike<number>): number[] {
  const total = sum(counts);
  return Array.from(counts, (count) => count / total);
}

const entropy = (counts: ArrayLike<number>) =>
  sum(shares(counts).map((p) => (p > 0 ? -p * Math.log2(p) : 0)));

const impurity = (counts: ArrayLike<number>) => 1 - sum(shares(counts).map((p) => p * p));

/** How much knowing the feature lowers a measure of disorder, among the rows where it is known. */
function decrease(table: Contingency, disorder: typeof entropy): number {
  if (table.length < 2) return 0;
  const totals = classTotals(table);
  const after = sum(table.map((row) => sum(row) * disorder(row)));
  return Math.max(0, disorder(totals) - after / sum(totals));
}

export const informationGain = (table: Contingency): number => decrease(table, entropy);

export const gainRatio = (table: Contingency): number =>
  informationGain(table) / (entropy(table.map(sum)) || 1);

export const giniDecrease = (table: Contingency): number => decrease(table, impurity);

/** Pearson's statistic. */
export function chiSquared(table: Contingency): number {
  if (table.length < 2) return 0;
  const classShares = shares(classTotals(table));
  const terms = table.flatMap((row) => {
    const size = sum(row);
    return classShares.map((p, code) => (p > 0 ? (row[code] - size * p) ** 2 / (size * p) : 0));
  });
  return sum(terms);
}
