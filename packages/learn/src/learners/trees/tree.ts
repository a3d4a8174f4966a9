import type { Table } from "@kumquat/table";
import { sparsePart } from "../numeric/sparse.js";

/** A grown tree, with an entry for each node in each array. The root is node 0. */
export interface Tree {
  /** The index of the feature that a node splits on, or -1 in a leaf. */
  readonly features: Int32Array;
  /** Numbers up to it go to the first child. It is NaN for categories. */
  readonly thresholds: Float64Array;
  /** A node's children follow one another. */
  readonly firstChildren: Int32Array;
  /** The child with the most rows, which also takes missing values and unseen categories. */
  readonly largestChildren: Int32Array;
  /** Where a node's list starts in `routes`. */
  readonly routeStarts: Int32Array;
  /** For each split on categories: their number, their codes in order, and then their children. */
  readonly routes: Int32Array;
  /** The number of training rows. */
  readonly sizes: Int32Array;
  /** The Gini index or the variance. */
  readonly impurities: Float64Array;
  /** The shares of the classes, or the mean, node after node. */
  readonly values: Float64Array;
}

/** The child of a node that a value leads to. */
function childOf(tree: Tree, node: number, value: number): number {
  if (!Number.isFinite(value)) return tree.largestChildren[node];
  const threshold = tree.thresholds[node];
  if (!Number.isNaN(threshold)) return tree.firstChildren[node] + (value <= threshold ? 0 : 1);
  const { routes } = tree;
  const count = routes[tree.routeStarts[node]];
  let low = tree.routeStarts[node] + 1;
  for (let high = low + count - 1; low <= high;) {
    const middle = (low + high) >>> 1;
    if (routes[middle] === value) return routes[middle + count];
    if (routes[middle] < value) low = middle + 1;
    else high = middle - 1;
  }
  return tree.largestChildren[node];
}

export function leafOf(tree: Tree, point: Float64Array): number {
  const { features, thresholds, firstChildren } = tree;
  let node = 0;
  for (let feature = features[0]; feature >= 0; feature = features[node]) {
    const value = point[feature];
    const gap = value - thresholds[node];
    // A finite gap means a known number at a split on numbers, which is nearly every step.
    node = gap - gap === 0 ? firstChildren[node] + +(gap > 0) : childOf(tree, node, value);
  }
  return node;
}

/** Visits each row with the values of its features, in an array that is reused. */
export function eachPoint(data: Table, visit: (point: Float64Array, row: number) => void): void {
  const { features } = data.domain;
  const dense = [...features.keys()].filter((index) => !data.isSparse(features[index].name));
  const numbers = dense.map((index) => data.numbers(features[index].name));
  const { offsets, columns, values } = sparsePart(data, features);
  const point = new Float64Array(features.length);
  for (let row = 0; row < data.length; row++) {
    for (let place = 0; place < dense.length; place++) point[dense[place]] = numbers[place][row];
    for (let at = offsets[row]; at < offsets[row + 1]; at++) point[columns[at]] = values[at];
    visit(point, row);
    for (let at = offsets[row]; at < offsets[row + 1]; at++) point[columns[at]] = 0;
  }
}

/** What Tree and Random Forest learn. */
export interface TreesState {
  readonly trees: readonly Tree[];
  /** Each feature's share of the impurity that a tree's splits removed, averaged over the trees. */
  readonly importances: Float64Array;
}

/** The mean of the trees' answers for each row. */
export function predictWithTrees(
  { trees }: TreesState,
  data: Table,
  ctx: { progress(share: number): void },
): Float64Array {
  const outputs = trees[0].values.length / trees[0].features.length;
  const answers = new Float64Array(data.length * outputs);
  eachPoint(data, (point, row) => {
    if ((row & 1023) === 0) ctx.progress(row / data.length);
    for (const tree of trees) {
      const cell = leafOf(tree, point) * outputs;
      for (let output = 0; output < outputs; output++) {
        answers[row * outputs + output] += tree.values[cell + output] / trees.length;
      }
    }
  });
  return answers;
}
