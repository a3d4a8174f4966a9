import type { Dendrogram } from "@kumquat/learn";

/** Finding one's way in a dendrogram. A place is an item's position as drawn, from the top. */

export const rootOf = ({ left }: Dendrogram): number => left.length - 1;

export const itemsUnder = ({ order, starts, counts }: Dendrogram, node: number): Int32Array =>
  order.subarray(starts[node], starts[node] + counts[node]);

/** The first node that passes a test, on the way from the root to a place, or else that leaf. */
export function descend(tree: Dendrogram, place: number, stop: (node: number) => boolean): number {
  let node = rootOf(tree);
  while (node >= tree.size && !stop(node)) {
    node = place < tree.starts[tree.right[node]] ? tree.left[node] : tree.right[node];
  }
  return node;
}

/** The largest branches that pass a test, and the leaves outside them, from the top down. */
export function topBranches(tree: Dendrogram, test: (node: number) => boolean): number[] {
  const found: number[] = [];
  for (const open = [rootOf(tree)]; open.length > 0;) {
    const node = open.pop() as number;
    if (node < tree.size || test(node)) found.push(node);
    else open.push(tree.right[node], tree.left[node]);
  }
  return found;
}

/** The branch that holds exactly these distinct items, if there is one. */
export function branchOf(tree: Dendrogram, items: ArrayLike<number>): number | undefined {
  const { starts, counts, size } = tree;
  let [first, last] = [Infinity, -1];
  for (let i = 0; i < items.length; i++) {
    if (items[i] >= size) return undefined;
    [first, last] = [Math.min(first, starts[items[i]]), Math.max(last, starts[items[i]])];
  }
  if (last - first + 1 !== items.length) return undefined;
  const node = descend(tree, first, (each) => counts[each] <= items.length);
  return starts[node] === first && counts[node] === items.length ? node : undefined;
}

/** Is one of the two a part of the other? */
export const overlap = ({ starts, counts }: Dendrogram, a: number, b: number): boolean =>
  starts[a] < starts[b] + counts[b] && starts[b] < starts[a] + counts[a];
