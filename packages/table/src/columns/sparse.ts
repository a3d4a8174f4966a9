import { sharedArray, type SparseBlock, type SparseColumn } from "./storage.js";

/** The same entries, by column: `columns` then holds row numbers. */
const transposed = new WeakMap<SparseBlock, SparseBlock>();

function transpose(block: SparseBlock): SparseBlock {
  const rows = block.offsets.length - 1;
  const [first, end] = [block.offsets[0], block.offsets[rows]];
  const offsets = new Int32Array(block.width + 1);
  for (let entry = first; entry < end; entry++) offsets[block.columns[entry] + 1]++;
  for (let column = 0; column < block.width; column++) offsets[column + 1] += offsets[column];
  const next = offsets.slice();
  const [columns, values] = [new Int32Array(end - first), new Float64Array(end - first)];
  for (let row = 0; row < rows; row++) {
    for (let entry = block.offsets[row]; entry < block.offsets[row + 1]; entry++) {
      const place = next[block.columns[entry]]++;
      columns[place] = row;
      values[place] = block.values[entry];
    }
  }
  return { width: rows, offsets, columns, values };
}

/** The rows in which a sparse column is not zero, and its values there. */
export function sparseEntries({ block, index }: SparseColumn): {
  rows: Int32Array;
  values: Float64Array;
} {
  const byColumn = transposed.get(block) ?? transpose(block);
  transposed.set(block, byColumn);
  const [start, end] = [byColumn.offsets[index], byColumn.offsets[index + 1]];
  return {
    rows: byColumn.columns.subarray(start, end),
    values: byColumn.values.subarray(start, end),
  };
}

export function densify(column: SparseColumn): Float64Array {
  const dense = sharedArray(Float64Array, column.block.offsets.length - 1);
  const { rows, values } = sparseEntries(column);
  for (let entry = 0; entry < rows.length; entry++) dense[rows[entry]] = values[entry];
  return dense;
}

export function sparseValue({ block, index }: SparseColumn, row: number): number {
  let [low, high] = [block.offsets[row], block.offsets[row + 1] - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (block.columns[middle] === index) return block.values[middle];
    if (block.columns[middle] < index) low = middle + 1;
    else high = middle - 1;
  }
  return 0;
}

/** The columns of a block, to put in a table. */
export function sparseColumns(block: SparseBlock): SparseColumn[] {
  return Array.from({ length: block.width }, (_, index) => ({ kind: "sparse", block, index }));
}
