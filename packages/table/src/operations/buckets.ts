/** Rows sorted into groups: group `g` is `rows` from `offsets[g]` up to `offsets[g + 1]`. */
export interface Buckets {
  readonly offsets: Int32Array;
  readonly rows: Int32Array;
}

/** Sorts row numbers by their code, keeping their order within each. Code -1 is left out. */
export function bucketsOf(codes: Int32Array, count: number): Buckets {
  const offsets = new Int32Array(count + 1);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) offsets[codes[row] + 1]++;
  for (let code = 0; code < count; code++) offsets[code + 1] += offsets[code];
  const next = offsets.slice();
  const rows = new Int32Array(offsets[count]);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) rows[next[codes[row]]++] = row;
  return { offsets, rows };
}
