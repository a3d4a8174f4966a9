import { UserError } from "@kumquat/core";
import { counted, isSparse, Variable, type SparseBlock } from "@kumquat/table";
import type { Matrix } from "../../learners/numeric/matrix.js";
import { dot, rowValues, sum } from "../vectors.js";
import { itemMatrix, type Comparison } from "./items.js";
import { products, type Kernel } from "./kernels.js";

const perRow = (matrix: Matrix, measure: (values: Float64Array) => number) =>
  Float64Array.from({ length: matrix.rows }, (_, row) => measure(rowValues(matrix, row)));

const clamp = (cosine: number) => Math.max(-1, Math.min(1, cosine));

function warnOfZeros(lengths: Float64Array, { between, warn }: Comparison, problem: string): void {
  const count = lengths.filter((length) => length === 0).length;
  if (count > 0) warn(`In ${counted(count, between.slice(0, -1))}, ${problem}.`);
}

export function cosine(comparison: Comparison): Kernel {
  const matrix = itemMatrix(comparison);
  const squares = perRow(matrix, (values) => dot(values, values));
  warnOfZeros(squares, comparison, "all values are 0, so the distance to any other is taken as 1");
  const lengths = squares.map((square) => Math.sqrt(square) || Infinity);
  return products(matrix, (product, a, b) => 1 - clamp(product / lengths[a] / lengths[b]));
}

/** Replaces values by their ranks, counted from the rank of 0 so that a sparse row stays sparse. */
function rank(values: Float64Array, width: number): void {
  const zeros = width - values.length;
  const order = Int32Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const negatives = values.filter((value) => value < 0).length;
  const origin = negatives + (zeros - 1) / 2;
  for (let first = 0, end = 0; first < order.length; first = end) {
    const value = values[order[first]];
    while (end < order.length && values[order[end]] === value) end++;
    const shared = (first + end - 1) / 2 + (value > 0 ? zeros : 0) - origin;
    for (let i = first; i < end; i++) values[order[i]] = shared;
  }
}

export function correlation(comparison: Comparison, ranked: boolean, absolute: boolean): Kernel {
  const matrix = itemMatrix(comparison);
  const { width } = matrix;
  if (width < 2) {
    const across = comparison.between === "rows" ? "numeric features" : "rows";
    throw new UserError(`A correlation needs at least 2 ${across}. Choose another metric.`);
  }
  const means = perRow(matrix, (values) => {
    if (ranked) rank(values, width);
    if (values.length < width) return sum(values) / width;
    // A full row is centred in place, which is more precise, and exact if it is constant.
    const first = values[0];
    const mean = first + values.reduce((total, value) => total + (value - first), 0) / width;
    for (let i = 0; i < width; i++) values[i] -= mean;
    return 0;
  });
  const squares = perRow(matrix, (values) => dot(values, values));
  const spreads = squares.map((square, row) => Math.sqrt(square - width * means[row] ** 2) || 0);
  warnOfZeros(spreads, comparison, "all values are equal, so the correlation is taken as 0");
  return products(matrix, (product, a, b) => {
    const rho = clamp(
      (product - width * means[a] * means[b]) / (spreads[a] * spreads[b] || Infinity),
    );
    return absolute ? 1 - Math.abs(rho) : (1 - rho) / 2;
  });
}

/** A gap counts as present by the share of its column that is. */
export function jaccard(comparison: Comparison): Kernel {
  const { table, features } = comparison;
  const blocks = new Map<SparseBlock, SparseBlock>();
  const present = (values: Float64Array) =>
    values.map((value) => (Number.isFinite(value) ? +(value !== 0) : NaN));
  const flags = table.withAllColumns(
    features.map(({ name }) => {
      const { data } = table.column(name);
      const variable = Variable.numeric(name);
      if (!isSparse(data)) return { variable, data: present(table.numbers(name)) };
      if (!blocks.has(data.block))
        blocks.set(data.block, { ...data.block, values: present(data.block.values) });
      return { variable, data: { ...data, block: blocks.get(data.block) ?? data.block } };
    }),
  );
  const matrix = itemMatrix({ ...comparison, table: flags, features: flags.domain.variables });
  const sizes = perRow(matrix, sum);
  return products(matrix, (shared, a, b) => {
    const union = sizes[a] + sizes[b] - shared;
    return union > 0 ? Math.max(0, 1 - shared / union) : 0;
  });
}
