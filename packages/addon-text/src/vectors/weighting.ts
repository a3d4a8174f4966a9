import { sharedArray, type SparseBlock } from "@kumquat/table";
import type { Tokens } from "../tokens/tokens.js";

export const TERM_WEIGHTS = {
  count: (count: number) => count,
  binary: () => 1,
  sublinear: (count: number) => 1 + Math.log(count),
};

/** The weight of a word that is in `within` of `all` documents. */
export const DOCUMENT_WEIGHTS = {
  none: () => 1,
  idf: (within: number, all: number) => Math.log(all / within),
  smooth: (within: number, all: number) => Math.log(1 + all / within),
  "scikit-learn": (within: number, all: number) => Math.log((1 + all) / (1 + within)) + 1,
};

/** How counts become values. */
export interface Weighting {
  readonly termFrequency: keyof typeof TERM_WEIGHTS;
  /** One for each column. */
  readonly weights: Float64Array;
  readonly normalization: "none" | "l1" | "l2";
}

/** Where each row's entries start, so that no more memory is taken than they need. */
function layOut({ offsets, items }: Tokens, columnOf: Int32Array, width: number): Int32Array {
  const starts = sharedArray(Int32Array, offsets.length);
  const lastRow = new Int32Array(width);
  for (let row = 1, size = 0; row < offsets.length; row++) {
    for (let at = offsets[row - 1], end = offsets[row]; at < end; at++) {
      const column = columnOf[items[at]];
      if (column < 0 || lastRow[column] === row) continue;
      lastRow[column] = row;
      size++;
    }
    starts[row] = size;
  }
  return starts;
}

/** For a short document, calling the built-in sort costs more than the sorting. */
function sortFirst(values: Int32Array, size: number): void {
  if (size > 40) return void values.subarray(0, size).sort();
  for (let next = 1; next < size; next++) {
    const value = values[next];
    let at = next;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

function normalize(values: Float64Array, start: number, end: number, squared: boolean): void {
  let sum = 0;
  for (let at = start; at < end; at++) sum += squared ? values[at] ** 2 : values[at];
  const length = squared ? Math.sqrt(sum) : sum;
  for (let at = start; at < end; at++) values[at] /= length;
}

/** A row for each document and a column for each of `vocabulary`. Other words are ignored. */
export function vectorize(
  tokens: Tokens,
  vocabulary: readonly string[],
  weighting: Weighting,
): SparseBlock {
  const { weights, normalization } = weighting;
  const weigh: (count: number) => number = TERM_WEIGHTS[weighting.termFrequency];
  const width = vocabulary.length;
  const indices = new Map<string, number>();
  vocabulary.forEach((word, column) => weights[column] > 0 && indices.set(word, column));
  const columnOf = Int32Array.from(tokens.words, (word) => indices.get(word) ?? -1);

  const offsets = layOut(tokens, columnOf, width);
  const rows = offsets.length - 1;
  const columns = sharedArray(Int32Array, offsets[rows]);
  const values = sharedArray(Float64Array, offsets[rows]);
  const [counts, present] = [new Int32Array(width), new Int32Array(width)];
  for (let row = 0; row < rows; row++) {
    let size = 0;
    for (let at = tokens.offsets[row], end = tokens.offsets[row + 1]; at < end; at++) {
      const column = columnOf[tokens.items[at]];
      if (column >= 0 && counts[column]++ === 0) present[size++] = column;
    }
    sortFirst(present, size);
    const start = offsets[row];
    for (let i = 0; i < size; i++) {
      const column = (columns[start + i] = present[i]);
      values[start + i] = weigh(counts[column]) * weights[column];
      counts[column] = 0;
    }
    if (normalization !== "none") normalize(values, start, start + size, normalization === "l2");
  }
  return { width, offsets, columns, values };
}
