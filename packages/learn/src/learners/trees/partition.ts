import type { NodeRows } from "./node-rows.js";
import type { Split } from "./splitter.js";

/** Moves a node's rows into the stretches of its children. Their order within each is kept. */
export class Partition {
  /** Fill it with the split feature's rank for each of the node's rows. It becomes their branches. */
  readonly ranks: Int32Array;
  /** The number of rows in each branch. */
  sizes: number[] = [];
  /** The branch that took the rows without one. */
  largest = 0;
  /** For numbers, the ranks on either side of the threshold. */
  below = 0;
  above = 0;
  private readonly spare: Int32Array;
  private readonly branchOfCode: Int32Array;

  constructor(
    private readonly node: NodeRows,
    mostCategories: number,
  ) {
    this.ranks = new Int32Array(node.rows.length);
    this.spare = new Int32Array(node.rows.length);
    this.branchOfCode = new Int32Array(mostCategories);
  }

  apply(split: Split): void {
    const sizes = split.categories ? this.byCategory(split.categories) : this.byRank(split.rank);
    const { rows, start, count } = this.node;
    const { ranks: branches, spare } = this;
    let largest = 0;
    let homeless = count;
    for (let branch = 0; branch < sizes.length; branch++) {
      if (sizes[branch] > sizes[largest]) largest = branch;
      homeless -= sizes[branch];
    }
    sizes[largest] += homeless;
    const next = [0];
    for (let branch = 1; branch < sizes.length; branch++) {
      next.push(next[branch - 1] + sizes[branch - 1]);
    }
    for (let position = 0; position < count; position++) {
      const branch = branches[position];
      spare[next[branch < 0 ? largest : branch]++] = rows[start + position];
    }
    for (let position = 0; position < count; position++) rows[start + position] = spare[position];
    this.sizes = sizes;
    this.largest = largest;
  }

  private byRank(cut: number): number[] {
    const { ranks } = this;
    const { count } = this.node;
    let known = 0;
    let right = 0;
    let below = -1;
    let above = 2 ** 31 - 1;
    for (let position = 0; position < count; position++) {
      const rank = ranks[position];
      if (rank < 0) continue;
      // The side is unpredictable, so it is worked out in bits: all ones on the right.
      const side = (cut - rank) >> 31;
      if ((rank | side) > below) below = rank;
      if ((rank | (~side >>> 1)) < above) above = rank;
      ranks[position] = side & 1;
      right += side & 1;
      known++;
    }
    this.below = below;
    this.above = above;
    return [known - right, right];
  }

  private byCategory({ codes, branches }: NonNullable<Split["categories"]>): number[] {
    const { ranks, branchOfCode } = this;
    const sizes: number[] = [];
    for (let place = 0; place < codes.length; place++) {
      branchOfCode[codes[place]] = branches[place];
      while (sizes.length <= branches[place]) sizes.push(0);
    }
    for (let position = 0; position < this.node.count; position++) {
      if (ranks[position] >= 0) ranks[position] = branchOfCode[ranks[position]];
      if (ranks[position] >= 0) sizes[ranks[position]]++;
    }
    return sizes;
  }
}
