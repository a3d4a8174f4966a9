import type { NodeRows } from "./node-rows.js";
import type { Split } from "./splitter.js";

type Categories = NonNullable<Split["categories"]>;

/** A row's rank, less its lowest `shift` bits, is `values[row * stride + offset] - bias`. */
export interface RankSource {
  readonly values: Int32Array | Uint8Array;
  readonly stride: number;
  readonly offset: number;
  readonly bias: number;
  readonly shift: number;
}

/** Moves a node's rows into the stretches of its children. Rows without a branch join the largest. */
export class Partition {
  /** The number of rows in each branch. */
  sizes: number[] = [];
  largest = 0;
  /** For numbers, the ranks on either side of the threshold. */
  below = 0;
  above = 0;
  private left = 0;
  private right = 0;
  private readonly spare: Int32Array;
  private readonly homeless: Int32Array;
  private readonly branchOfCode: Int32Array;

  constructor(
    private readonly node: NodeRows,
    mostCategories: number,
  ) {
    this.spare = new Int32Array(node.rows.length);
    this.homeless = new Int32Array(node.rows.length);
    this.branchOfCode = new Int32Array(mostCategories);
  }

  apply(split: Split, ranks: RankSource): void {
    if (split.categories) return this.byCategory(split.categories, ranks);
    this.separate(split.rank >> ranks.shift, ranks);
    this.below = ((this.below + 1) << ranks.shift) - 1;
    this.above <<= ranks.shift;
    const { left, right } = this;
    const { rows, start, count } = this.node;
    const missing = count - left - right;
    this.largest = right > left ? 1 : 0;
    this.sizes = right > left ? [left, count - left] : [count - right, right];
    // Between the two sides, the rows without a value can count for either.
    copy(this.homeless, missing, rows, start + left);
    copy(this.spare, right, rows, start + left + missing);
  }

  /** Gathers the left side at the start of the stretch, and the right side in `spare`. */
  private separate(cut: number, { values, stride, offset, bias }: RankSource): void {
    const { rows, start, count } = this.node;
    const { spare, homeless } = this;
    let [left, right, below, above] = [0, 0, -1, 0x7fffffff];
    for (let position = 0; position < count; position++) {
      const row = rows[start + position];
      const rank = values[row * stride + offset] - bias;
      if (rank < 0) homeless[position - left - right] = row;
      else {
        // The side is unpredictable, so it is worked out in bits: all ones on the right.
        const side = (cut - rank) >> 31;
        if ((rank | side) > below) this.below = below = rank;
        if ((rank | (~side >>> 1)) < above) this.above = above = rank;
        rows[start + left] = spare[right] = row;
        this.left = left += 1 + side;
        this.right = right -= side;
      }
    }
  }

  private byCategory({ codes, branches }: Categories, ranks: RankSource): void {
    const { values, stride, offset, bias } = ranks;
    const { rows, start, count } = this.node;
    const { branchOfCode, spare, homeless: branchOf } = this;
    const sizes: number[] = [];
    for (let place = 0; place < codes.length; place++) {
      branchOfCode[codes[place]] = branches[place];
      while (sizes.length <= branches[place]) sizes.push(0);
    }
    for (let position = 0; position < count; position++) {
      const code = values[rows[start + position] * stride + offset] - bias;
      const branch = (branchOf[position] = code < 0 ? -1 : branchOfCode[code]);
      if (branch >= 0) sizes[branch]++;
    }
    const largest = sizes.reduce((best, size, branch) => (size > sizes[best] ? branch : best), 0);
    sizes[largest] += sizes.reduce((rest, size) => rest - size, count);
    const next = [0];
    for (let branch = 1; branch < sizes.length; branch++) {
      next.push(next[branch - 1] + sizes[branch - 1]);
    }
    for (let position = 0; position < count; position++) {
      const branch = branchOf[position];
      spare[next[branch < 0 ? largest : branch]++] = rows[start + position];
    }
    copy(spare, count, rows, start);
    this.sizes = sizes;
    this.largest = largest;
  }
}

function copy(source: Int32Array, count: number, target: Int32Array, start: number): void {
  if (count > 64) target.set(source.subarray(0, count), start);
  else for (let index = 0; index < count; index++) target[start + index] = source[index];
}
