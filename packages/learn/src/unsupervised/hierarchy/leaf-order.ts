import { workContext, type WorkOptions } from "../../learners/contract/context.js";
import { distanceBetween, type Distances } from "../distances/matrix.js";
import { arrange, type Dendrogram } from "./dendrogram.js";

type Span = readonly [start: number, end: number];

/**
 * Turns a tree's branches so that the distances between neighbouring items add up to the least
 * (Bar-Joseph, Gifford and Jaakkola). Time is cubic in the items, so keep to a few thousand.
 */
export function orderLeaves(
  tree: Dendrogram,
  distances: Distances,
  work: WorkOptions = {},
): Dendrogram {
  const { progress } = workContext(work, () => undefined);
  const { size, order, starts, counts } = tree;
  // Items go by their place in the given tree, so that every node is a span.
  const gap = (a: number, b: number) => distanceBetween(distances, order[a], order[b]);
  const spanOf = (node: number): Span => [starts[node], starts[node] + counts[node]];
  /** Where a node's items can end, if they begin with the one at `place`. */
  function farSide(node: number, place: number): Span {
    if (node < size) return spanOf(node);
    return spanOf(place < starts[tree.right[node]] ? tree.right[node] : tree.left[node]);
  }
  /** The shortest path between two items through all of the smallest node that has both. */
  const paths = new Float64Array(size * size);

  /** The least of `paths[from, i] + extra[offset + i]` over a span. */
  function shortest(from: number, span: Span, extra: Float64Array, offset: number): number {
    let least = Infinity;
    for (let i = span[0], end = span[1], row = from * size; i < end; i++) {
      const length = paths[row + i] + extra[offset + i];
      if (length < least) least = length;
    }
    return least;
  }

  const gaps = Float64Array.from(paths, (_, at) => gap(Math.floor(at / size), at % size));
  const reach = new Float64Array(size);
  let pairs = 0;
  for (let node = size; node < tree.left.length; node++) {
    const [a, b] = [tree.left[node], tree.right[node]];
    const [[firstA, endA], [firstB, endB]] = [spanOf(a), spanOf(b)];
    for (let first = firstA; first < endA; first++) {
      progress((2 * (pairs += counts[b])) / (size * size));
      const exits = farSide(a, first);
      for (let entry = firstB; entry < endB; entry++) {
        reach[entry] = shortest(first, exits, gaps, entry * size);
      }
      for (let last = firstB; last < endB; last++) {
        const length = shortest(last, farSide(b, last), reach, 0);
        paths[first * size + last] = paths[last * size + first] = length;
      }
    }
  }

  function bestPair(one: Span, other: Span, cost: (a: number, b: number) => number): Span {
    let [best, least] = [[one[0], other[0]] as Span, Infinity];
    for (let a = one[0]; a < one[1]; a++) {
      for (let b = other[0]; b < other[1]; b++) {
        if (cost(a, b) < least) [best, least] = [[a, b], cost(a, b)];
      }
    }
    return best;
  }
  const path = (a: number, b: number) => paths[a * size + b];
  const [left, right] = [tree.left.slice(), tree.right.slice()];
  const root = left.length - 1;
  const ends = new Map([[root, bestPair(spanOf(left[root]), spanOf(right[root]), path)]]);
  for (const [node, [first, last]] of ends) {
    if (node < size) continue;
    if (first > last) [left[node], right[node]] = [right[node], left[node]];
    const [exit, entry] = bestPair(
      farSide(left[node], first),
      farSide(right[node], last),
      (a, b) => path(first, a) + gap(a, b) + path(b, last),
    );
    ends.set(left[node], [first, exit]).set(right[node], [entry, last]);
  }
  return arrange(left, right, tree.heights);
}
