import { formatNumber } from "@kumquat/table/browser";
import { useMemo, useState, type ReactNode, type Ref } from "react";
import { GridView, type GridHandle } from "./grid-view.js";
import { columnWidth, type GridColumn, type GridPick, type GridSort } from "./protocol.js";
import { tsvLine } from "./tsv.js";
import { afterPick } from "./use-picks.js";
import { ROW_HEIGHT, useViewport } from "./use-viewport.js";

type Value = string | number | null;

/** A column of a {@link ResultGrid}. Its name is unique. */
export interface ResultColumn<Row> {
  readonly name: string;
  /** What is sorted and copied. `null` and NaN are missing. */
  value(row: Row): string | number | null;
  /** What is shown. The default is the value, with numbers in six digits. */
  text?(row: Row): string;
  /** The colour of a dot before the text. */
  color?(row: Row): string | undefined;
  /** Content in place of the text. */
  render?(row: Row): ReactNode;
  /** In pixels. The default fits the content. */
  readonly width?: number;
}

/** What {@link ResultGrid} takes. */
export interface ResultGridProps<Row> {
  readonly ref?: Ref<GridHandle>;
  /** Its accessible name. */
  readonly label: string;
  readonly rows: readonly Row[];
  readonly columns: readonly ResultColumn<Row>[];
  /** Give both of these to keep the order in a setting. Otherwise the grid keeps it. */
  readonly sort?: readonly GridSort[];
  readonly onSort?: (sort: GridSort[]) => void;
  readonly isSelected?: (row: Row) => boolean;
  /** Gets all the selected rows, in the order shown. Without it, rows cannot be selected. */
  readonly onSelect?: (rows: Row[]) => void;
  readonly rowHeight?: number;
}

const ROWS_MEASURED = 200;
const collator = new Intl.Collator("en", { numeric: true });
const isMissing = (value: Value): value is null => value === null || Number.isNaN(value);

function compare(a: Value, b: Value, descending: boolean): number {
  if (isMissing(a) || isMissing(b)) return +isMissing(a) - +isMissing(b);
  const bothNumbers = typeof a === "number" && typeof b === "number";
  const order = bothNumbers ? +(a > b) - +(a < b) : collator.compare(String(a), String(b));
  return descending ? -order : order;
}

function textOf<Row>(column: ResultColumn<Row>, row: Row): string | null {
  if (column.text) return column.text(row);
  const value = column.value(row);
  if (isMissing(value)) return null;
  return typeof value === "number" ? formatNumber(value) : value;
}

function sortedOrder<Row>(
  rows: readonly Row[],
  columns: readonly ResultColumn<Row>[],
  sort: readonly GridSort[],
): number[] {
  const order = rows.map((_, index) => index);
  for (const key of sort.toReversed()) {
    const column = columns.find(({ name }) => name === key.column);
    const values = column && rows.map((row) => column.value(row));
    if (values) order.sort((a, b) => compare(values[a], values[b], key.descending));
  }
  return order;
}

/** The grid for rows that the view already holds, such as scores. It fills its area. */
export function ResultGrid<Row>(props: ResultGridProps<Row>): ReactNode {
  const { rows, columns, isSelected, onSelect, rowHeight = ROW_HEIGHT } = props;
  const [ownSort, setOwnSort] = useState<readonly GridSort[]>([]);
  const sort = props.sort ?? ownSort;
  const order = useMemo(() => sortedOrder(rows, columns, sort), [rows, columns, sort]);
  const [headings, widths] = useMemo(() => {
    const sample = rows.slice(0, ROWS_MEASURED);
    const all = columns.map((column): GridColumn => {
      const numeric = sample.some((row) => typeof column.value(row) === "number");
      return { name: column.name, type: numeric ? "numeric" : undefined };
    });
    const fit = (column: ResultColumn<Row>) => {
      const longest = Math.max(0, ...sample.map((row) => textOf(column, row)?.length ?? 1));
      return columnWidth({ name: column.name }, longest + (column.color ? 2 : 0));
    };
    return [all, Uint16Array.from(columns, (column) => column.width ?? fit(column))];
  }, [rows, columns]);
  const viewport = useViewport({ rowCount: rows.length, widths, rowHeight, rowNumbers: false });

  const selected = (row: Row) => isSelected?.(row) ?? false;
  const inOrder = () => order.map((index) => rows[index]);
  const pick = (picked: GridPick) =>
    onSelect?.(inOrder().filter((row, position) => afterPick(selected(row), position, picked)));
  async function textToCopy(): Promise<string> {
    const copied = rows.some(selected) ? inOrder().filter(selected) : inOrder();
    const lines = copied.map((row) => columns.map((column) => column.value(row)));
    return [columns.map(({ name }) => name), ...lines].map(tsvLine).join("");
  }
  const page = {
    rowCount: rows.length,
    widths,
    firstRow: viewport.rows[0],
    firstColumn: viewport.columns[0],
    columns: headings.slice(...viewport.columns),
    rows: order.slice(...viewport.rows).map((index) => ({
      index,
      selected: selected(rows[index]),
      cells: columns.slice(...viewport.columns).map((column) => {
        return { text: textOf(column, rows[index]), color: column.color?.(rows[index]) };
      }),
    })),
  };
  return (
    <GridView
      ref={props.ref}
      label={props.label}
      viewport={viewport}
      page={page}
      sort={sort}
      onSort={props.onSort ?? setOwnSort}
      onPick={onSelect && pick}
      textToCopy={textToCopy}
      renderCell={(row, column) => columns[column].render?.(rows[row])}
    />
  );
}
