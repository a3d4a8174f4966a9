import type { TextColumn } from "../../columns/storage.js";
import { rowsWhere } from "../../rows/selection.js";
import type { StoredColumn } from "../../table/read.js";
import type { Table } from "../../table/table.js";
import { bucketsOf, type Buckets } from "../buckets.js";
import {
  combineKeys,
  compareTexts,
  firstRows,
  fitsGrid,
  keysOf,
  pairNumbers,
  type Keys,
} from "../keys.js";
import { sortedKeysOfNumbers } from "../number-keys.js";
import { denseNumbers } from "../values.js";

/** A table's rows in groups, which are numbered in the order of their keys. Do not change the codes. */
export interface Groups extends Keys {
  /** Each group's number of rows. */
  readonly sizes: Int32Array;
  /** Each group's first row. */
  readonly firsts: Int32Array;
  /** Each group's rows, worked out when first needed. */
  buckets(): Buckets;
  /** Room for a number for each row, which one aggregate after another may use. */
  scratch(): Float64Array;
}

type Counted = Keys & { readonly sizes?: Int32Array };

/** The number of rows with a missing key, followed by that of each code. */
function tally({ codes, count }: Keys): Int32Array {
  const sizes = new Int32Array(count + 1);
  let row = 0;
  // V8 checks each array anew in every round, so a round takes several rows.
  for (const end = codes.length - 3; row < end; row += 4) {
    sizes[codes[row] + 1]++;
    sizes[codes[row + 1] + 1]++;
    sizes[codes[row + 2] + 1]++;
    sizes[codes[row + 3] + 1]++;
  }
  for (; row < codes.length; row++) sizes[codes[row] + 1]++;
  return sizes;
}

/** Renumbers keys by their place in `order`, with missing as one more at the end. */
function renumbered({ codes, count }: Keys, order: ArrayLike<number>, into = codes): Keys {
  const places = new Int32Array(count + 1);
  places[0] = order.length;
  for (let place = 0; place < order.length; place++) places[order[place] + 1] = place;
  let missing = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    missing |= code >>> 31;
    into[row] = places[code + 1];
  }
  return { codes: into, count: order.length + missing };
}

function numberKeys(values: Float64Array): Keys {
  const keys = sortedKeysOfNumbers(values);
  return renumbered(keys, keys.order);
}

/** A column's keys, numbered in the order of their values, with missing last. */
function orderedKeys({ variable, data }: StoredColumn): Counted {
  if (data instanceof Int32Array) {
    const keys = { codes: data, count: variable.values.length };
    const counts = tally(keys);
    if (counts[0] === 0) return { ...keys, sizes: counts.subarray(1) };
    return renumbered(keys, [...variable.values.keys()], new Int32Array(data.length));
  }
  if (variable.type !== "text") return numberKeys(denseNumbers(data));
  const keys = keysOf(data);
  // A plain array's sort gains from runs that are already in order; a typed array's does not.
  const sorted = Array.from(firstRows(keys)).sort((a, b) => compareTexts(data as TextColumn, a, b));
  return renumbered(
    keys,
    sorted.map((row) => keys.codes[row]),
  );
}

/** Groups rows by the values of some columns. With none, all rows make one group. */
export function groupRows(table: Table, by: readonly string[]): Groups {
  const { length } = table;
  const [first = { codes: new Int32Array(length), count: 1 }, ...rest] = by.map((name) =>
    orderedKeys(table.column(name)),
  );
  let keys = rest.reduce<Counted>(
    (all, next) =>
      fitsGrid(all, next) ? combineKeys(all, next) : numberKeys(pairNumbers(all, next)),
    first,
  );
  let sizes = keys.sizes ?? tally(keys).subarray(1);
  if (sizes.includes(0)) {
    const used = rowsWhere(sizes.length, (code) => sizes[code]);
    keys = renumbered(keys, used, new Int32Array(length));
    sizes = sizes.filter((size) => size > 0);
  }
  const { codes, count } = keys;
  let buckets: Buckets | undefined;
  let scratch: Float64Array | undefined;
  return {
    ...{ codes, count, sizes, firsts: firstRows(keys) },
    buckets: () => (buckets ??= bucketsOf(codes, count)),
    scratch: () => (scratch ??= new Float64Array(length)),
  };
}
