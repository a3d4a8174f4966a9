import { readTable } from "@kumquat/table";
import type { DataFile, ReadOptions, ReadResult, Variable } from "@kumquat/table";
import type { Settings } from "./settings.js";

type Overrides = Settings["columns"];

/** A column as the file has it, for the editor. */
export type ColumnSummary = Pick<Variable, "name" | "type" | "role"> & {
  readonly examples: string;
};

const POSITION = /^#[1-9]\d*$/;

/** Turns keys such as `#3`, for the third column, into names. That takes a first reading. */
export async function byName(
  source: string | DataFile,
  options: ReadOptions,
  given: Overrides,
): Promise<Overrides> {
  if (!Object.keys(given).some((key) => POSITION.test(key))) return given;
  const names = (await readTable(source, options)).columns.map(({ name }) => name);
  const nameOf = (key: string) =>
    POSITION.test(key) && !names.includes(key) ? (names[Number(key.slice(1)) - 1] ?? key) : key;
  return Object.fromEntries(Object.entries(given).map(([key, value]) => [nameOf(key), value]));
}

export function summarize({ table, columns }: ReadResult, overrides: Overrides): ColumnSummary[] {
  let kept = 0;
  return columns.map(({ name, type, role, values }) => {
    const shown = overrides[name]?.role === "skip" ? undefined : table.domain.variables[kept++];
    const texts = values.slice(0, 8);
    for (let row = 0; shown && type !== "categorical" && row < Math.min(4, table.length); row++) {
      texts.push(table.format(row, shown.name).slice(0, 60));
    }
    return { name, type, role, examples: texts.join(", ").slice(0, 120).toWellFormed() };
  });
}
