import { clusterHierarchy, computeDistances, orderLeaves, type WorkOptions } from "@kumquat/learn";
import type { Table } from "@kumquat/table";

/** Where two branches meet. Places are those of the heat map, and heights run from 0 to 1. */
export interface Fork {
  /** The place and the height of the top of each branch. */
  readonly a: readonly [place: number, height: number];
  readonly b: readonly [place: number, height: number];
  readonly height: number;
  /** The first and the last place below it. */
  readonly span: readonly [number, number];
}

/** Turning the branches so that neighbours are alike takes cubic time. */
const MOST_ORDERED = 1000;

/** Ward's tree of a table's rows or columns: their order, and its forks, counted from `offset`. */
export function treeOf(
  table: Table,
  between: "rows" | "columns",
  offset: number,
  work: WorkOptions,
) {
  const distances = computeDistances(table, { between }, work);
  const plain = clusterHierarchy(distances, "ward", work);
  const tree = plain.size <= MOST_ORDERED ? orderLeaves(plain, distances, work) : plain;
  const { size, left, right, heights, starts, counts, order } = tree;
  const highest = heights[heights.length - 1] || 1;
  const places = Float64Array.from(starts, (start) => start + offset);
  const forks: Fork[] = [];
  const topOf = (node: number) => [places[node], heights[node] / highest] as const;
  for (let node = size; node < left.length; node++) {
    const span = [places[node], places[node] + counts[node] - 1] as const;
    places[node] = (places[left[node]] + places[right[node]]) / 2;
    forks.push({ a: topOf(left[node]), b: topOf(right[node]), height: topOf(node)[1], span });
  }
  return { order, forks };
}
