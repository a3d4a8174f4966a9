import type { Table } from "@kumquat/table";
import type { Encoding } from "../../learners/numeric/encoding.js";

/** Few enough rows for a block to stay in the processor's cache. */
const BLOCK_ROWS = 512;

function fillNumbers(target: Float64Array, source: Float64Array, mean: number, factor: number) {
  for (let i = 0; i < source.length; i++) {
    const centred = (source[i] - mean) * factor;
    target[i] = Number.isFinite(centred) ? centred : 0;
  }
}

/**
 * Visits a table's rows in blocks, as centred and scaled columns, without a copy of the whole.
 * The columns are padded with zeros to a multiple of four, and so are the last block's rows.
 */
export function eachBlock(
  encoding: Encoding,
  table: Table,
  visit: (columns: readonly Float64Array[], start: number, count: number) => void,
): void {
  const { features, starts, means, scales, width } = encoding;
  const sources = features.map(({ name, type }) =>
    type === "categorical" ? table.codes(name) : table.numbers(name),
  );
  const length = Math.min(BLOCK_ROWS, table.length);
  const columns = Array.from({ length: 4 * Math.ceil(width / 4) }, () => new Float64Array(length));
  for (let start = 0; start < table.length; start += length) {
    const count = Math.min(length, table.length - start);
    sources.forEach((whole, feature) => {
      const source = whole.subarray(start, start + count);
      for (let column = starts[feature]; column < starts[feature + 1]; column++) {
        const [target, mean, factor] = [columns[column], means[column], 1 / scales[column]];
        target.fill(0, count);
        if (source instanceof Float64Array) fillNumbers(target, source, mean, factor);
        else {
          const code = column - starts[feature];
          for (let i = 0; i < count; i++) {
            target[i] = source[i] < 0 ? 0 : (+(source[i] === code) - mean) * factor;
          }
        }
      }
    });
    visit(columns, start, count);
  }
}

/** Adds the products of one column with four others, which shares the loads between four sums. */
function addProducts(
  sums: Float64Array,
  own: Float64Array,
  columns: readonly Float64Array[],
  at: number,
): void {
  const [a, b, c, d] = [columns[at], columns[at + 1], columns[at + 2], columns[at + 3]];
  let withA = 0;
  let withB = 0;
  let withC = 0;
  let withD = 0;
  for (let i = 0; i < own.length; i++) {
    const value = own[i];
    withA += value * a[i];
    withB += value * b[i];
    withC += value * c[i];
    withD += value * d[i];
  }
  sums[at] += withA;
  sums[at + 1] += withB;
  sums[at + 2] += withC;
  sums[at + 3] += withD;
}

export function covariance(
  encoding: Encoding,
  table: Table,
  progress: (share: number) => void,
): Float64Array[] {
  const { width } = encoding;
  const sums = Array.from({ length: width }, () => new Float64Array(width + 3));
  eachBlock(encoding, table, (columns, start) => {
    progress(start / table.length);
    for (let row = 0; row < width; row++) {
      for (let at = 0; at <= row; at += 4) addProducts(sums[row], columns[row], columns, at);
    }
  });
  return sums.map((_, row) =>
    Float64Array.from(sums, (_, column) => {
      return sums[Math.max(row, column)][Math.min(row, column)] / (table.length - 1);
    }),
  );
}

/** Adds the weighted columns of a block to `target`. */
export function addWeighted(
  target: Float64Array,
  columns: readonly Float64Array[],
  weights: Float64Array,
): void {
  for (let at = 0; at < columns.length; at += 4) {
    const [a, b, c, d] = [columns[at], columns[at + 1], columns[at + 2], columns[at + 3]];
    const [ofA, ofB, ofC, ofD] = [weights[at], weights[at + 1], weights[at + 2], weights[at + 3]];
    for (let i = 0; i < target.length; i++) {
      target[i] += ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i];
    }
  }
}
