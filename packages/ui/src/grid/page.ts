import { UserError, type Memo } from "@kumquat/core";
import { formatTime, rowsWhere, selectionMask, updateSelection } from "@kumquat/table";
import type { RowSelection, Table } from "@kumquat/table";
import { cellMaker, widthsOf } from "./cells.js";
import { sortRows } from "./order.js";
import type { GridPage, GridRequest, GridSort } from "./protocol.js";
import { tsvLine } from "./tsv.js";

export type { GridPage, GridRequest, GridSort } from "./protocol.js";

const MOST_CELLS_COPIED = 2_000_000;
const MOST_CHARACTERS_COPIED = 100_000_000;

/** What {@link gridPage} needs besides the table and the request. */
export interface GridOptions {
  /** The query's `memo`. It keeps the sorted order from page to page. */
  readonly memo?: Memo;
  /** The rows to show as selected. */
  readonly selection?: RowSelection;
  /** The rows to mark with a dot, such as those of a data subset. */
  readonly marked?: RowSelection;
  /** The columns to show, in order. The default is all. */
  readonly columns?: readonly string[];
}

/** The rows in the order that a grid shows, or undefined if no key names a column of the table. */
export function gridOrder(
  table: Table,
  sort: readonly GridSort[],
  memo?: Memo,
): Int32Array | undefined {
  const keys = sort.filter(({ column }) => table.domain.has(column));
  if (keys.length === 0) return undefined;
  const compute = () => sortRows(table, keys);
  return memo ? memo("grid order", [table, keys], compute) : compute();
}

function copyText(table: Table, names: readonly string[], rows: Int32Array): string {
  const tooMuch = () =>
    new UserError("That is too much for the clipboard. Select fewer rows, or use Save Data.");
  if (rows.length * names.length > MOST_CELLS_COPIED) throw tooMuch();
  const readers = names.map((name) => table.reader(name));
  let text = tsvLine(names);
  for (const row of rows) {
    const cells = readers.map((read) => read(row));
    text += tsvLine(cells.map((cell) => (cell instanceof Date ? formatTime(+cell) : cell)));
    if (text.length > MOST_CHARACTERS_COPIED) throw tooMuch();
  }
  return text;
}

/** Answers what a `DataGrid` asks: a page of cells, a new selection or text to copy. */
export function gridPage(table: Table, request: GridRequest, options: GridOptions = {}): GridPage {
  const { columns: names = table.domain.names, selection = {}, memo } = options;
  const order = gridOrder(table, request.sort ?? [], memo);
  function rowsAt(start: number, end: number): Int32Array {
    const rows = new Int32Array(Math.max(0, Math.min(end, table.length) - start));
    for (let i = 0; i < rows.length; i++) rows[i] = order ? order[start + i] : start + i;
    return rows;
  }
  const [firstRow, firstColumn] = [Math.max(0, request.rows[0]), Math.max(0, request.columns[0])];
  const rows = rowsAt(firstRow, request.rows[1]);
  const shown = names.slice(firstColumn, request.columns[1]).map((name) => table.domain.get(name));
  const makers = shown.map(({ name }) => cellMaker(table, name, request.bars));
  const onPage = table.select([]).take(rows);
  const selected = selectionMask(onPage, selection);
  const marked = selectionMask(onPage, options.marked ?? {});
  const widths = widthsOf(table);
  const page: GridPage = {
    rowCount: table.length,
    widths: Uint16Array.from(names, (name) => widths[table.domain.indexOf(name)]),
    firstRow,
    firstColumn,
    columns: shown.map(({ name, type, role }) => ({ name, type, role })),
    rows: Array.from(rows, (index, i) => {
      const cells = makers.map((make) => make(index));
      return { index, selected: selected[i] === 1, marked: marked[i] === 1, cells };
    }),
  };

  if (request.pick) {
    const { before, first, last, mode } = request.pick;
    return { ...page, selection: updateSelection(table, before, rowsAt(first, last + 1), mode) };
  }
  if (!request.copy) return page;
  const mask = selectionMask(table, request.copy);
  const all = !mask.includes(1);
  const rowAt = (position: number) => order?.[position] ?? position;
  const copied = rowsWhere(table.length, (position) => all || mask[rowAt(position)]).map(rowAt);
  return { ...page, text: copyText(table, names, copied) };
}
