import type { Random } from "../../learners/numeric/random.js";
import { foldRanges, groupByKey } from "../results.js";

/** The test rows of each fold, laid out as in `TestCases`. */
export interface Splits {
  readonly rows: Int32Array;
  readonly folds: Int32Array;
}

/** Rows by the class that each is in. Without stratification, all are in one. */
export interface Strata {
  readonly of: ArrayLike<number>;
  readonly count: number;
}

/** A fold for each key, with its rows in their order. */
export function splitByKey(keys: ArrayLike<number>, count: number): Splits {
  const { places, offsets } = groupByKey(keys, count);
  return { rows: places, folds: offsets };
}

function shuffledStrata({ of, count }: Strata, random: Random): Int32Array[] {
  const splits = splitByKey(of, count);
  return foldRanges(splits).map(([start, end]) => random.shuffle(splits.rows.subarray(start, end)));
}

/**
 * Splits the rows into a random sample, with `sizeOf` rows of each stratum, and the rest. From the
 * same random numbers, a larger sample holds every smaller one.
 */
export function drawSample(strata: Strata, sizeOf: (available: number) => number, random: Random) {
  const isLeft = new Uint8Array(strata.of.length).fill(1);
  for (const rows of shuffledStrata(strata, random)) {
    for (const row of rows.subarray(0, sizeOf(rows.length))) isLeft[row] = 0;
  }
  const { rows, folds } = splitByKey(isLeft, 2);
  return { sample: rows.subarray(0, folds[1]), rest: rows.subarray(folds[1]) };
}

/** Draws a training sample several times. Each stratum keeps a row on both sides if it can. */
export function randomSplits(
  strata: Strata,
  repeats: number,
  trainShare: number,
  random: Random,
): Splits {
  const sizeOf = (rows: number) => Math.max(1, Math.min(rows - 1, Math.round(rows * trainShare)));
  const tests = Array.from({ length: repeats }, () => drawSample(strata, sizeOf, random).rest);
  const size = tests[0].length;
  const rows = new Int32Array(repeats * size);
  tests.forEach((test, index) => rows.set(test, index * size));
  return { rows, folds: Int32Array.from({ length: repeats + 1 }, (_, index) => index * size) };
}
