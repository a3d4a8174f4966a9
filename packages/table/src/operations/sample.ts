import { UserError } from "@kumquat/core";
import { counted } from "../domain/words.js";
import type { Table } from "../table/table.js";
import { bucketsOf } from "./buckets.js";
import { seededDraw, shuffle, type Draw } from "./random.js";

/** How many rows {@link sampleRows} draws, and how. */
export type SampleOptions = {
  readonly seed: number;
  /** A categorical column whose shares the sample keeps. Missing counts as one more category. */
  readonly stratifyBy?: string;
  /** Gives the rows in random order, instead of the table's. */
  readonly shuffle?: boolean;
} & (
  | { readonly count: number; readonly replace?: boolean }
  /** Splits the rows into `folds` parts, and gives all but part number `fold`, or `only` that one. */
  | { readonly folds: number; readonly fold: number; readonly only?: boolean }
);

function strataOf(table: Table, column: string | undefined): Int32Array[] {
  const count = column === undefined ? 1 : table.domain.get(column).values.length + 1;
  const codes =
    column === undefined ? new Int32Array(table.length) : table.codes(column).map((c) => c + 1);
  const { offsets, rows } = bucketsOf(codes, count);
  return Array.from({ length: count }, (_, code) =>
    rows.subarray(offsets[code], offsets[code + 1]),
  );
}

/** Shares `count` out in proportion to `sizes`. The largest remainders round up, ties at random. */
function shareOut(count: number, sizes: readonly number[], total: number, draw: Draw): number[] {
  const shares = sizes.map((size) => Math.floor((count * size) / total));
  const remainders = sizes.map((size, index) => count * size - shares[index] * total);
  const order = [...shuffle(Int32Array.from(sizes.keys()), draw)];
  order.sort((a, b) => remainders[b] - remainders[a]);
  const left = count - shares.reduce((sum, share) => sum + share, 0);
  for (const index of order.slice(0, left)) shares[index]++;
  return shares;
}

/** How often each row is drawn. */
function timesDrawn(table: Table, options: SampleOptions, draw: Draw): Int32Array {
  const strata = strataOf(table, options.stratifyBy);
  const times = new Int32Array(table.length);
  if ("folds" in options) {
    const { folds, fold, only = false } = options;
    let dealt = 0;
    for (const stratum of strata) {
      for (const row of shuffle(stratum, draw))
        times[row] = +((dealt++ % folds === fold - 1) === only);
    }
  } else if (options.count > 0) {
    const sizes = strata.map(({ length }) => length);
    shareOut(options.count, sizes, table.length, draw).forEach((share, index) => {
      const stratum = strata[index];
      if (options.replace) for (let i = 0; i < share; i++) times[stratum[draw(stratum.length)]]++;
      else for (const row of shuffle(stratum, draw, share)) times[row] = 1;
    });
  }
  return times;
}

function check({ length }: Table, options: SampleOptions): void {
  const rows = counted(length, "row");
  for (const size of "folds" in options ? [options.folds, options.fold] : [options.count]) {
    if (Number.isInteger(size) && size >= 0) continue;
    throw new UserError(`Rows and folds are counted by a whole number from 0 up, not by ${size}.`);
  }
  if ("folds" in options) {
    const { folds, fold } = options;
    if (folds > length) throw new UserError(`${folds} folds are too many for ${rows}. Use fewer.`);
    if (fold < 1 || fold > folds) {
      throw new UserError(`There is no fold ${fold} among ${folds}. Choose from 1 to ${folds}.`);
    }
  } else if (options.count > 0 && length === 0) {
    throw new UserError("The data has no rows to draw from.");
  } else if (options.count > length && !options.replace) {
    throw new UserError(
      `The data has only ${rows}. Draw fewer than ${options.count}, or draw with replacement.`,
    );
  }
}

/** The numbers of randomly drawn rows. The same seed gives the same rows. */
export function sampleRows(table: Table, options: SampleOptions): Int32Array {
  check(table, options);
  const draw = seededDraw(options.seed);
  const times = timesDrawn(table, options, draw);
  const rows = new Int32Array(times.reduce((sum, each) => sum + each, 0));
  for (let row = 0, place = 0; row < times.length; row++) {
    for (let i = 0; i < times[row]; i++) rows[place++] = row;
  }
  return options.shuffle ? shuffle(rows, draw) : rows;
}
