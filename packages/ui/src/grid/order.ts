import type { Table } from "@kumquat/table";
import type { GridSort } from "./protocol.js";

const DIGIT = 1 << 16;

function textRanks(table: Table, name: string): Float64Array {
  const texts = table.cells(name) as (string | null)[];
  const { compare } = new Intl.Collator("en", { numeric: true });
  const distinct = [...new Set(texts)].filter((text) => text !== null).sort(compare);
  const ranks = new Map(distinct.map((text, rank) => [text, rank]));
  return Float64Array.from(texts, (text) => (text === null ? NaN : (ranks.get(text) ?? NaN)));
}

/** Each value as two words, low then high, whose order as whole numbers is the wanted order. */
function sortableWords(values: Float64Array, descending: boolean): Uint32Array {
  const words = new Uint32Array(2 * values.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) {
      words[2 * row] = words[2 * row + 1] = 0xffffffff;
      continue;
    }
    // Adding zero makes -0 and 0 the same.
    bits.setFloat64(0, (descending ? -values[row] : values[row]) + 0);
    const sign = bits.getInt32(0) >> 31;
    words[2 * row] = bits.getUint32(4) ^ sign;
    words[2 * row + 1] = bits.getUint32(0) ^ (sign | 0x80000000);
  }
  return words;
}

/** A stable radix sort, as a comparison sort takes many seconds on millions of rows. */
function sortByWords(order: Int32Array, words: Uint32Array): Int32Array {
  let [rows, nextRows]: Int32Array[] = [order, new Int32Array(order.length)];
  let [keys, nextKeys] = [new Uint32Array(order.length), new Uint32Array(order.length)];
  for (const word of [0, 1]) {
    for (let i = 0; i < rows.length; i++) keys[i] = words[2 * rows[i] + word];
    for (const shift of [0, 16]) {
      const starts = new Int32Array(DIGIT + 1);
      for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & 0xffff) + 1]++;
      if (starts.includes(keys.length)) continue;
      for (let digit = 0; digit < DIGIT; digit++) starts[digit + 1] += starts[digit];
      for (let i = 0; i < keys.length; i++) {
        const place = starts[(keys[i] >>> shift) & 0xffff]++;
        nextKeys[place] = keys[i];
        nextRows[place] = rows[i];
      }
      [rows, nextRows, keys, nextKeys] = [nextRows, rows, nextKeys, keys];
    }
  }
  return rows;
}

export function sortRows(table: Table, sort: readonly GridSort[]): Int32Array {
  let order: Int32Array = new Int32Array(table.length);
  for (let row = 0; row < order.length; row++) order[row] = row;
  for (const { column, descending } of sort.toReversed()) {
    const isText = table.domain.get(column).type === "text";
    const values = isText ? textRanks(table, column) : table.numbers(column);
    order = sortByWords(order, sortableWords(values, descending));
  }
  return order;
}
