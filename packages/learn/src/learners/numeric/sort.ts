const INSERTION_UP_TO = 28;
const MOST_BITS = 11;

/** Sorts whole numbers with an item for each, in buffers that are reused from sort to sort. */
export class KeySorter {
  /** Fill both from the start, call `sort`, and read them anew: it may swap the buffers. */
  keys: Int32Array;
  items: Int32Array;
  private spareKeys: Int32Array;
  private spareItems: Int32Array;
  private readonly places = new Int32Array(2 ** MOST_BITS);

  constructor(capacity: number) {
    this.keys = new Int32Array(capacity);
    this.items = new Int32Array(capacity);
    this.spareKeys = new Int32Array(capacity);
    this.spareItems = new Int32Array(capacity);
  }

  /** Sorts the first `count` keys, which lie between `low` and `high`. It is stable. */
  sort(count: number, low: number, high: number): void {
    if (count <= INSERTION_UP_TO) return this.insertionSort(count);
    const bits = 32 - Math.clz32(high - low);
    const passes = Math.ceil(bits / Math.min(MOST_BITS, 33 - Math.clz32(count)));
    const step = Math.ceil(bits / passes);
    for (let pass = 0; pass < passes; pass++) this.sortByDigit(count, low, pass * step, step);
  }

  private insertionSort(count: number): void {
    const { keys, items } = this;
    for (let next = 1; next < count; next++) {
      const key = keys[next];
      const item = items[next];
      let place = next;
      for (; place > 0 && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        items[place] = items[place - 1];
      }
      keys[place] = key;
      items[place] = item;
    }
  }

  private sortByDigit(count: number, low: number, shift: number, bits: number): void {
    const { keys, items, spareKeys, spareItems, places } = this;
    const mask = (1 << bits) - 1;
    for (let digit = 0; digit <= mask; digit++) places[digit] = 0;
    for (let index = 0; index < count; index++) places[((keys[index] - low) >> shift) & mask]++;
    for (let digit = 0, before = 0; digit <= mask; digit++) {
      const size = places[digit];
      places[digit] = before;
      before += size;
    }
    for (let index = 0; index < count; index++) {
      const place = places[((keys[index] - low) >> shift) & mask]++;
      spareKeys[place] = keys[index];
      spareItems[place] = items[index];
    }
    this.keys = spareKeys;
    this.items = spareItems;
    this.spareKeys = keys;
    this.spareItems = items;
  }
}

/** The indices of the finite values, from the lowest value up. The result is the sorter's buffer. */
export function sortedIndices(
  values: Float64Array,
  sorter = new KeySorter(values.length),
): Int32Array {
  // The bits of a number in single precision order it roughly, and can be sorted by digits.
  const single = new Float32Array(1);
  const bits = new Int32Array(single.buffer);
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    if (!Number.isFinite(values[index])) continue;
    single[0] = values[index] + 0;
    sorter.keys[count] = ((bits[0] ^ ((bits[0] >> 31) & 0x7fffffff)) >> 1) + 2 ** 30;
    sorter.items[count++] = index;
  }
  sorter.sort(count, 0, 2 ** 31 - 1);
  const { keys, items } = sorter;
  for (let start = 0, end = 1; start < count; start = end++) {
    let ordered = true;
    for (; end < count && keys[end] === keys[start]; end++) {
      if (values[items[end]] < values[items[end - 1]]) ordered = false;
    }
    if (!ordered) items.subarray(start, end).sort((a, b) => values[a] - values[b]);
  }
  return items.subarray(0, count);
}
