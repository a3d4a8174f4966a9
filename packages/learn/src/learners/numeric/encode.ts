import { UserError } from "@kumquat/core";
import { isSparse, sharedArray, sparseEntries, type Table } from "@kumquat/table";
import type { Encoding } from "./encoding.js";
import type { DenseMatrix, Matrix, SparseMatrix } from "./matrix.js";
import { sparseFrom } from "./sparse.js";

/** Calls `put` for every cell that is not zero, a feature at a time. */
function eachEntry(
  encoding: Encoding,
  table: Table,
  put: (row: number, column: number, value: number) => void,
): void {
  const { starts, means, shifts, scales } = encoding;
  const scaled = (row: number, column: number, value: number) => {
    const centred = (Number.isFinite(value) ? value : means[column]) - shifts[column];
    if (centred !== 0) put(row, column, centred / scales[column]);
  };
  encoding.features.forEach(({ name }, index) => {
    const [start, end] = [starts[index], starts[index + 1]];
    if (start === end) return;
    const { data } = table.column(name);
    if (data instanceof Int32Array) {
      const shifted = shifts.subarray(start, end).some((shift) => shift !== 0);
      for (let row = 0; row < data.length; row++) {
        const code = data[row];
        if (code >= 0 && !shifted) scaled(row, start + code, 1);
        else
          for (let c = start; c < end; c++) scaled(row, c, code < 0 ? NaN : +(c === start + code));
      }
    } else if (isSparse(data) && shifts[start] === 0) {
      const { rows, values } = sparseEntries(data);
      for (let entry = 0; entry < rows.length; entry++) scaled(rows[entry], start, values[entry]);
    } else {
      const values = table.numbers(name);
      for (let row = 0; row < values.length; row++) scaled(row, start, values[row]);
    }
  });
}

const MOST_CELLS = 2 ** 29;

function requireRoom(cells: number, bytesEach: number, rows: number, width: number): void {
  if (cells <= MOST_CELLS) return;
  const size = `${((cells * bytesEach) / 1e9).toFixed(1)} GB`;
  throw new UserError(`${rows} rows of ${width} numbers need ${size}. Use fewer rows or columns.`);
}

/** A table's rows as a dense matrix in shared memory, whatever `encoding.sparse` says. */
export function encodeDense(encoding: Encoding, data: Table): DenseMatrix {
  const [rows, width] = [data.length, encoding.width];
  requireRoom(rows * width, 8, rows, width);
  const values = sharedArray(Float64Array, rows * width);
  eachEntry(encoding, data.transform(encoding.features), (row, column, value) => {
    values[row * width + column] = value;
  });
  return { kind: "dense", rows, width, values };
}

/** `eachEntry` for a table of dense columns, in one pass by rows, which is several times as fast. */
function encodeByRows(encoding: Encoding, table: Table): SparseMatrix {
  const { features, starts, means, shifts, scales, width } = encoding;
  const rows = table.length;
  const sources = features.flatMap(({ name, type }, index) => {
    const [start, end] = [starts[index], starts[index + 1]];
    if (start === end) return [];
    const codes = type === "categorical" ? table.codes(name) : undefined;
    const numbers = codes ? undefined : table.numbers(name);
    const shifted = shifts.subarray(start, end).some((shift) => shift !== 0);
    return [{ start, end, codes, numbers, shifted }];
  });
  let capacity = 0;
  for (const { start, end, codes, shifted } of sources) {
    let filled = shifted ? rows : 0;
    for (let row = 0; codes && !shifted && row < rows; row++) if (codes[row] < 0) filled++;
    capacity += rows + filled * (end - start - 1);
  }
  requireRoom(capacity, 12, rows, width);
  const offsets = sharedArray(Int32Array, rows + 1);
  const columns = sharedArray(Int32Array, capacity);
  const values = sharedArray(Float64Array, capacity);
  let size = 0;
  for (let row = 0; row < rows; row++) {
    for (let place = 0; place < sources.length; place++) {
      const { start, end, codes, numbers, shifted } = sources[place];
      const code = codes ? codes[row] : -1;
      const single = code >= 0 && !shifted;
      const stop = single ? start + code + 1 : end;
      for (let column = single ? start + code : start; column < stop; column++) {
        const value = numbers ? numbers[row] : code < 0 ? NaN : +(column === start + code);
        const centred = (Number.isFinite(value) ? value : means[column]) - shifts[column];
        if (centred === 0) continue;
        columns[size] = column;
        values[size++] = centred / scales[column];
      }
    }
    offsets[row + 1] = size;
  }
  const entries = { columns: columns.subarray(0, size), values: values.subarray(0, size) };
  return { kind: "sparse", rows, width, offsets, ...entries };
}

/** A table's rows as a sparse matrix, whatever `encoding.sparse` says. */
export function encodeSparse(encoding: Encoding, data: Table): SparseMatrix {
  const table = data.transform(encoding.features);
  if (!encoding.features.some(({ name }) => table.isSparse(name)))
    return encodeByRows(encoding, table);
  return sparseFrom(table.length, encoding.width, (put) => eachEntry(encoding, table, put));
}

/** The rows of the training table, or of new data, as a matrix in shared memory. */
export function encode(encoding: Encoding, data: Table): Matrix {
  return encoding.sparse ? encodeSparse(encoding, data) : encodeDense(encoding, data);
}
