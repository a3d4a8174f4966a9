import { UserError } from "@kumquat/core";
import type { Table, Variable } from "@kumquat/table";
import { eachGap } from "../features.js";
import { fitPca, pcaVariables } from "../pca/pca.js";
import { itemMatrix, namesOf, numericEncoding, type Comparison } from "./items.js";
import { categoryMismatches, differences, type Cost, type Kernel } from "./kernels.js";

const MOST_WHITENED = 1000;

function median(values: Float64Array): number {
  const middle = (values.sort().length - 1) / 2;
  return (values[Math.floor(middle)] + values[Math.ceil(middle)]) / 2;
}

/** The median, and the median distance from it. A sparse column's are taken to be 0. */
function robustSpread(table: Table, name: string): [centre: number, spread: number] {
  if (table.isSparse(name)) return [0, 0];
  const known = table.numbers(name).filter(Number.isFinite);
  const centre = median(known);
  return [centre, median(known.map((value) => Math.abs(value - centre)))];
}

/**
 * Sums a cost over the features. A missing number counts as its column's centre, plus the cost of
 * the column's spread, which for squares makes the result the expected one.
 */
export function summedCosts(comparison: Comparison, cost: Cost): Kernel {
  const { table, features, between, warn } = comparison;
  const encoding = numericEncoding(comparison);
  const { means, deviations, shifts, scales } = encoding;
  const penalties = new Float64Array(between === "rows" ? table.length : encoding.width);
  const flat: Variable[] = [];
  const normalize = comparison.normalize && cost !== "unequal";
  encoding.features.forEach((feature, column) => {
    const gaps: number[] = [];
    eachGap(table, feature.name, (row) => gaps.push(row));
    let spread = (deviations[column] ** 2 * table.length) / (table.length - gaps.length);
    if (cost === "absolute") [means[column], spread] = robustSpread(table, feature.name);
    if (normalize && !table.isSparse(feature.name)) {
      // Two rows picked at random then differ by about 1 in each column.
      const unit = cost === "squared" ? Math.sqrt(2 * spread) : 2 * spread;
      if (unit === 0 && deviations[column] > 0) flat.push(feature);
      [shifts[column], scales[column], spread] = [means[column], unit || Infinity, unit && 0.5];
    }
    if (cost === "unequal") return;
    for (const row of gaps) penalties[between === "rows" ? row : column] += spread;
  });
  if (flat.length > 0) {
    warn(
      `Most values of ${namesOf(flat)} are the same, so they cannot be normalized and count ` +
        `for nothing. Turn normalizing off to use them.`,
    );
  }
  if (normalize && features.some(({ name }) => table.isSparse(name))) {
    warn("Sparse columns are not normalized. For word counts, cosine distance usually suits best.");
  }

  const numbers = differences(itemMatrix(comparison, encoding), cost);
  const categories = features
    .filter(({ type }) => type === "categorical")
    .map(({ name, values }) => categoryMismatches(table.codes(name), values.length));
  const compared = between === "rows" ? features.length : table.length;
  return (item, out) => {
    numbers(item, out);
    for (const add of categories) add(item, out);
    for (let other = 0; other < item; other++) {
      const total = out[other] + penalties[item] + penalties[other];
      out[other] =
        cost === "squared" ? Math.sqrt(total) : cost === "absolute" ? total : total / compared;
    }
  };
}

/** Euclidean distance between principal components that each have a variance of 1. */
export function mahalanobis(comparison: Comparison): Kernel {
  const { table, features, warn } = comparison;
  const width = features.length;
  if (comparison.between === "columns") {
    throw new UserError("Mahalanobis distance compares only rows. Choose another metric.");
  }
  if (width > MOST_WHITENED || table.length <= width + 1) {
    throw new UserError(
      `Mahalanobis distance needs at most ${MOST_WHITENED} features, and at least two more rows ` +
        `than features. The data has ${width} and ${table.length}. Reduce the features with PCA.`,
    );
  }
  const numbers = table.select(features.map(({ name }) => name));
  const pca = fitPca(numbers, { components: width, normalize: true });
  if (pca.axes.length < width) {
    warn(`Features are constant or collinear, so ${pca.axes.length} of ${width} dimensions count.`);
  }
  const axes = pca.axes.map((axis, i) => axis.map((value) => value / Math.sqrt(pca.variances[i])));
  const whitened = pcaVariables({ ...pca, axes });
  const scores = { table: numbers.transform(whitened), features: whitened, normalize: false };
  return summedCosts({ ...comparison, ...scores }, "squared");
}
