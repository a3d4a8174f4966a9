import { sharedArray, type Table } from "@kumquat/table";
import type { Encoding } from "../../learners/numeric/encoding.js";
import { endOf, roundUp, workspace } from "../simd/workspace.js";

/** Few enough for a block to stay in the processor's cache, which a power of two would crowd. */
const [MOST_ROWS, MOST_CELLS] = [2008, 50_000];

/**
 * Reads a table in blocks of rows, as centred and scaled columns, without a copy of the whole.
 * The columns are padded with zeros to a multiple of four, and so are the last block's rows.
 */
function blocksOf(encoding: Encoding, table: Table, spare: number) {
  const { features, starts, means, scales, width } = encoding;
  const height = roundUp(Math.min(MOST_ROWS, MOST_CELLS / width), 8);
  const { kernels, arrays } = workspace(roundUp(width, 4) * height, height, spare);
  const [cells, result, extra] = arrays;
  const sources = features.map(({ name, type }) =>
    type === "categorical" ? table.codes(name) : table.numbers(name),
  );
  const addressOf = (column: number) => cells.byteOffset + 8 * height * column;

  function read(start: number): void {
    sources.forEach((whole, feature) => {
      const source = whole.subarray(start, start + height);
      for (let column = starts[feature]; column < starts[feature + 1]; column++) {
        const [first, code] = [column * height, column - starts[feature]];
        if (source instanceof Float64Array) cells.set(source, first);
        else {
          for (let i = 0; i < source.length; i++) {
            cells[first + i] = source[i] < 0 ? NaN : +(source[i] === code);
          }
        }
        if (source.length < height) cells.fill(NaN, first + source.length, first + height);
        kernels.centre(addressOf(column), addressOf(column + 1), means[column], 1 / scales[column]);
      }
    });
  }
  return { kernels, height, result, extra, addressOf, read };
}

export function covariance(
  encoding: Encoding,
  table: Table,
  progress: (share: number) => void,
): Float64Array[] {
  const { width } = encoding;
  const stride = roundUp(width, 4);
  const {
    kernels,
    height,
    extra: sums,
    addressOf,
    read,
  } = blocksOf(encoding, table, width * stride);
  for (let start = 0; start < table.length; start += height) {
    progress(start / table.length);
    read(start);
    for (let own = 0; own < width; own++) {
      for (let other = 0; other <= own; other += 4) {
        const out = sums.byteOffset + 8 * (own * stride + other);
        kernels.products(addressOf(own), addressOf(other), 8 * height, out);
      }
    }
  }
  return Array.from({ length: width }, (_, row) =>
    Float64Array.from({ length: width }, (_, column) => {
      return sums[Math.max(row, column) * stride + Math.min(row, column)] / (table.length - 1);
    }),
  );
}

/** Each row's position along each axis. */
export function scoresAlong(
  axes: readonly Float64Array[],
  encoding: Encoding,
  table: Table,
): Float64Array[] {
  const { width } = encoding;
  const blocks = blocksOf(encoding, table, axes.length * width);
  const { kernels, height, result } = blocks;
  const weights = axes.map((_, i) => blocks.extra.subarray(i * width, (i + 1) * width));
  weights.forEach((copy, i) => copy.set(axes[i]));
  const scores = axes.map(() => sharedArray(Float64Array, table.length));
  for (let start = 0; start < table.length; start += height) {
    blocks.read(start);
    const filled = result.subarray(0, table.length - start);
    weights.forEach((axis, i) => {
      kernels.weigh(
        blocks.addressOf(0),
        8 * height,
        axis.byteOffset,
        endOf(axis),
        result.byteOffset,
      );
      scores[i].set(filled, start);
    });
  }
  return scores;
}
