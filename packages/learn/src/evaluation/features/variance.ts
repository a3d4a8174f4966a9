import type { Entries } from "./entries.js";

/** Below this share of the total, an unexplained sum of squares is rounding error. */
const ROUNDING = 1e-13;

/** The mean of a column's known values, and their squared deviations from it, summed. */
export function spreadOf({ values }: Entries, length: number): { mean: number; squares: number } {
  const zeros = length - values.length;
  // Measuring from one of the values gives a constant column a spread of exactly zero.
  const origin = zeros > 0 ? 0 : (values.find((value) => !Number.isNaN(value)) ?? 0);
  let [known, total] = [zeros, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    known++;
    total += values[i] - origin;
  }
  const mean = origin + total / (known || 1);
  let squares = zeros * mean * mean;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2 || 0;
  return { mean, squares };
}

function fStatistic(explained: number, total: number, terms: number, rows: number): number {
  if (total === 0 || terms < 1) return 0;
  if (rows - terms - 1 < 1) return NaN;
  if (total - explained < ROUNDING * total) return Infinity;
  return explained / terms / ((total - explained) / (rows - terms - 1));
}

/** The F of a one-way analysis of variance. A missing number counts as the mean. */
export function anova(entries: Entries, groups: Float64Array, sizes: Float64Array): number {
  const { values, rows } = entries;
  const { mean, squares } = spreadOf(entries, groups.length);
  // Sparse columns start from all zeros, and each entry then replaces one.
  const zero = rows ? -mean : 0;
  const deviations = sizes.map((size) => size * zero);
  for (let i = 0; i < values.length; i++) {
    deviations[groups[rows ? rows[i] : i]] += (values[i] - mean || 0) - zero;
  }
  const between = deviations.reduce((sum, d, g) => (sizes[g] ? sum + (d * d) / sizes[g] : sum), 0);
  return fStatistic(between, squares, sizes.filter(Boolean).length - 1, groups.length);
}

/** The F of a straight line through a feature and a target. A missing number counts as the mean. */
export function lineFit(
  entries: Entries,
  target: Float64Array,
  targetSpread: ReturnType<typeof spreadOf>,
): number {
  const { values, rows } = entries;
  const { mean, squares } = spreadOf(entries, target.length);
  if (squares === 0) return 0;
  // The target's deviations sum to zero, so the zeros of a sparse column need no visit.
  const zero = rows ? -mean : 0;
  let product = 0;
  for (let i = 0; i < values.length; i++) {
    product += ((values[i] - mean || 0) - zero) * (target[rows ? rows[i] : i] - targetSpread.mean);
  }
  return fStatistic(product ** 2 / squares, targetSpread.squares, 1, target.length);
}
