import { z } from "@kumquat/core";
import type { Model, TreeNode } from "@kumquat/learn";

const step = z.object({
  feature: z.string(),
  upTo: z.number().optional(),
  above: z.number().optional(),
  categories: z.array(z.string()).optional(),
});

/** A node, as the conditions that lead to it. So it names the same rows in any tree that has it. */
export const nodePath = z.array(step);
export type NodePath = z.output<typeof nodePath>;

/** Midpoints carry rounding noise, which nobody should have to type. */
const tidy = (value: number) => Number(value.toPrecision(15));

function stepTo({ features }: Model, { condition }: TreeNode): NodePath {
  if (!condition) return [];
  const { feature, upTo, above, categories } = condition;
  const test = {
    ...(upTo !== undefined && { upTo: tidy(upTo) }),
    ...(above !== undefined && { above: tidy(above) }),
    ...(categories && { categories: [...categories] }),
  };
  return [{ feature: features[feature].name, ...test }];
}

const keyOf = ({ feature, upTo, above, categories }: NodePath[number]) =>
  JSON.stringify([feature, upTo, above, categories?.toSorted()]);

/** The nodes from below the root down to this one. */
export function lineage(nodes: readonly TreeNode[], index: number): number[] {
  const line = [];
  for (let at = index; at > 0; at = nodes[at].parent ?? 0) line.push(at);
  return line.reverse();
}

export const pathOf = (model: Model, nodes: readonly TreeNode[], index: number): NodePath =>
  lineage(nodes, index).flatMap((at) => stepTo(model, nodes[at]));

/** The node that a path leads to, if this tree has it. */
export function findNode(
  model: Model,
  nodes: readonly TreeNode[],
  path: NodePath,
): number | undefined {
  let at: number | undefined = 0;
  for (const key of path.map(keyOf)) {
    at = nodes[at].children.find((child) => keyOf(stepTo(model, nodes[child])[0]) === key);
    if (at === undefined) break;
  }
  return at;
}
