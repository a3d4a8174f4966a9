import { joinArrays } from "../columns/concat.js";
import { sharedArray, toShared } from "../columns/storage.js";
import { takeCodes } from "../columns/take.js";

/** Where each row of a table came from: a source, and its number there. */
export interface RowIds {
  /** Fingerprints of the sources' content. */
  readonly sources: readonly string[];
  /** Each row's index into `sources`. Absent when there is one source. */
  readonly source?: Int32Array;
  /** Each row's number in its source. Absent when that is its number here. */
  readonly numbers?: Int32Array;
}

export function range(start: number, end: number): Int32Array {
  const numbers = sharedArray(Int32Array, end - start);
  for (let i = 0; i < numbers.length; i++) numbers[i] = start + i;
  return numbers;
}

/** The ids may keep `rows`, so it must not change afterwards. */
export function takeIds({ sources, source, numbers }: RowIds, rows: Int32Array): RowIds {
  const taken = numbers ? takeCodes(numbers, rows) : toShared(rows);
  return { sources, source: source && takeCodes(source, rows), numbers: taken };
}

export function sliceIds({ sources, source, numbers }: RowIds, start: number, end: number): RowIds {
  const sliced = numbers?.subarray(start, end) ?? (start === 0 ? undefined : range(start, end));
  return { sources, source: source?.subarray(start, end), numbers: sliced };
}

export function stackIds(tables: readonly { rowIds: RowIds; length: number }[]): RowIds {
  const sources = [...new Set(tables.flatMap(({ rowIds }) => rowIds.sources))];
  const numbers = joinArrays(
    tables.map(({ rowIds, length }) => rowIds.numbers ?? range(0, length)),
  );
  if (sources.length === 1) return { sources, numbers };
  const parts = tables.map(({ rowIds, length }) => {
    const indices = rowIds.sources.map((fingerprint) => sources.indexOf(fingerprint));
    return (rowIds.source ?? new Int32Array(length)).map((index) => indices[index]);
  });
  return { sources, source: joinArrays(parts), numbers };
}
