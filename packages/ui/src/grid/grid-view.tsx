import { useId, useImperativeHandle, type ReactNode, type Ref } from "react";
import { Heading, nextSort } from "./header.js";
import type { GridCell, GridPage, GridPick, GridSort } from "./protocol.js";
import { useCopy } from "./use-copy.js";
import { useCursor } from "./use-cursor.js";
import { HEADER_HEIGHT, type Span, type Viewport } from "./use-viewport.js";

/** What a button beside a grid can ask of it. */
export interface GridHandle {
  /** Copies the selected rows, or all if none is selected, as tab-separated values. */
  copy(): void;
}

interface GridViewProps {
  readonly ref?: Ref<GridHandle>;
  readonly label: string;
  readonly viewport: Viewport;
  /** May lag behind the viewport. What it lacks is left blank. */
  readonly page: GridPage;
  readonly busy?: boolean;
  readonly problem?: string;
  readonly sort: readonly GridSort[];
  onSort(sort: GridSort[]): void;
  onPick?(pick: GridPick): void;
  textToCopy(): Promise<string | undefined>;
  /** Content in place of a cell's text, by unsorted row. */
  renderCell?(row: number, column: number): ReactNode;
}

const within = ([start, end]: Span) =>
  Array.from({ length: Math.max(0, end - start) }, (_, i) => start + i);

function Value({ text, color, bar }: GridCell): ReactNode {
  return (
    <>
      {bar !== undefined && <span className="kq-grid-bar" style={{ scale: `${bar} 1` }} />}
      {color && <span className="kq-grid-swatch" style={{ backgroundColor: color }} />}
      <span className="kq-grid-text">{text ?? "?"}</span>
    </>
  );
}

/** Draws the cells that are in sight. Where they come from is not its concern. */
export function GridView(props: GridViewProps): ReactNode {
  const { viewport, page, sort, onPick } = props;
  const id = useId();
  const [notice, copy] = useCopy(props.textToCopy);
  useImperativeHandle(props.ref, () => ({ copy }));
  const headingOf = (column: number) => page.columns[column - page.firstColumn];
  function sortBy(column: number, further: boolean): void {
    if (headingOf(column)) props.onSort(nextSort(sort, headingOf(column).name, further));
  }
  const end = { row: page.rowCount - 1, column: page.widths.length - 1 };
  const { cursor, ...on } = useCursor(viewport, end, { pick: onPick, sort: sortBy, copy });

  const rows = within(viewport.rows);
  const columns = within(viewport.columns).filter(headingOf);
  const firstIndex = viewport.gutter > 0 ? 2 : 1;
  const gutter = { className: "kq-grid-gutter", style: { width: viewport.gutter } };
  const cellId = (row: number, column: number) => `${id}-${row}-${column}`;
  const isActive = (row: number, column: number) => row === cursor.row && column === cursor.column;
  const inSight = (cursor.row < 0 || rows.includes(cursor.row)) && columns.includes(cursor.column);

  function drawRow(row: number): ReactNode {
    const data = page.rows[row - page.firstRow] as GridPage["rows"][number] | undefined;
    return (
      <div
        key={row}
        role="row"
        aria-rowindex={row + 2}
        aria-selected={onPick || data?.selected ? data?.selected === true : undefined}
        style={viewport.rowBox(row)}
        onMouseEnter={() => on.onRowEnter(row)}
      >
        {viewport.gutter > 0 && (
          <div
            {...gutter}
            role={data ? "rowheader" : "gridcell"}
            aria-colindex={1}
            onMouseDown={(event) => on.onCellDown({ row, column: cursor.column }, event)}
          >
            {data?.marked && <span className="kq-grid-mark" role="img" aria-label="Marked" />}
            {data && data.index + 1}
          </div>
        )}
        {columns.map((column) => {
          const cell = data?.cells[column - page.firstColumn];
          return (
            <div
              key={column}
              id={cellId(row, column)}
              role="gridcell"
              aria-colindex={column + firstIndex}
              title={cell?.text === null ? "Missing value" : cell?.text}
              data-type={headingOf(column).type}
              data-role={headingOf(column).role}
              data-missing={cell?.text === null || undefined}
              data-active={isActive(row, column) || undefined}
              style={viewport.columnBox(column)}
              onMouseDown={(event) => on.onCellDown({ row, column }, event)}
            >
              {data && cell && (props.renderCell?.(data.index, column) ?? <Value {...cell} />)}
            </div>
          );
        })}
      </div>
    );
  }

  const drawHeading = (column: number) => (
    <Heading
      key={column}
      id={cellId(-1, column)}
      column={headingOf(column)}
      ariaIndex={column + firstIndex}
      box={viewport.columnBox(column)}
      active={isActive(-1, column)}
      sort={sort}
      onMouseDown={(event) => on.onCellDown({ row: -1, column }, event)}
      onSort={(further) => sortBy(column, further)}
      onResize={(width) => viewport.resize(column, width)}
    />
  );

  return (
    <div className="kq-grid">
      <div
        ref={viewport.ref}
        role="grid"
        tabIndex={0}
        aria-label={props.label}
        aria-rowcount={page.rowCount + 1}
        aria-colcount={page.widths.length + firstIndex - 1}
        aria-multiselectable={onPick && true}
        aria-busy={props.busy}
        aria-activedescendant={inSight ? cellId(cursor.row, cursor.column) : undefined}
        onKeyDown={on.onKeyDown}
      >
        <div className="kq-grid-extent" style={viewport.extent}>
          <div className="kq-grid-window" style={viewport.size}>
            <div role="row" aria-rowindex={1} style={{ height: HEADER_HEIGHT }}>
              {viewport.gutter > 0 && (
                <div {...gutter} role="columnheader" aria-colindex={1}>
                  <span className="kq-unseen">Row</span>
                </div>
              )}
              {columns.map(drawHeading)}
            </div>
            {rows.map(drawRow)}
          </div>
        </div>
      </div>
      <p className="kq-grid-notice" aria-live="polite">
        {props.problem ?? notice}
      </p>
    </div>
  );
}
