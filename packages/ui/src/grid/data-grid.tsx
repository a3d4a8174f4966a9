import { useState, type ReactNode, type Ref } from "react";
import { useQuery } from "../view/hooks.js";
import { GridView, type GridHandle } from "./grid-view.js";
import type { GridPage, GridRequest, GridSort } from "./protocol.js";
import { usePicks } from "./use-picks.js";
import { ROW_HEIGHT, useViewport, type Span } from "./use-viewport.js";

/** What {@link DataGrid} takes. */
export interface DataGridProps<Args extends object = object> {
  readonly ref?: Ref<GridHandle>;
  /** Its accessible name. */
  readonly label: string;
  /** A query that answers with `gridPage`, from `@kumquat/ui/grid`. */
  readonly query: (request: GridRequest & Args) => Promise<GridPage | undefined>;
  /** Further arguments for the query. */
  readonly args?: Args;
  /** Give both of these to keep the order in a setting. Otherwise the grid keeps it. */
  readonly sort?: readonly GridSort[];
  readonly onSort?: (sort: GridSort[]) => void;
  /** A `rowSelection` setting. Rows can be selected if `onSelect` is given. */
  readonly selection?: Readonly<Record<string, string>>;
  readonly onSelect?: (selection: Readonly<Record<string, string>>) => void;
  /** Draws a bar under each number. */
  readonly bars?: boolean;
}

const NO_PAGE: GridPage = {
  rowCount: 0,
  widths: new Uint16Array(),
  firstRow: 0,
  firstColumn: 0,
  columns: [],
  rows: [],
};

/** Widens a span to whole blocks and one more on each side, so small scrolls ask for nothing. */
const padded = ([start, end]: Span, block: number): Span => [
  Math.max(0, Math.floor(start / block) - 1) * block,
  (Math.ceil(Math.max(end, block) / block) + 1) * block,
];

/** A table of any size that fills its area. It fetches and draws only what is in sight. */
export function DataGrid<Args extends object = object>(props: DataGridProps<Args>): ReactNode {
  const { query, args, bars, onSelect } = props;
  const [ownSort, setOwnSort] = useState<readonly GridSort[]>([]);
  const sort = props.sort ?? ownSort;
  const [page, setPage] = useState(NO_PAGE);
  const viewport = useViewport({ ...page, rowHeight: ROW_HEIGHT, rowNumbers: true });

  const request = (part: Partial<GridRequest>) =>
    ({ ...args, rows: [0, 0], columns: [0, 0], sort, ...part }) as GridRequest & Args;
  const inSight = { rows: padded(viewport.rows, 32), columns: padded(viewport.columns, 8) };
  const answer = useQuery(query, request({ ...inSight, bars }));
  if ((answer.data ?? NO_PAGE) !== page) setPage(answer.data ?? NO_PAGE);

  const picks = usePicks(
    page,
    props.selection,
    async (pick, before) => (await query(request({ pick: { ...pick, before } })))?.selection,
    onSelect,
  );
  return (
    <GridView
      ref={props.ref}
      label={props.label}
      viewport={viewport}
      page={picks.page}
      busy={answer.loading}
      problem={answer.error ?? picks.problem}
      sort={sort}
      onSort={props.onSort ?? setOwnSort}
      onPick={onSelect && picks.pick}
      textToCopy={async () => (await query(request({ copy: await picks.settled() })))?.text}
    />
  );
}
