import type { Keys } from "./keys.js";
import { scramble } from "./random.js";

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

function hashOf(value: number): number {
  // Adding zero gives -0 the bits of 0.
  number[0] = value + 0;
  return scramble(Math.imul(words[0], 0x9e3779b1) ^ words[1]) | 0;
}

/** A hash table in which each slot is a number, then its code plus one. It is at most half full. */
class Slots {
  readonly cells: Float64Array;
  count = 0;

  constructor(readonly capacity: number) {
    this.cells = new Float64Array(4 * capacity);
  }

  /** Codes the rows from `start`, until it is full. Returns the first row that is not done. */
  fill(values: Float64Array, codes: Int32Array, start: number): number {
    const { cells, capacity } = this;
    const wrap = cells.length - 2;
    for (let row = start; row < values.length; row++) {
      const value = values[row];
      if (value !== value) {
        codes[row] = -1;
        continue;
      }
      let slot = hashOf(value) & wrap;
      while (cells[slot] !== value && cells[slot | 1] !== 0) slot = (slot + 2) & wrap;
      if (cells[slot | 1] === 0) {
        if (this.count === capacity) return row;
        cells[slot] = value;
        cells[slot | 1] = ++this.count;
      }
      codes[row] = cells[slot | 1] - 1;
    }
    return values.length;
  }

  /** The numbers, by their code. */
  distinct(): Float64Array {
    const { cells } = this;
    const numbers = new Float64Array(this.count);
    for (let slot = 0; slot < cells.length; slot += 2) {
      if (cells[slot + 1] > 0) numbers[cells[slot + 1] - 1] = cells[slot];
    }
    return numbers;
  }
}

/** The table starts small and grows, so that few distinct numbers stay in the processor's cache. */
function codeAll(values: Float64Array, codes: Int32Array): Slots {
  let slots = new Slots(1024);
  for (let row = 0; (row = slots.fill(values, codes, row)) < values.length;) {
    const known = slots.distinct();
    slots = new Slots(4 * slots.capacity);
    slots.fill(known, new Int32Array(known.length), 0);
  }
  return slots;
}

/** The keys of numbers, numbered in the order that they first occur. */
export function keysOfNumbers(values: Float64Array): Keys {
  const codes = new Int32Array(values.length);
  return { codes, count: codeAll(values, codes).count };
}

/** The keys of numbers, and their codes from the smallest number to the largest. */
export function sortedKeysOfNumbers(values: Float64Array): Keys & { order: Int32Array } {
  const codes = new Int32Array(values.length);
  const slots = codeAll(values, codes);
  const order = new Int32Array(slots.count);
  slots.fill(slots.distinct().sort(), order, 0);
  return { codes, count: slots.count, order };
}
