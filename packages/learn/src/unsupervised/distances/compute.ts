import { UserError } from "@kumquat/core";
import { counted, sharedArray, type Table, type Variable } from "@kumquat/table";
import { workContext, type WorkOptions } from "../../learners/contract/context.js";
import { countGaps, usableFeatures } from "../features.js";
import { correlation, cosine, jaccard } from "./angles.js";
import { mahalanobis, summedCosts } from "./differences.js";
import { isNumber, keepFeatures, type Comparison } from "./items.js";
import type { Kernel } from "./kernels.js";
import { checkDistanceSize, rowStart, type Distances } from "./matrix.js";

/** A definition of distance. */
export type Metric =
  | "euclidean"
  | "manhattan"
  | "cosine"
  | "jaccard"
  | "hamming"
  | "mahalanobis"
  | "pearson"
  | "pearson-absolute"
  | "spearman"
  | "spearman-absolute";

/** What {@link computeDistances} takes. */
export interface DistanceOptions {
  /** The default is Euclidean. */
  readonly metric?: Metric;
  /** For Euclidean and Manhattan distance: gives each dense numeric column the same weight. */
  readonly normalize?: boolean;
  /** The default is rows. */
  readonly between?: Distances["between"];
}

const KERNELS: Record<Metric, (comparison: Comparison) => Kernel> = {
  euclidean: (comparison) => summedCosts(comparison, "squared"),
  manhattan: (comparison) => summedCosts(comparison, "absolute"),
  hamming: (comparison) => summedCosts(comparison, "unequal"),
  cosine,
  jaccard,
  mahalanobis,
  pearson: (comparison) => correlation(comparison, false, false),
  "pearson-absolute": (comparison) => correlation(comparison, false, true),
  spearman: (comparison) => correlation(comparison, true, false),
  "spearman-absolute": (comparison) => correlation(comparison, true, true),
};

function isFlag(table: Table, { name, type, values }: Variable): boolean {
  if (type === "categorical") return values.length === 2;
  const zeroOrOne = (value: number) => value === 0 || value === 1 || Number.isNaN(value);
  return table.isSparse(name) || table.numbers(name).every(zeroOrOne);
}

function featuresFor(
  table: Table,
  metric: Metric,
  between: Distances["between"],
  warn: (text: string) => void,
): Variable[] {
  const hasValues = (feature: Variable) => countGaps(table, [feature]) < table.length;
  const known = keepFeatures(usableFeatures(table, 1), hasValues, "Features have no values", warn);
  if (metric === "jaccard") {
    const reason = "Jaccard distance takes only two categories, 0 and 1, or sparse columns";
    return keepFeatures(known, (feature) => isFlag(table, feature), reason, warn);
  }
  if (between === "columns") {
    return keepFeatures(known, isNumber, "Only numeric columns can be compared", warn);
  }
  if (["euclidean", "manhattan", "hamming"].includes(metric)) return known;
  return keepFeatures(known, isNumber, "This metric takes only numeric features", warn);
}

/** The distances between a table's rows, or its features. `warn` hears of what was left out. */
export function computeDistances(
  table: Table,
  options: DistanceOptions = {},
  work: WorkOptions & { warn?(text: string): void } = {},
): Distances {
  const { metric = "euclidean", normalize = false, between = "rows" } = options;
  const { progress, warn } = workContext(work, (text) => work.warn?.(text));
  if (between === "rows") checkDistanceSize(table.length, between);
  const features = featuresFor(table, metric, between, warn);
  const size = between === "rows" ? table.length : features.length;
  checkDistanceSize(size, between);
  const gaps = countGaps(table, features);
  if (gaps > 0) {
    warn(`Estimated from the rest of the column: ${counted(gaps, "missing or infinite value")}.`);
  }

  const kernel = KERNELS[metric]({ table, features, between, normalize, warn });
  const values = sharedArray(Float64Array, rowStart(size));
  for (let item = 1; item < size; item++) {
    progress((item / size) ** 2);
    const out = values.subarray(rowStart(item), rowStart(item + 1));
    kernel(item, out);
    for (let other = 0; other < item; other++) {
      if (out[other] < Infinity) continue;
      throw new UserError("The values are too large to compute distances with. Scale them down.");
    }
  }
  const labels = between === "columns" ? { labels: features.map(({ name }) => name) } : {};
  return { kind: "distances", size, values, between, data: table, ...labels };
}
