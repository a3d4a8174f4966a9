import type { Table } from "@kumquat/table";
import { workContext, type WorkOptions } from "../../learners/contract/context.js";
import { encode } from "../../learners/numeric/encoding.js";
import { createRandom } from "../../learners/numeric/random.js";
import { differences } from "../distances/kernels.js";
import type { KMeans } from "./k-means.js";

/** How well rows fit their clusters, from -1 to 1. */
export interface Silhouette {
  /** NaN if all the scored rows are in one cluster. */
  readonly mean: number;
  /** Each row's score. Absent if only a sample was scored. */
  readonly rows?: Float64Array;
}

/** Scores the table that clusters were fitted on, or a seeded sample of `most` of its rows. */
export function kMeansSilhouette(
  table: Table,
  model: KMeans,
  most: number,
  work: WorkOptions = {},
): Silhouette {
  const { progress } = workContext(work, () => undefined);
  const { k } = model;
  const sampled = table.length > most;
  const all = model.labels.map((_, row) => row);
  const rows = sampled ? createRandom(0).shuffle(all).slice(0, most) : all;
  const labels = rows.map((row) => model.labels[row]);
  const kernel = differences(encode(model.encoding, sampled ? table.take(rows) : table), "squared");

  const sizes = new Int32Array(k);
  const sums = new Float64Array(rows.length * k);
  const squares = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row++) {
    progress((row / rows.length) ** 2);
    sizes[labels[row]]++;
    kernel(row, squares);
    for (let other = 0; other < row; other++) {
      const distance = Math.sqrt(squares[other]);
      sums[row * k + labels[other]] += distance;
      sums[other * k + labels[row]] += distance;
    }
  }
  const scores = Float64Array.from(labels, (own, row) => {
    let nearest = Infinity;
    sizes.forEach((size, cluster) => {
      if (cluster !== own && size > 0) nearest = Math.min(nearest, sums[row * k + cluster] / size);
    });
    const within = sums[row * k + own] / (sizes[own] - 1);
    return sizes[own] === 1 ? 0 : (nearest - within) / Math.max(nearest, within);
  });
  const mean = scores.reduce((sum, score) => sum + score, 0) / scores.length;
  return sampled ? { mean } : { mean, rows: scores };
}
