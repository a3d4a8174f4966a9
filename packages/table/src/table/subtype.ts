import { stackColumns } from "../columns/concat.js";
import { digest } from "../columns/digest.js";
import type { ColumnData } from "../columns/storage.js";

/** What a subtype of Table carries. Row operations keep it, without knowing what it means. */
export interface Subtype<Data = unknown> {
  /** The id of its signal type. */
  readonly id: string;
  /** Plain data about the whole table, such as a language or a vocabulary. */
  readonly data: Data;
  /** Hidden columns that stay aligned with the rows, such as tokens. */
  readonly columns?: Readonly<Record<string, ColumnData>>;
  /** A table that loses one of these columns is a plain table again. */
  readonly requires?: readonly string[];
}

export function mapSubtype(
  subtype: Subtype | undefined,
  change: (columns: readonly ColumnData[]) => ColumnData[],
): Subtype | undefined {
  if (!subtype?.columns) return subtype;
  const names = Object.keys(subtype.columns);
  const changed = change(Object.values(subtype.columns));
  return { ...subtype, columns: Object.fromEntries(names.map((name, i) => [name, changed[i]])) };
}

/** The subtype of stacked tables, if all have the same one with the same data. */
export function commonSubtype(subtypes: readonly (Subtype | undefined)[]): Subtype | undefined {
  const keys = subtypes.map((s) => s && digest([s.id, s.data, Object.keys(s.columns ?? {})]));
  if (new Set(keys).size > 1) return undefined;
  return mapSubtype(subtypes[0], () =>
    stackColumns(subtypes.map((subtype) => Object.values(subtype?.columns ?? {}))),
  );
}
