/** A seeded source of random numbers. The same seed gives the same numbers everywhere. */
export interface Random {
  /** Uniform, from 0 up to but not including 1. */
  next(): number;
  /** A whole number from 0 up to but not including `limit`. */
  below(limit: number): number;
  /** Normal, with mean 0 and deviation 1. */
  normal(): number;
  /** Shuffles in place, and returns the same list. */
  shuffle<T extends { length: number; [index: number]: unknown }>(items: T): T;
}

function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return second ^ (second >>> 15);
}

/** A small fast chaotic generator (sfc32). Each `stream` of a seed is independent of the others. */
export function createRandom(seed: number, stream = 0): Random {
  const state = Int32Array.of(mix(seed), mix(stream + 0x9e3779b9), mix(seed / 2 ** 32 + 1), 1);

  function next(): number {
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  }
  for (let round = 0; round < 15; round++) next();

  const below = (limit: number) => Math.floor(next() * limit);
  return {
    next,
    below,
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    shuffle(items) {
      for (let last = items.length - 1; last > 0; last--) {
        const other = below(last + 1);
        const item = items[last];
        items[last] = items[other];
        items[other] = item;
      }
      return items;
    },
  };
}
