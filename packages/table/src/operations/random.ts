/** A number from 0 up to 1 that depends only on a seed and a position, so any order of asking works. */
export function randomAt(seed: number, position: number): number {
  return scramble(scramble(position + 0x9e3779b9) + scramble(seed ^ 0x51ed270b)) / 2 ** 32;
}

/** MurmurHash3's finalizer: every bit of the input flips every bit of the result half the time. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Gives whole numbers below a limit, the same ones for the same seed. */
export type Draw = (limit: number) => number;

export function seededDraw(seed: number): Draw {
  let position = 0;
  return (limit) => Math.floor(randomAt(seed, position++) * limit);
}

/** Puts a random choice of `count` items, in random order, at the front of `items`, and returns it. */
export function shuffle(items: Int32Array, draw: Draw, count = items.length): Int32Array {
  for (let place = 0; place < count; place++) {
    const other = place + draw(items.length - place);
    const item = items[other];
    items[other] = items[place];
    items[place] = item;
  }
  return items.subarray(0, count);
}
