import type { QueryContext } from "@kumquat/core";
import { treeNodes, type Model, type TreeCondition, type TreeNode } from "@kumquat/learn";
import { formatValue } from "@kumquat/table";
import { findNode, lineage, pathOf, type NodePath } from "./paths.js";

/** More could not be read, and would stall the page. */
const MOST_NODES = 600;

/** What decides which nodes are drawn, and how. */
export interface Outline {
  readonly levels: number;
  readonly opened: NodePath[];
  readonly closed: NodePath[];
  readonly selection: NodePath[];
}

/** A node that is drawn. */
export interface ShownNode extends Pick<TreeNode, "parent" | "rows" | "prediction" | "impurity"> {
  readonly id: number;
  readonly path: NodePath;
  /** The test on the branch that leads here, without the feature's name. */
  readonly branch: string;
  /** The whole way here, in words. */
  readonly rule: readonly string[];
  /** The feature that it splits on. A leaf has none. */
  readonly splitsOn?: string;
  readonly open: boolean;
  readonly selected: boolean;
}

function testText({ features }: Model, { feature, upTo, above, categories }: TreeCondition) {
  if (categories) return categories.join(" or ");
  const threshold = formatValue(features[feature], upTo ?? above ?? NaN);
  return `${upTo === undefined ? ">" : "≤"} ${threshold}`;
}

function ruleText(model: Model, condition: TreeCondition): string {
  const { name } = model.features[condition.feature];
  const test = `${name} ${condition.categories ? "is " : ""}${testText(model, condition)}`;
  return condition.takesRest ? `${test} (or missing)` : test;
}

export const queries = {
  /** The nodes in sight, level by level. `cut` says that some were left out for their number. */
  outline(outline: Outline, { inputs: { tree }, memo }: QueryContext<{ tree: Model }>) {
    const all = memo("nodes", [tree], () => treeNodes(tree));
    const [opened, closed, selected] = [outline.opened, outline.closed, outline.selection].map(
      (paths) => new Set(paths.flatMap((path) => findNode(tree, all, path) ?? [])),
    );
    // What the user has asked for stays in sight, however many other nodes there are.
    const wanted = new Set([
      ...[...opened].flatMap((id) => [0, ...lineage(all, id)]),
      ...[...selected].flatMap((id) => [0, ...lineage(all, id)].slice(0, -1)),
    ]);
    const ids = [0];
    const nodes: ShownNode[] = [];
    let cut = false;
    for (const id of ids) {
      const { parent, condition, children, rows, prediction, impurity } = all[id];
      const line = lineage(all, id);
      const asked = wanted.has(id) || line.length + 1 < outline.levels;
      const fits = ids.length + children.length <= (wanted.has(id) ? 4 : 1) * MOST_NODES;
      const opens = children.length > 0 && asked && !closed.has(id);
      if (opens && fits) ids.push(...children);
      cut ||= opens && !fits;
      const split = all[children[0]]?.condition;
      nodes.push({
        ...{ id, parent, rows, prediction, impurity },
        path: pathOf(tree, all, id),
        branch: condition ? testText(tree, condition) : "",
        rule: line.flatMap((at) => all[at].condition ?? []).map((each) => ruleText(tree, each)),
        splitsOn: split && tree.features[split.feature].name,
        open: opens && fits,
        selected: selected.has(id),
      });
    }
    return { nodes, cut };
  },
};
