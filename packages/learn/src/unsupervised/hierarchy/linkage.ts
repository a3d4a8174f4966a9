import { UserError } from "@kumquat/core";
import { workContext, type WorkOptions } from "../../learners/contract/context.js";
import { checkTwoItems, rowStart, type Distances } from "../distances/matrix.js";
import { arrange, type Dendrogram } from "./dendrogram.js";

/** How the distance between two clusters follows from those between their items. */
export type Linkage = "single" | "average" | "weighted" | "complete" | "ward";

/** The Lance–Williams formulas: the distance of a third cluster from the merger of `a` and `b`. */
type Update = (
  toA: number,
  toB: number,
  between: number,
  sizeA: number,
  sizeB: number,
  size: number,
) => number;

const UPDATES: Record<Linkage, Update> = {
  single: (toA, toB) => Math.min(toA, toB),
  complete: (toA, toB) => Math.max(toA, toB),
  weighted: (toA, toB) => (toA + toB) / 2,
  average: (toA, toB, _, sizeA, sizeB) => (sizeA * toA + sizeB * toB) / (sizeA + sizeB),
  ward(toA, toB, between, sizeA, sizeB, size) {
    const squares = (size + sizeA) * toA * toA + (size + sizeB) * toB * toB;
    return Math.sqrt(Math.max(0, squares - size * between * between) / (size + sizeA + sizeB));
  },
};

interface Merge {
  readonly a: number;
  readonly b: number;
  readonly height: number;
}

/** Follows nearest neighbours until two are each other's, which takes quadratic time in all. */
function chainMerges(distances: Distances, update: Update, progress: (share: number) => void) {
  const { size } = distances;
  const values = distances.values.slice();
  const starts = Int32Array.from({ length: size }, (_, item) => rowStart(item));
  const at = (a: number, b: number) => (a > b ? starts[a] + b : starts[b] + a);
  // A cluster goes by its highest item.
  let open = Int32Array.from(starts.keys());
  const sizes = new Int32Array(size).fill(1);
  const heights = new Float64Array(size);
  const [chain, merges]: [number[], Merge[]] = [[], []];

  function nearestTo(tip: number, previous: number | undefined): number {
    // On a tie the chain turns back, which is what makes it end.
    let nearest = previous ?? -1;
    let least = previous === undefined ? Infinity : values[at(tip, previous)];
    for (let i = 0; i < open.length; i++) {
      const other = open[i];
      if (other === tip || !(values[at(tip, other)] < least)) continue;
      least = values[at(tip, other)];
      nearest = other;
    }
    if (least < Infinity) return nearest;
    throw new UserError("The distances are too large to cluster. Scale the data down.");
  }

  while (open.length > 1) {
    if (chain.length === 0) chain.push(open[0]);
    const [tip, previous] = [chain[chain.length - 1], chain.at(-2)];
    const nearest = nearestTo(tip, previous);
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const [a, b] = [Math.min(tip, nearest), Math.max(tip, nearest)];
    const between = values[at(a, b)];
    const place = open.indexOf(a);
    open = open.copyWithin(place, place + 1).subarray(0, -1);
    for (let i = 0; i < open.length; i++) {
      const other = open[i];
      if (other === b) continue;
      const [toA, toB] = [values[at(other, a)], values[at(other, b)]];
      values[at(other, b)] = update(toA, toB, between, sizes[a], sizes[b], sizes[other]);
    }
    sizes[b] += sizes[a];
    // Rounding must not put a merge below its own parts.
    heights[b] = Math.max(between, heights[a], heights[b]);
    merges.push({ a, b, height: heights[b] });
    progress(1 - (open.length / size) ** 2);
  }
  return merges;
}

/** Merges the two closest clusters until one is left. */
export function clusterHierarchy(
  distances: Distances,
  linkage: Linkage,
  work: WorkOptions = {},
): Dendrogram {
  checkTwoItems(distances);
  const { size } = distances;
  const merges = chainMerges(distances, UPDATES[linkage], workContext(work, () => {}).progress);
  const [left, right] = [0, 1].map(() => new Int32Array(2 * size - 1).fill(-1));
  const heights = new Float64Array(left.length);
  const nodes = Int32Array.from({ length: size }, (_, item) => item);
  merges.sort((first, second) => first.height - second.height);
  merges.forEach(({ a, b, height }, index) => {
    const node = size + index;
    [left[node], right[node]] = [Math.min(nodes[a], nodes[b]), Math.max(nodes[a], nodes[b])];
    [heights[node], nodes[b]] = [height, node];
  });
  return arrange(left, right, heights);
}
