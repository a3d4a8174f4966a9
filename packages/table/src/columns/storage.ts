/** Texts in Arrow's layout: row `i` is the UTF-8 from `offsets[i]` up to `offsets[i + 1]`. */
export interface TextColumn {
  readonly kind: "text";
  readonly offsets: Int32Array;
  readonly bytes: Uint8Array;
}

/** A list of integers for each row, such as its tokens, laid out as in {@link TextColumn}. */
export interface ListColumn {
  readonly kind: "list";
  readonly offsets: Int32Array;
  readonly items: Int32Array;
}

/** Numeric columns that are mostly zero, by row. A row's entries are in order of column. */
export interface SparseBlock {
  readonly width: number;
  /** Row `i` has the entries from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** One column of a sparse block. */
export interface SparseColumn {
  readonly kind: "sparse";
  readonly block: SparseBlock;
  readonly index: number;
}

/**
 * How a column is stored. Numbers and times are a `Float64Array` with NaN for missing, categories an
 * `Int32Array` with -1 for missing, and a missing text is empty. Never change one that is in a table.
 */
export type ColumnData = Float64Array | Int32Array | TextColumn | SparseColumn | ListColumn;

/** A zeroed typed array in shared memory, which a table takes over without a copy. */
export function sharedArray<T>(
  Type: { new (buffer: SharedArrayBuffer): T; readonly BYTES_PER_ELEMENT: number },
  length: number,
): T {
  return new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));
}

type Numbers = Float64Array | Int32Array | Uint8Array;

/** A zeroed shared array of the same type as `model`. */
export function sharedLike<T extends Numbers>(model: T, length: number): T {
  return sharedArray(model.constructor as Float64ArrayConstructor, length) as unknown as T;
}

export function toShared<T extends Numbers>(array: T): T {
  if (array.buffer instanceof SharedArrayBuffer) return array;
  const copy = sharedLike(array, array.length);
  copy.set(array);
  return copy;
}

/** Wraps `change` so that it meets each part, such as a block, once, however many columns share it. */
export function oncePer<Part, T>(change: (part: Part) => T): (part: Part) => T {
  const done = new Map<Part, T>();
  return (part) => {
    if (!done.has(part)) done.set(part, change(part));
    return done.get(part) as T;
  };
}

const sharedBlocks = new WeakMap<SparseBlock, SparseBlock>();

function shareBlock(block: SparseBlock): SparseBlock {
  let shared = sharedBlocks.get(block);
  if (!shared) {
    const [offsets, columns] = [toShared(block.offsets), toShared(block.columns)];
    const values = toShared(block.values);
    const same = offsets === block.offsets && columns === block.columns && values === block.values;
    shared = same ? block : { width: block.width, offsets, columns, values };
    sharedBlocks.set(block, shared);
  }
  return shared;
}

export function shareColumn(data: ColumnData): ColumnData {
  if (ArrayBuffer.isView(data)) return toShared(data);
  if (data.kind === "sparse") return { ...data, block: shareBlock(data.block) };
  const offsets = toShared(data.offsets);
  return data.kind === "text"
    ? { kind: "text", offsets, bytes: toShared(data.bytes) }
    : { kind: "list", offsets, items: toShared(data.items) };
}

export function lengthOf(data: ColumnData): number {
  if (ArrayBuffer.isView(data)) return data.length;
  return (data.kind === "sparse" ? data.block : data).offsets.length - 1;
}

/** Is this a column of a sparse block? */
export function isSparse(data: ColumnData): data is SparseColumn {
  return "kind" in data && data.kind === "sparse";
}
