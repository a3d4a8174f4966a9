import type { Criterion } from "./criterion.js";
import type { Groups } from "./groups.js";

/** A way to divide the groups of a categorical feature. */
export interface Division {
  readonly gain: number;
  /** Each group's branch, or -1 for one that is too small for a branch of its own. */
  readonly branches: readonly number[];
}

/** With more than two classes, all subsets of up to this many categories are tried. */
const EXHAUSTIVE_UP_TO = 8;
/** Among more categories than this, some subset separates the rows well by chance alone. */
const MANY_CATEGORIES = 16;

function twoBranches(count: number, gain: number, left: ArrayLike<number>): Division {
  const branches: number[] = [];
  for (let group = 0; group < count; group++) branches.push(1);
  for (let place = 0; place < left.length; place++) branches[left[place]] = 0;
  // The first category goes left, so that branches read in the variable's order.
  return { gain, branches: branches[0] === 0 ? branches : branches.map((branch) => 1 - branch) };
}

/** The groups by their share of one class, or by their mean. */
function orderBy({ count, stride, tallies }: Groups, slot: number): Int32Array {
  const shares = new Float64Array(count);
  const order = new Int32Array(count);
  for (let group = 0; group < count; group++) {
    shares[group] = tallies[group * stride + slot] / tallies[group * stride + stride - 1];
    order[group] = group;
  }
  return order.sort((a, b) => shares[a] - shares[b]);
}

/** The best split into two sets of categories, if it gains more than `toBeat`. */
export function bestSubset(
  groups: Groups,
  criterion: Criterion,
  feature: { readonly categories: number },
  impurity: number,
  toBeat: number,
): Division | undefined {
  const { count, stride, known } = groups;
  let best: Division | undefined;
  const needed = () => best?.gain ?? toBeat;
  function attempt(left: readonly number[]): void {
    const gain = criterion.gainOf(left);
    if (gain > needed()) best = twoBranches(count, gain, left);
  }

  // No two branches gain more than a branch for every category would.
  const all: number[] = [];
  for (let group = 0; group < count; group++) all.push(group);
  const bound = criterion.gainOfBranches(all);
  if (bound <= toBeat) return undefined;

  const many = feature.categories > MANY_CATEGORIES;
  if (many || count <= 3) for (const group of all) attempt([group]);
  const handicap = many ? (count - 1) * criterion.chanceGain(impurity) : 0;
  if (count <= 3 || bound - handicap <= needed()) return best;

  const present = [...known.keys()].filter((slot) => slot < stride - 1 && known[slot] > 0);
  if (present.length > 2 && count <= EXHAUSTIVE_UP_TO && !many) {
    for (let subset = 1; subset < 2 ** (count - 1); subset++) {
      attempt(all.filter((group) => (subset >> group) & 1));
    }
    return best;
  }
  // For a mean or two classes, the best subset is a cut of one order. For more, this approximates.
  for (const slot of present.length > 2 ? present : [present[0] ?? 0]) {
    const order = orderBy(groups, slot);
    const gain = criterion.bestCut(order) - handicap;
    if (gain > needed()) best = twoBranches(count, gain, order.subarray(0, criterion.cut + 1));
  }
  return best;
}

/** A branch for each category with at least `minLeaf` rows, if that gains more than `toBeat`. */
export function branchPerCategory(
  { count, stride, tallies }: Groups,
  criterion: Criterion,
  minLeaf: number,
  toBeat: number,
): Division | undefined {
  const branches = new Array<number>(count).fill(-1);
  const large = [...branches.keys()].filter(
    (group) => tallies[(group + 1) * stride - 1] >= minLeaf,
  );
  large.forEach((group, branch) => (branches[group] = branch));
  const gain = large.length > 1 ? criterion.gainOfBranches(large) : -Infinity;
  return gain > toBeat ? { gain, branches } : undefined;
}
