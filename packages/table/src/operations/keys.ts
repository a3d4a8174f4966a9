import { UserError } from "@kumquat/core";
import type { ColumnData, TextColumn } from "../columns/storage.js";
import { keysOfNumbers } from "./number-keys.js";
import { scramble } from "./random.js";
import { denseNumbers } from "./values.js";

/** Rows with equal values have equal codes, each below `count`. A missing value has -1. */
export interface Keys {
  readonly codes: Int32Array;
  readonly count: number;
}

/** A hash table's slots, each a hash and a row number plus one, at most two thirds full. */
function slotsFor(rows: number): Int32Array {
  return new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * rows + 2)));
}

/** Orders two rows of a text column by their code points. */
export function compareTexts({ offsets, bytes }: TextColumn, a: number, b: number): number {
  const [startA, startB] = [offsets[a], offsets[b]];
  const [sizeA, sizeB] = [offsets[a + 1] - startA, offsets[b + 1] - startB];
  for (let i = 0; i < sizeA && i < sizeB; i++) {
    if (bytes[startA + i] !== bytes[startB + i]) return bytes[startA + i] - bytes[startB + i];
  }
  return sizeA - sizeB;
}

/** Hashing apart from the look-ups lets the processor wait for several cache misses at once. */
function hashesOf({ offsets, bytes }: TextColumn): Int32Array {
  const hashes = new Int32Array(offsets.length - 1);
  for (let row = 0; row < hashes.length; row++) {
    let hash = 0x811c9dc5 | 0;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x01000193);
    }
    hashes[row] = scramble(hash);
  }
  return hashes;
}

/**
 * The keys of the texts from row `start` on. The rows before it are only looked up among those, as
 * a join needs, and have -1 if they are not found. That keeps the hash table small.
 */
export function keysOfTexts(column: TextColumn, start = 0): Keys {
  const { offsets } = column;
  const codes = hashesOf(column);
  const slots = slotsFor(codes.length - start);
  const wrap = slots.length - 2;
  let count = 0;
  for (let done = 0; done < codes.length; done++) {
    const row = start + done - (start + done < codes.length ? 0 : codes.length);
    const hash = codes[row];
    codes[row] = -1;
    if (offsets[row] === offsets[row + 1]) continue;
    for (let slot = (hash << 1) & wrap; codes[row] < 0; slot = (slot + 2) & wrap) {
      const other = slots[slot + 1] - 1;
      if (other < 0) {
        if (row < start) break;
        slots[slot] = hash;
        slots[slot + 1] = row + 1;
        codes[row] = count++;
      } else if (slots[slot] === hash && compareTexts(column, row, other) === 0) {
        codes[row] = codes[other];
      }
    }
  }
  return { codes, count };
}

/** The keys of a column of numbers, times or texts, numbered in the order that they first occur. */
export function keysOf(data: ColumnData): Keys {
  const isText = "kind" in data && data.kind === "text";
  return isText ? keysOfTexts(data) : keysOfNumbers(denseNumbers(data));
}

/** Each row's two codes as one number, which sorts by the first and then by the second. */
export function pairNumbers(
  { codes: a, count }: Keys,
  { codes: b, count: width }: Keys,
): Float64Array {
  if (!Number.isSafeInteger(count * width)) {
    throw new UserError("These columns have too many combinations of values. Use fewer rows.");
  }
  const numbers = new Float64Array(a.length).fill(NaN);
  for (let row = 0; row < a.length; row++) {
    if ((a[row] | b[row]) >= 0) numbers[row] = a[row] * width + b[row];
  }
  return numbers;
}

/** Is there room for a code for every pair of codes, whether or not it occurs? */
export const fitsGrid = (first: Keys, second: Keys): boolean =>
  first.count * second.count <= first.codes.length;

/** The keys of two columns together. A row that misses either is missing. */
export function combineKeys(first: Keys, second: Keys): Keys {
  if (!fitsGrid(first, second)) return keysOfNumbers(pairNumbers(first, second));
  const { codes: a } = first;
  const { codes: b, count: width } = second;
  const codes = new Int32Array(a.length);
  for (let row = 0; row < a.length; row++) {
    codes[row] = (a[row] | b[row]) < 0 ? -1 : a[row] * width + b[row];
  }
  return { codes, count: first.count * width };
}

/** For each code, the first row that has it, or -1. */
export function firstRows({ codes, count }: Keys): Int32Array {
  const firsts = new Int32Array(count).fill(-1);
  for (let row = 0, found = 0; row < codes.length && found < count; row++) {
    const code = codes[row];
    if (code < 0 || firsts[code] >= 0) continue;
    firsts[code] = row;
    found++;
  }
  return firsts;
}
