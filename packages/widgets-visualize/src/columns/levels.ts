import type { Memo, MessageHandles } from "@kumquat/core";
import { MISSING_COLOR, sharedArray, type Table, type Variable } from "@kumquat/table";
import { DEFAULT_COLOR } from "@kumquat/ui/raster";
import type { columnMessages } from "./choose.js";
import { grouped } from "./words.js";

/** A category as it is shown: one that has rows, the rare ones together, or the missing values. */
export interface Level {
  readonly label: string;
  readonly color: string;
  readonly count: number;
  /** The categories that it stands for. `null` is the missing value. */
  readonly values: readonly (string | null)[];
}

export interface Levels {
  readonly levels: readonly Level[];
  /** Each row's index into `levels`. */
  readonly codes: Int32Array;
}

const OTHER_COLOR = "#6f747b";

/**
 * The categories that occur, in their own order and colours, so that a filter changes no colour.
 * Beyond `most`, the rarest are merged. Without a column, all rows are one level.
 */
export function levelsOf(table: Table, variable: Variable | undefined, most = Infinity): Levels {
  const codes = sharedArray(Int32Array, table.length);
  if (!variable) {
    return {
      codes,
      levels: [{ label: "All", color: DEFAULT_COLOR, count: table.length, values: [] }],
    };
  }
  const { values, colors } = variable;
  const given = table.codes(variable.name);
  // Missing is -1, so everything is one place up.
  const counts = new Float64Array(values.length + 1);
  for (let row = 0; row < given.length; row++) counts[given[row] + 1]++;
  const present = values.map((_, code) => code).filter((code) => counts[code + 1] > 0);
  const byCount = present.toSorted((a, b) => counts[b + 1] - counts[a + 1]);
  const rare = new Set(present.length > most ? byCount.slice(most - 1) : []);

  const levels: Level[] = [];
  const levelOf = new Int32Array(counts.length);
  function add(label: string, color: string, members: readonly number[]): void {
    const count = members.reduce((sum, code) => sum + counts[code + 1], 0);
    if (count === 0) return;
    for (const code of members) levelOf[code + 1] = levels.length;
    levels.push({ label, color, count, values: members.map((code) => values[code] ?? null) });
  }
  for (const code of present) if (!rare.has(code)) add(values[code], colors[code], [code]);
  add(`Other (${grouped(rare.size)})`, OTHER_COLOR, [...rare]);
  add("Missing", MISSING_COLOR, [-1]);
  for (let row = 0; row < codes.length; row++) codes[row] = levelOf[given[row] + 1];
  return { levels, codes };
}

/** The levels of a column. Without one, all rows are a single level. */
export interface Grouping {
  readonly column?: string;
  readonly levels: readonly Level[];
}

export function memoLevels(
  name: string,
  table: Table,
  variable: Variable | undefined,
  most: number,
  memo: Memo,
): { grouping: Grouping; codes: Int32Array; size: number } {
  const column = variable?.name;
  const { levels, codes } = memo(name, [table, column], () => levelsOf(table, variable, most));
  return { grouping: { column, levels }, codes, size: levels.length };
}

/** Says so if categories were merged. */
export function reportMerged(
  groupings: readonly (Grouping | undefined)[],
  messages: MessageHandles<typeof columnMessages>,
): void {
  const merged = groupings.find((each) => each?.levels.some(({ values }) => values.length > 1));
  if (merged?.column === undefined) return;
  const known = merged.levels.flatMap(({ values }) => values).filter((value) => value !== null);
  messages.manyCategories({ name: merged.column, count: grouped(known.length) });
}
