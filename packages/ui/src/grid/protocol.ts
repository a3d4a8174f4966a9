import type { Role, VariableType } from "@kumquat/table/browser";

/** One key to sort by. Missing values come last in both directions. */
export interface GridSort {
  readonly column: string;
  readonly descending: boolean;
}

/** Rows that the user has picked, by position as shown, both ends included. */
export interface GridPick {
  readonly first: number;
  readonly last: number;
  readonly mode: "replace" | "add" | "remove" | "toggle";
}

/** What a `DataGrid` asks its query. Hand it to `gridPage` as it is. */
export interface GridRequest {
  /** Positions as shown, from the first up to the second. */
  readonly rows: readonly [number, number];
  readonly columns: readonly [number, number];
  readonly sort?: readonly GridSort[];
  /** Asks for a `bar` in each numeric cell. */
  readonly bars?: boolean;
  /** Asks for the `selection` that results from a pick. */
  readonly pick?: GridPick & { readonly before: Readonly<Record<string, string>> };
  /** Asks for the `text` of these rows, or of all if there are none. */
  readonly copy?: Readonly<Record<string, string>>;
}

/** The heading of a column. */
export interface GridColumn {
  readonly name: string;
  readonly type?: VariableType;
  readonly role?: Role;
}

/** A value, ready to show. */
export interface GridCell {
  /** `null` is a missing value. */
  readonly text: string | null;
  /** The colour of its category. */
  readonly color?: string;
  /** Where it lies in its column's range, from 0 to 1. */
  readonly bar?: number;
}

/** The part of a row that is on a page. */
export interface GridRow {
  /** Its index in the unsorted table. */
  readonly index: number;
  readonly selected: boolean;
  readonly marked?: boolean;
  readonly cells: readonly GridCell[];
}

/** A rectangle of a table. */
export interface GridPage {
  readonly rowCount: number;
  /** The width in pixels of every column of the table. */
  readonly widths: Uint16Array;
  readonly firstRow: number;
  readonly firstColumn: number;
  readonly columns: readonly GridColumn[];
  readonly rows: readonly GridRow[];
  readonly selection?: Readonly<Record<string, string>>;
  /** Tab-separated values, for the clipboard. */
  readonly text?: string;
}

/** A width in pixels that fits a heading, and values of so many characters. */
export function columnWidth({ name, type, role }: GridColumn, characters: number): number {
  const tag = role && role !== "feature" ? 46 : 0;
  const heading = 34 + (type ? 20 : 0) + tag + 7.4 * Math.min(name.length, 28);
  const values = (type === "categorical" ? 34 : 20) + 7.6 * characters;
  return Math.round(Math.min(340, Math.max(64, heading, values)));
}
