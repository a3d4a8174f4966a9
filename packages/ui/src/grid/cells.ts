import { formatNumber, formatTime, isSparse, sparseEntries } from "@kumquat/table";
import type { Cell, ColumnData, Table } from "@kumquat/table";
import { columnWidth, type GridCell } from "./protocol.js";

/** A cell shows one line, so a whole book need not travel with the page. */
const LONGEST_TEXT = 400;
const ROWS_MEASURED = 60;

const widthsByTable = new WeakMap<Table, Uint16Array>();
const ranges = new WeakMap<ColumnData, readonly [number, number]>();

function textOf(cell: Cell): string | null {
  if (cell === null) return null;
  if (typeof cell === "number") return formatNumber(cell);
  if (typeof cell !== "string") return formatTime(cell.getTime());
  return cell.length > LONGEST_TEXT ? `${cell.slice(0, LONGEST_TEXT).toWellFormed()}…` : cell;
}

function finiteRange(data: ColumnData): readonly [number, number] {
  const known = ranges.get(data);
  if (known) return known;
  const values = isSparse(data) ? sparseEntries(data).values : (data as Float64Array);
  let [low, high] = isSparse(data) ? [0, 0] : [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  ranges.set(data, [low, high]);
  return [low, high];
}

export function cellMaker(table: Table, name: string, bars = false): (row: number) => GridCell {
  const { variable, data } = table.column(name);
  const read = table.reader(name);
  const [low, high] = bars && variable.type === "numeric" ? finiteRange(data) : [0, 0];
  return (row) => {
    const cell = read(row);
    const text = textOf(cell);
    if (cell !== null && data instanceof Int32Array) {
      return { text, color: variable.colors[data[row]] };
    }
    if (typeof cell !== "number" || !(high > low)) return { text };
    return { text, bar: Math.min(1, Math.max(0, (cell - low) / (high - low))) };
  };
}

/** The width of each column, judged by rows from all over the table. */
export function widthsOf(table: Table): Uint16Array {
  const count = Math.min(table.length, ROWS_MEASURED);
  const widths =
    widthsByTable.get(table) ??
    Uint16Array.from(table.domain.variables, (variable) => {
      if (table.isSparse(variable.name)) return columnWidth(variable, 8);
      const read = table.reader(variable.name);
      let characters = 0;
      for (let i = 0; i < count; i++) {
        const row = Math.round((i * (table.length - 1)) / Math.max(1, count - 1));
        characters = Math.max(characters, textOf(read(row))?.length ?? 0);
      }
      // Digits that are cut off would mislead, so numbers get room for one more.
      return columnWidth(variable, characters + (variable.type === "numeric" ? 1 : 0));
    });
  widthsByTable.set(table, widths);
  return widths;
}
