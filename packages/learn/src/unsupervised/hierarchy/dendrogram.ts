/**
 * A tree over `size` items, as plain data. Nodes below `size` are the items, and the others are the
 * merges, from the lowest up, so the last is the root. Each array has an entry for every node.
 */
export interface Dendrogram {
  readonly size: number;
  /** A node's two parts, or -1 for an item. */
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly heights: Float64Array;
  /** The items as drawn. A node has the `counts[node]` of them that begin at `starts[node]`. */
  readonly order: Int32Array;
  readonly starts: Int32Array;
  readonly counts: Int32Array;
}

/** Lays the items out, with each node's left part before its right. */
export function arrange(left: Int32Array, right: Int32Array, heights: Float64Array): Dendrogram {
  const size = (left.length + 1) / 2;
  const counts = new Int32Array(left.length).fill(1);
  for (let node = size; node < left.length; node++) {
    counts[node] = counts[left[node]] + counts[right[node]];
  }
  const starts = new Int32Array(left.length);
  for (let node = left.length - 1; node >= size; node--) {
    starts[left[node]] = starts[node];
    starts[right[node]] = starts[node] + counts[left[node]];
  }
  const order = new Int32Array(size);
  for (let item = 0; item < size; item++) order[starts[item]] = item;
  return { size, left, right, heights, order, starts, counts };
}

/**
 * Each item's cluster, numbered as drawn, when the tree is cut into `count` clusters, or when only
 * the merges below `height` are made.
 */
export function cutDendrogram(
  { size, left, right, heights, order, starts }: Dendrogram,
  cut: { readonly count: number } | { readonly height: number },
): Int32Array {
  const isUndone = (node: number) =>
    "count" in cut ? left.length - node < cut.count : heights[node] >= cut.height;
  const begins = new Uint8Array(size);
  for (let node = left.length - 1; node >= size && isUndone(node); node--) {
    begins[starts[right[node]]] = 1;
  }
  const labels = new Int32Array(size);
  for (let place = 0, label = 0; place < size; place++) {
    labels[order[place]] = label += begins[place];
  }
  return labels;
}
