import { densify } from "./sparse.js";
import { isSparse, sharedArray, sharedLike } from "./storage.js";
import type { ColumnData, ListColumn, SparseBlock, SparseColumn, TextColumn } from "./storage.js";
import { checkColumnSize } from "./text.js";

export function joinArrays<T extends Float64Array | Int32Array | Uint8Array>(parts: T[]): T {
  const total = parts.reduce((sum, part) => sum + part.length, 0);
  const result = sharedLike(parts[0], total);
  parts.reduce((place, part) => (result.set(part, place), place + part.length), 0);
  return result;
}

type Ragged = { readonly offsets: Int32Array };

function joinOffsets(parts: readonly Ragged[]): Int32Array {
  const rows = parts.reduce((sum, { offsets }) => sum + offsets.length - 1, 0);
  const result = sharedArray(Int32Array, rows + 1);
  let [row, size] = [0, 0];
  for (const { offsets } of parts) {
    for (let i = 1; i < offsets.length; i++) result[++row] = size += offsets[i] - offsets[i - 1];
  }
  checkColumnSize(size);
  return result;
}

function joinItems<P extends Ragged, T extends Float64Array | Int32Array | Uint8Array>(
  parts: readonly P[],
  itemsOf: (part: P) => T,
): T {
  return joinArrays(parts.map((p) => itemsOf(p).subarray(p.offsets[0], p.offsets.at(-1)) as T));
}

/** Stacks columns: `tables[t][c]` is column `c` of table `t`, stored alike in each table. */
export function stackColumns(tables: readonly (readonly ColumnData[])[]): ColumnData[] {
  const stacked: { parts: SparseBlock[]; block: SparseBlock }[] = [];

  function stackBlocks(parts: SparseBlock[]): SparseBlock {
    const known = stacked.find((each) => each.parts.every((part, i) => part === parts[i]));
    if (known) return known.block;
    const block = {
      width: Math.max(...parts.map(({ width }) => width)),
      offsets: joinOffsets(parts),
      columns: joinItems(parts, (part) => part.columns),
      values: joinItems(parts, (part) => part.values),
    };
    stacked.push({ parts, block });
    return block;
  }

  return tables[0].map((first, column) => {
    const parts = tables.map((table) => table[column]);
    if (isSparse(first) && parts.every((part) => isSparse(part) && part.index === first.index)) {
      return { ...first, block: stackBlocks((parts as SparseColumn[]).map(({ block }) => block)) };
    }
    if (ArrayBuffer.isView(first) || isSparse(first)) {
      return joinArrays(parts.map((part) => (isSparse(part) ? densify(part) : part) as Int32Array));
    }
    const offsets = joinOffsets(parts as Ragged[]);
    return first.kind === "text"
      ? { kind: "text", offsets, bytes: joinItems(parts as TextColumn[], (part) => part.bytes) }
      : { kind: "list", offsets, items: joinItems(parts as ListColumn[], (part) => part.items) };
  });
}
