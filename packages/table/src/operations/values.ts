import { sparseEntries } from "../columns/sparse.js";
import { isSparse, lengthOf, type ColumnData } from "../columns/storage.js";

/**
 * A numeric or time column as plain numbers, for a passing use. Unlike shared memory, the copy of a
 * sparse column prompts garbage collection, so thousands of them can be gone through.
 */
export function denseNumbers(data: ColumnData): Float64Array {
  if (!isSparse(data)) return data as Float64Array;
  const dense = new Float64Array(lengthOf(data));
  const { rows, values } = sparseEntries(data);
  for (let entry = 0; entry < rows.length; entry++) dense[rows[entry]] = values[entry];
  return dense;
}

/** 1 for each row that has a value. */
export function definedMask(data: ColumnData): Uint8Array {
  const mask = new Uint8Array(lengthOf(data));
  if (data instanceof Int32Array) {
    for (let row = 0; row < mask.length; row++) mask[row] = +(data[row] >= 0);
  } else if (data instanceof Float64Array) {
    for (let row = 0; row < mask.length; row++) mask[row] = +(data[row] === data[row]);
  } else if (isSparse(data)) {
    const { rows, values } = sparseEntries(data);
    mask.fill(1);
    for (let i = 0; i < rows.length; i++) if (Number.isNaN(values[i])) mask[rows[i]] = 0;
  } else {
    const { offsets } = data;
    for (let row = 0; row < mask.length; row++) mask[row] = +(offsets[row + 1] > offsets[row]);
  }
  return mask;
}

/** The rows at which a mask of zeros and ones holds `flag`. */
export function rowsOfMask(mask: Uint8Array, flag: 0 | 1 = 1): Int32Array {
  const rows = new Int32Array(mask.length + 1);
  const flip = flag ^ 1;
  let count = 0;
  let row = 0;
  // Each row is written, and stays only if the count moves on. That needs no branch.
  for (const end = mask.length - 3; row < end; row += 4) {
    rows[count] = row;
    rows[(count += mask[row] ^ flip)] = row + 1;
    rows[(count += mask[row + 1] ^ flip)] = row + 2;
    rows[(count += mask[row + 2] ^ flip)] = row + 3;
    count += mask[row + 3] ^ flip;
  }
  for (; row < mask.length; row++) if (mask[row] === flag) rows[count++] = row;
  return rows.subarray(0, count);
}
