import type { Random } from "../numeric/random.js";
import { bestSubset, branchPerCategory } from "./category-split.js";
import { Criterion } from "./criterion.js";
import { Groups } from "./groups.js";
import type { NodeRows } from "./node-rows.js";
import type { RankSource } from "./partition.js";
import type { RankedData } from "./ranked-data.js";
import type { SparseView } from "./sparse-view.js";

/** How splits are sought. */
export interface SplitRules {
  /** Entropy instead of the Gini index. It needs classes, and weights of 1. */
  readonly entropy: boolean;
  readonly minLeaf: number;
  readonly binary: boolean;

  /** Without it, every feature is tried in every node. */
  readonly sampling?: { readonly features: number; readonly random: Random };
}

export interface Split {
  /** The place among the dense features or, after those, in the sparse view. */
  readonly candidate: number;
  readonly gain: number;
  /** For numbers, the highest rank that goes left. */
  readonly rank: number;
  /** For categories, those in the node in order, and the branch of each. */
  readonly categories?: { readonly codes: Int32Array; readonly branches: readonly number[] };
}

/** Finds the best split of the node that is loaded. */
export class Splitter {
  private readonly groups: Groups;
  private readonly criterion: Criterion;
  /** Where each row is in `node.rows`, once `locate` has been called for its node. */
  private readonly places: Int32Array;
  /** The node in which each candidate was last drawn. */
  private readonly drawn: Int32Array;
  private sparseRanks: Int32Array | undefined;
  private searches = 0;
  private best: Split | undefined;
  private toBeat = 0;

  constructor(
    private readonly data: RankedData,
    private readonly node: NodeRows,
    private readonly rules: SplitRules,
  ) {
    this.groups = new Groups(node, data.rough);
    this.criterion = new Criterion(
      this.groups,
      rules.minLeaf,
      rules.entropy ? data.rows : undefined,
    );
    this.places = new Int32Array(data.rows);
    this.drawn = new Int32Array(data.featureCount);
  }

  find(view: SparseView | undefined): Split | undefined {
    const { node, data, drawn } = this;
    const { sampling } = this.rules;
    this.best = undefined;
    // A forest also takes splits that gain nothing, as they can open the way to ones that do.
    this.toBeat = (sampling ? -1e-9 : 1e-9) * node.impurity * node.weight;
    if (view) this.locate();
    const candidates = data.dense.length + (view?.features.length ?? 0);
    if (!sampling) {
      for (let candidate = 0; candidate < candidates; candidate++) this.attempt(candidate, view);
      return this.best;
    }
    // Features outside the view are constant here, and use up their share of the draws.
    const draws = (sampling.features * candidates) / data.featureCount;
    const search = ++this.searches;
    for (let tried = 0; tried < candidates && (tried < draws || !this.best); tried++) {
      let candidate = sampling.random.below(candidates);
      while (drawn[candidate] === search) candidate = sampling.random.below(candidates);
      drawn[candidate] = search;
      this.attempt(candidate, view);
    }
    return this.best;
  }

  /** The ranks that carry out a split: the rough ones where they suffice, as they are in the cache. */
  sourceOf({ candidate, rank, categories }: Split, view: SparseView | undefined): RankSource {
    const { rough, dense } = this.data;
    if (rough && candidate < dense.length) {
      const shift = rough.shifts[candidate];
      if (categories ? shift === 0 : (rank + 1) % (1 << shift) === 0) {
        return { values: rough.bytes, stride: dense.length, offset: candidate, bias: 1, shift };
      }
    }
    return { values: this.ranksOf(candidate, view), stride: 1, offset: 0, bias: 0, shift: 0 };
  }

  /** A candidate's ranks by row. For a sparse feature, only those of the node's rows are right. */
  private ranksOf(candidate: number, view: SparseView | undefined): Int32Array {
    const { rows, start, count } = this.node;
    const { dense, sparse } = this.data;
    if (!view || candidate < dense.length) return dense[candidate].ranks;
    const ranks = (this.sparseRanks ??= new Int32Array(this.data.rows));
    for (let place = start; place < start + count; place++) ranks[rows[place]] = sparse.zeroRank;
    const place = candidate - dense.length;
    for (let entry = view.offsets[place]; entry < view.offsets[place + 1]; entry++) {
      ranks[view.rows[entry]] = view.ranks[entry];
    }
    return ranks;
  }

  private locate(): void {
    const { rows, start, count } = this.node;
    for (let place = start; place < start + count; place++) this.places[rows[place]] = place;
  }

  /** A row's position in the node, or -1. Rows of other nodes may have stale places. */
  private positionOf(row: number): number {
    const { rows, start, count } = this.node;
    const place = this.places[row];
    return place >= start && place < start + count && rows[place] === row ? place - start : -1;
  }

  private groupSparse(view: SparseView, place: number): void {
    let zeros = this.node.count;
    this.groups.reset();
    for (let entry = view.offsets[place]; entry < view.offsets[place + 1]; entry++) {
      const position = this.positionOf(view.rows[entry]);
      if (position < 0) continue;
      this.groups.add(view.ranks[entry], position);
      zeros--;
    }
    this.groups.addZeros(this.data.sparse.zeroRank, zeros);
  }

  private attempt(candidate: number, view: SparseView | undefined): void {
    const { groups, criterion, rules, toBeat } = this;
    const { dense } = this.data;
    const feature = candidate < dense.length ? dense[candidate] : undefined;
    if (feature) groups.byFeature(feature, candidate);
    else if (view) this.groupSparse(view, candidate - dense.length);
    if (groups.count < 2) return;

    if (!feature?.categories) {
      const gain = criterion.bestCut();
      if (gain > toBeat) this.keep({ candidate, gain, rank: groups.ranks[criterion.cut] });
      return;
    }
    const division = rules.binary
      ? bestSubset(groups, criterion, feature, this.node.impurity, toBeat)
      : branchPerCategory(groups, criterion, rules.minLeaf, toBeat);
    if (!division) return;
    const categories = { codes: groups.ranks.slice(0, groups.count), branches: division.branches };
    this.keep({ candidate, gain: division.gain, rank: -1, categories });
  }

  private keep(split: Split): void {
    this.best = split;
    // Of splits that differ only by rounding, the first one stays.
    this.toBeat = split.gain + 1e-10 * Math.abs(split.gain);
  }
}
