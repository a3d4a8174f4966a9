import type { Table } from "@kumquat/table";
import { grouped } from "./words.js";

const MOST_COLUMNS = 10;

/** A tooltip for a row: the columns in use, then the targets, the metas and the first features. */
export function rowTip(table: Table, row: number, inUse: readonly (string | undefined)[]) {
  const { targets, metas, features } = table.domain;
  const others = [...targets, ...metas.slice(0, 3), ...features.slice(0, MOST_COLUMNS)];
  const names = new Set([
    ...inUse.flatMap((name) => name ?? []),
    ...others.map(({ name }) => name),
  ]);
  const shown = [...names].slice(0, MOST_COLUMNS);
  return {
    title: `Row ${grouped(row + 1)}`,
    rows: shown.map((name) => [name, table.format(row, name).slice(0, 200)] as const),
  };
}

/** A row's value as a short label, which is empty if it is missing. */
export function labelReader(table: Table, name: string): (row: number) => string {
  const read = table.reader(name);
  return (row) => (read(row) === null ? "" : table.format(row, name).slice(0, 80));
}
