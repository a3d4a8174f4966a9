import jStat from "jstat";
import { total } from "./counts.js";
import type { Moments } from "./moments.js";

/** A test of whether groups differ. */
export interface Significance {
  readonly test: "t" | "anova" | "chi-squared";
  readonly statistic: number;
  readonly freedom: readonly number[];
  readonly p: number;
  /** From 0 to 1: the share of variance explained, or the square of Cramér's V. */
  readonly effect: number;
  /** Some expected counts are below 5. */
  readonly rough?: boolean;
}

const upperTailOfF = (f: number, top: number, bottom: number) =>
  jStat.ibeta(bottom / (bottom + top * f), bottom / 2, top / 2);

const ifDefined = (result: Significance) =>
  Number.isFinite(result.statistic + result.p) ? result : undefined;

/** Welch's t-test for two groups, and one-way ANOVA for more. Nothing, where neither is defined. */
export function compareMeans(all: readonly Moments[]): Significance | undefined {
  const groups = all.filter(({ count }) => count > 0);
  const rows = total(groups.map(({ count }) => count));
  const grand = total(groups.map(({ count, mean }) => (count / rows) * mean));
  const within = total(groups.map(({ squares }) => squares));
  const between = total(groups.map(({ count, mean }) => count * (mean - grand) ** 2));
  if (groups.length < 2 || !(within > 0 && within < Infinity)) return undefined;
  const effect = between / (between + within);
  if (groups.length > 2) {
    const [top, bottom] = [groups.length - 1, rows - groups.length];
    const statistic = between / top / (within / bottom);
    const p = upperTailOfF(statistic, top, bottom);
    return ifDefined({ test: "anova", statistic, freedom: [top, bottom], p, effect });
  }
  if (groups.some(({ count }) => count < 2)) return undefined;
  const errors = groups.map(({ count, squares }) => squares / (count - 1) / count);
  const error = total(errors);
  const freedom = 1 / total(errors.map((own, i) => (own / error) ** 2 / (groups[i].count - 1)));
  const statistic = (groups[0].mean - groups[1].mean) / Math.sqrt(error);
  const p = upperTailOfF(statistic ** 2, 1, freedom);
  return ifDefined({ test: "t", statistic, freedom: [freedom], p, effect });
}

/** Pearson's test of independence, without a correction for continuity. */
export function compareCounts(table: readonly (readonly number[])[]): Significance | undefined {
  const rows = table.filter((row) => total(row) > 0);
  const columnSums = (rows[0] ?? []).map((_, column) => total(rows.map((row) => row[column])));
  const columns = columnSums.filter((sum) => sum > 0).length;
  if (rows.length < 2 || columns < 2) return undefined;
  const all = total(columnSums);
  let [statistic, rough] = [0, false];
  for (const row of rows) {
    const share = total(row) / all;
    for (const [column, sum] of columnSums.entries()) {
      if (sum === 0) continue;
      statistic += (row[column] - share * sum) ** 2 / (share * sum);
      rough ||= share * sum < 5;
    }
  }
  const freedom = (rows.length - 1) * (columns - 1);
  const p = Math.max(0, 1 - jStat.chisquare.cdf(statistic, freedom));
  const effect = statistic / all / (Math.min(rows.length, columns) - 1);
  return ifDefined({ test: "chi-squared", statistic, freedom: [freedom], p, effect, rough });
}

export function describeTest({ test, statistic, freedom, p, rough }: Significance): string {
  const name = { t: "Welch's t", anova: "ANOVA: F", "chi-squared": "χ²" }[test];
  const degrees = freedom.map((each) => +each.toFixed(1)).join(", ");
  const chance = p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`;
  const value = statistic.toFixed(2).replace("-", "−");
  return `${name}(${degrees}) = ${value}, ${chance}${rough ? " (rough: some counts are small)" : ""}`;
}
