import { sharedArray, type Table, type Variable } from "@kumquat/table";
import { KeySorter, sortedIndices } from "../numeric/sort.js";
import { sparsePart } from "../numeric/sparse.js";

/** Numbers as their places among the distinct values, or -1 for missing. Splits need only the order. */
export interface Ranking {
  readonly ranks: Int32Array;
  /** The value of each rank. */
  readonly levels: Float64Array;
}

/** A feature with a value stored for every row. A categorical one has its codes as ranks. */
export interface DenseFeature extends Ranking {
  readonly index: number;
  /** The number of categories, or 0 if it is numeric. */
  readonly categories: number;
}

/**
 * The dense features in a byte each, row after row, so that a node's rows stay in the cache. A byte
 * is 0 for missing, and else 1 more than the rank without its lowest bits.
 */
export interface RoughRanks {
  readonly bytes: Uint8Array;
  /** For each dense feature, the number of bits that were dropped. */
  readonly shifts: Int32Array;
  /** For each dense feature, its highest byte. */
  readonly highest: Int32Array;
}

/** The entries of all sparse features by row, ranked together. */
export interface SparseFeatures extends Ranking {
  readonly offsets: Int32Array;
  readonly features: Int32Array;
  readonly zeroRank: number;
}

/** Training data as trees read it. It is in shared memory, so all threads of a forest use one copy. */
export interface RankedData {
  readonly rows: number;
  readonly featureCount: number;
  readonly dense: readonly DenseFeature[];
  readonly sparse: SparseFeatures;
  /** With these, large nodes try only some thresholds. */
  readonly rough?: RoughRanks;
  /** The numbers that a node predicts: one for each class, or the mean. */
  readonly outputs: number;
  /** Classes or numbers. */
  readonly targets: Int32Array | Float64Array;
}

function rank(values: Float64Array, sorter: KeySorter): Ranking {
  const order = sortedIndices(values, sorter);
  const ranks = sharedArray(Int32Array, values.length).fill(-1);
  const levels = sharedArray(Float64Array, order.length);
  let last = -1;
  for (let place = 0; place < order.length; place++) {
    const value = values[order[place]];
    if (last < 0 || value !== levels[last]) levels[++last] = value;
    ranks[order[place]] = last;
  }
  return { ranks, levels: levels.subarray(0, last + 1) };
}

function rankSparse(data: Table, features: readonly Variable[]): SparseFeatures {
  const { offsets, columns, values } = sparsePart(data, features);
  const withZero = new Float64Array(values.length + 1);
  withZero.set(values);
  const { ranks, levels } = rank(withZero, new KeySorter(withZero.length));
  return { offsets, features: columns, ranks, levels, zeroRank: ranks[values.length] };
}

export function roughRanks({ rows, dense }: RankedData): RoughRanks {
  const width = dense.length;
  const bytes = sharedArray(Uint8Array, rows * width);
  const [shifts, highest] = [new Int32Array(width), new Int32Array(width)];
  dense.forEach(({ ranks, levels, categories }, place) => {
    const last = Math.max(categories, levels.length) - 1;
    let shift = 0;
    while (last >> shift >= 255) shift++;
    for (let row = 0; row < rows; row++) bytes[row * width + place] = (ranks[row] >> shift) + 1;
    shifts[place] = shift;
    highest[place] = (last >> shift) + 1;
  });
  return { bytes, shifts, highest };
}

export function rankData(
  data: Table,
  target: Variable,
  progress: (share: number) => void,
): RankedData {
  const { features } = data.domain;
  const sorter = new KeySorter(data.length);
  const dense = features.flatMap(({ name, type, values }, index): DenseFeature[] => {
    if (data.isSparse(name)) return [];
    progress(index / features.length);
    if (type !== "categorical")
      return [{ index, categories: 0, ...rank(data.numbers(name), sorter) }];
    const levels = new Float64Array();
    return [{ index, categories: values.length, ranks: data.codes(name), levels }];
  });
  const classifies = target.type === "categorical";
  return {
    rows: data.length,
    featureCount: features.length,
    dense,
    sparse: rankSparse(data, features),
    outputs: classifies ? target.values.length : 1,
    targets: classifies ? data.codes(target.name) : data.numbers(target.name),
  };
}
