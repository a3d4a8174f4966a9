import { NodeRows, type Sample } from "./node-rows.js";
import { Partition } from "./partition.js";
import type { RankedData } from "./ranked-data.js";
import { sparseView, type SparseView } from "./sparse-view.js";
import { Splitter, type Split, type SplitRules } from "./splitter.js";
import type { Tree } from "./tree.js";

/** How splits are sought, and when a node stays a leaf. */
export interface GrowthRules extends SplitRules {
  readonly minSplit: number;
  readonly maxDepth: number | null;
  /** The share of one class at which a node is pure enough. */
  readonly majority: number;
}

/** A node that awaits its turn. */
interface Bud {
  readonly id: number;
  readonly start: number;
  readonly end: number;
  readonly depth: number;
  readonly view: SparseView | undefined;
}

/** A tree with room for `capacity` nodes, which starts as a copy of another. */
function resized(tree: Partial<Tree>, capacity: number, outputs: number): Omit<Tree, "routes"> {
  function fitted<T extends Int32Array | Float64Array>(array: T, old: T | undefined): T {
    if (old) array.set(old.subarray(0, array.length));
    return array;
  }
  return {
    features: fitted<Int32Array>(new Int32Array(capacity).fill(-1), tree.features),
    thresholds: fitted<Float64Array>(new Float64Array(capacity), tree.thresholds),
    firstChildren: fitted<Int32Array>(new Int32Array(capacity), tree.firstChildren),
    largestChildren: fitted<Int32Array>(new Int32Array(capacity), tree.largestChildren),
    routeStarts: fitted<Int32Array>(new Int32Array(capacity), tree.routeStarts),
    sizes: fitted<Int32Array>(new Int32Array(capacity), tree.sizes),
    impurities: fitted<Float64Array>(new Float64Array(capacity), tree.impurities),
    values: fitted<Float64Array>(new Float64Array(capacity * outputs), tree.values),
  };
}

/** Grows one tree on a sample of the rows, and returns it with its features' importances. */
export function growTree(
  data: RankedData,
  sample: Sample,
  rules: GrowthRules,
  progress: (share: number) => void,
): { tree: Tree; importances: Float64Array } {
  const { outputs, dense, sparse } = data;
  const node = new NodeRows(data, sample);
  const splitter = new Splitter(data, node, rules);
  const partition = new Partition(
    node,
    dense.reduce((most, f) => Math.max(most, f.categories), 0),
  );
  const scratch = new Int32Array(data.featureCount);
  const gains = new Float64Array(data.featureCount);
  const routes: number[] = [];
  const buds: Bud[] = [{ id: 0, start: 0, end: node.rows.length, depth: 0, view: undefined }];
  let tree = resized({}, 64, outputs);
  let nodeCount = 1;

  function branchOut({ id, start, depth }: Bud, split: Split, view: SparseView | undefined): void {
    partition.apply(split, splitter.sourceOf(split, view));
    const { sizes } = partition;
    const first = nodeCount;
    nodeCount += sizes.length;
    if (nodeCount > tree.sizes.length) tree = resized(tree, 2 * nodeCount, outputs);

    const own = split.candidate < dense.length ? dense[split.candidate] : undefined;
    const feature = own?.index ?? view?.features[split.candidate - dense.length] ?? -1;
    gains[feature] += Math.max(0, split.gain);
    tree.features[id] = feature;
    tree.firstChildren[id] = first;
    tree.largestChildren[id] = first + partition.largest;
    if (split.categories) {
      tree.thresholds[id] = NaN;
      tree.routeStarts[id] = routes.length;
      routes.push(split.categories.codes.length);
      for (const code of split.categories.codes) routes.push(code);
      for (const branch of split.categories.branches) {
        routes.push(first + (branch < 0 ? partition.largest : branch));
      }
    } else {
      const { levels } = own ?? sparse;
      const middle = levels[partition.below] / 2 + levels[partition.above] / 2;
      tree.thresholds[id] = middle < levels[partition.above] ? middle : levels[partition.below];
    }
    for (let branch = sizes.length - 1, end = start + node.count; branch >= 0; branch--) {
      buds.push({ id: first + branch, start: end - sizes[branch], end, depth: depth + 1, view });
      end -= sizes[branch];
    }
  }

  let sinceReport = 0;
  for (let bud = buds.pop(); bud; bud = buds.pop()) {
    const { id, start, end, depth } = bud;
    node.load(start, end);
    tree.sizes[id] = node.count;
    tree.impurities[id] = node.impurity;
    for (let output = 0; output < outputs; output++) {
      tree.values[id * outputs + output] = node.classifies
        ? node.total[output] / node.weight
        : node.mean;
    }
    if (node.count < rules.minSplit || depth === rules.maxDepth) continue;
    if (node.impurity === 0 || node.majority >= rules.majority) continue;
    if ((sinceReport += node.count) > 2000) {
      // Nodes are visited from left to right, so all rows before this one are in finished leaves.
      progress(start / node.rows.length);
      sinceReport = 0;
    }
    let { view } = bud;
    if (sparse.features.length > 0 && (!view || node.count < view.rowCount / 2)) {
      view = sparseView(data, node.rows.subarray(start, end), scratch);
    }
    const split = splitter.find(view);
    if (split) branchOut(bud, split, view);
  }

  const total = gains.reduce((sum, gain) => sum + gain, 0);
  return {
    tree: { ...resized(tree, nodeCount, outputs), routes: Int32Array.from(routes) },
    importances: gains.map((gain) => gain && gain / total),
  };
}
