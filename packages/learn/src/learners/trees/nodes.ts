import { UserError } from "@kumquat/core";
import { rowsWhere, type Table, type Variable } from "@kumquat/table";
import type { Model } from "../contract/model.js";
import { treeLearner } from "./tree-learner.js";
import { eachPoint, leafOf, type Tree, type TreesState } from "./tree.js";

/** What sends a row from a node's parent to the node. */
export interface TreeCondition {
  /** The place of the feature in `model.features`. */
  readonly feature: number;
  /** For numbers, one of these two. */
  readonly above?: number;
  readonly upTo?: number;
  /** For categories, those that go here. */
  readonly categories?: readonly string[];
  /** Whether missing values go here too, and the categories that no branch names. */
  readonly takesRest: boolean;
}

/** A node of a tree. Nodes refer to each other by their place in the list; the root is first. */
export interface TreeNode {
  /** The root has neither of these. */
  readonly parent?: number;
  readonly condition?: TreeCondition;
  readonly children: readonly number[];
  /** The number of training rows. */
  readonly rows: number;
  /** The share of each of the target's values, or the mean. */
  readonly prediction: readonly number[];
  /** The Gini index or the variance. */
  readonly impurity: number;
}

function treeOf(model: Model): Tree {
  if (model.learner.implementation === treeLearner.id) return (model.state as TreesState).trees[0];
  throw new UserError(`${model.name} is not a single tree.`);
}

/** The test of each of a node's children, in order. */
function testsOf(tree: Tree, node: number, { values }: Variable) {
  const threshold = tree.thresholds[node];
  if (!Number.isNaN(threshold)) return [{ upTo: threshold }, { above: threshold }];
  const start = tree.routeStarts[node] + 1;
  const count = tree.routes[start - 1];
  const tests: { categories: string[] }[] = [];
  for (let place = start; place < start + count; place++) {
    const branch = tree.routes[place + count] - tree.firstChildren[node];
    (tests[branch] ??= { categories: [] }).categories.push(values[tree.routes[place]]);
  }
  return tests;
}

/** The nodes of a Tree model. A parent comes before its children. */
export function treeNodes(model: Model): TreeNode[] {
  const tree = treeOf(model);
  const outputs = tree.values.length / tree.sizes.length;
  const origins: Pick<TreeNode, "parent" | "condition">[] = [];
  return Array.from(tree.features, (feature, node) => {
    const tests = feature < 0 ? [] : testsOf(tree, node, model.features[feature]);
    const children = tests.map((test, branch) => {
      const child = tree.firstChildren[node] + branch;
      const takesRest = child === tree.largestChildren[node];
      origins[child] = { parent: node, condition: { feature, ...test, takesRest } };
      return child;
    });
    return {
      ...origins[node],
      children,
      rows: tree.sizes[node],
      prediction: [...tree.values.subarray(node * outputs, (node + 1) * outputs)],
      impurity: tree.impurities[node],
    };
  });
}

/** The rows of raw data that pass through any of these nodes of a Tree model. */
export function treeRows(model: Model, data: Table, nodes: readonly number[]): Int32Array {
  const tree = treeOf(model);
  const chosen = new Uint8Array(tree.sizes.length);
  for (const node of nodes) chosen[node] = 1;
  tree.features.forEach((feature, node) => {
    if (feature < 0 || !chosen[node]) return;
    const first = tree.firstChildren[node];
    chosen.fill(1, first, first + testsOf(tree, node, model.features[feature]).length);
  });
  const passes = new Uint8Array(data.length);
  eachPoint(data.transform(model.features), (point, row) => {
    passes[row] = chosen[leafOf(tree, point)];
  });
  return rowsWhere(data.length, (row) => passes[row]);
}
