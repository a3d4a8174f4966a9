import type { ColumnData, TextColumn } from "../columns/storage.js";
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

/** Row `i` is the two words at `2 * i`. Rows whose code is already -1 are skipped. */
function keysOfPairs(words: Int32Array, codes: Int32Array): Keys {
  const slots = slotsFor(codes.length);
  const wrap = slots.length - 2;
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0) continue;
    // With the first word equal, the hashes are equal only if the second is too.
    const hash = scramble(scramble(words[2 * row]) ^ words[2 * row + 1]) | 0;
    for (let slot = (hash << 1) & wrap; ; slot = (slot + 2) & wrap) {
      const other = slots[slot + 1] - 1;
      if (other < 0) {
        slots[slot] = hash;
        slots[slot + 1] = row + 1;
        codes[row] = count++;
        break;
      }
      if (slots[slot] === hash && words[2 * other] === words[2 * row]) {
        codes[row] = codes[other];
        break;
      }
    }
  }
  return { codes, count };
}

function keysOfNumbers(values: Float64Array): Keys {
  const codes = new Int32Array(values.length);
  const plain = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    // Adding zero gives -0 the bits of 0.
    plain[row] = values[row] + 0;
    if (Number.isNaN(values[row])) codes[row] = -1;
  }
  return keysOfPairs(new Int32Array(plain.buffer), codes);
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

function keysOfTexts(column: TextColumn): Keys {
  const { offsets, bytes } = column;
  // Hashing apart from the look-ups lets the processor wait for several cache misses at once.
  const codes = new Int32Array(offsets.length - 1);
  for (let row = 0; row < codes.length; row++) {
    let hash = 0x811c9dc5 | 0;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x01000193);
    }
    codes[row] = scramble(hash);
  }
  const slots = slotsFor(codes.length);
  const wrap = slots.length - 2;
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const hash = codes[row];
    codes[row] = -1;
    if (offsets[row] === offsets[row + 1]) continue;
    for (let slot = (hash << 1) & wrap; codes[row] < 0; slot = (slot + 2) & wrap) {
      const other = slots[slot + 1] - 1;
      if (other < 0) {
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

/** The keys of two columns together. A row that misses either is missing. */
export function combineKeys(first: Keys, second: Keys): Keys {
  const [a, b] = [first.codes, second.codes];
  const codes = new Int32Array(a.length);
  const count = first.count * second.count;
  if (count <= a.length) {
    const width = second.count;
    for (let row = 0; row < a.length; row++) {
      codes[row] = (a[row] | b[row]) < 0 ? -1 : a[row] * width + b[row];
    }
    return { codes, count };
  }
  const words = new Int32Array(2 * a.length);
  for (let row = 0; row < a.length; row++) {
    words[2 * row] = a[row];
    words[2 * row + 1] = b[row];
    codes[row] = (a[row] | b[row]) >> 31;
  }
  return keysOfPairs(words, codes);
}

/** For each code, the first row that has it, or -1. */
export function firstRows({ codes, count }: Keys): Int32Array {
  const firsts = new Int32Array(count).fill(-1);
  for (let row = codes.length - 1; row >= 0; row--) if (codes[row] >= 0) firsts[codes[row]] = row;
  return firsts;
}
