import type { Memo } from "@kumquat/core";
import type { Table, Variable } from "@kumquat/table";
import type { Range } from "@kumquat/ui/raster";
import { levelsOf, memoLevels, type Grouping } from "../columns/levels.js";
import { crossCount, type Counts } from "../statistics/counts.js";
import { momentsOf, sortedGroups } from "../statistics/moments.js";
import { compareCounts, compareMeans, describeTest } from "../statistics/significance.js";
import { boxOf, type Box } from "./boxes.js";

interface Grouped {
  readonly column: string;
  readonly groups: Grouping;
  /** The test of whether the groups differ, in words. */
  readonly test?: string;
}

export interface BoxChart extends Grouped {
  readonly isTime: boolean;
  /** A group without finite values has no box. */
  readonly boxes: readonly (Box | null)[];
  readonly selected: readonly ({ readonly count: number; readonly extent: Range } | null)[];
}

export interface StackChart extends Grouped, Counts {
  readonly categories: Grouping;
}

const [MOST_GROUPS, MOST_CATEGORIES, MOST_RANKED] = [100, 30, 2000];

/** The levels that are single categories. A test leaves out the missing and the merged ones. */
function tested<T>({ levels }: Pick<Grouping, "levels">, items: readonly T[]): T[] {
  return items.filter((_, index) => {
    const { values } = levels[index];
    return values.length === 1 && values[0] !== null;
  });
}

export function chartOf(
  data: Table,
  variable: Variable,
  by: Variable | undefined,
  mask: Uint8Array,
  memo: Memo,
): BoxChart | StackChart {
  const column = variable.name;
  const { grouping: groups, codes, size } = memoLevels("groups", data, by, MOST_GROUPS, memo);
  if (variable.type === "categorical") {
    const own = memoLevels("categories", data, variable, MOST_CATEGORIES, memo);
    const counts = crossCount({ codes, size }, own, mask);
    const table = tested(groups, counts.counts).map((row) => tested(own.grouping, row));
    const test = variable === by ? undefined : compareCounts(table);
    return {
      column,
      groups,
      categories: own.grouping,
      ...counts,
      test: test && describeTest(test),
    };
  }
  const values = data.numbers(column);
  const summary = memo("boxes", [data, column, by?.name], () => {
    const moments = momentsOf(values, codes, size);
    const boxes = sortedGroups(values, codes, size).map((sorted, group) =>
      sorted.length > 0 ? boxOf(sorted, moments[group]) : null,
    );
    const test = compareMeans(tested(groups, moments));
    return { boxes, test: test && describeTest(test) };
  });
  const picked = mask.includes(1)
    ? values.map((value, row) => (mask[row] ? value : NaN))
    : undefined;
  const selected = momentsOf(picked ?? new Float64Array(0), codes, size).map(
    ({ count, min, max }) => (count > 0 ? { count, extent: [min, max] as const } : null),
  );
  return { column, groups, isTime: variable.type === "time", ...summary, selected };
}

/** The names of the columns, with those first in which the groups differ most surely. */
export function byRelevance(data: Table, by: Variable): string[] {
  const groups = levelsOf(data, by, MOST_GROUPS);
  const size = groups.levels.length;
  function testOf(variable: Variable) {
    if (variable.type !== "categorical") {
      const moments = tested(groups, momentsOf(data.numbers(variable.name), groups.codes, size));
      const means = new Set(moments.flatMap(({ count, mean }) => (count > 0 ? mean : [])));
      // A column that is constant within the groups has no test, and tells them apart best of all.
      const perfect = means.size > 1 && moments.every(({ squares }) => squares === 0);
      return perfect ? { p: 0, effect: 1 } : compareMeans(moments);
    }
    const own = levelsOf(data, variable, MOST_CATEGORIES);
    const { counts } = crossCount({ ...groups, size }, { ...own, size: own.levels.length });
    return compareCounts(tested(groups, counts).map((row) => tested(own, row)));
  }
  const scores = data.domain.variables
    .filter(({ type }) => type !== "text")
    .map((variable, index) => {
      const test = variable === by || index >= MOST_RANKED ? undefined : testOf(variable);
      // Chances below this are all as good as none, and the effect decides between them.
      return { name: variable.name, p: Math.max(1e-12, test?.p ?? 2), effect: test?.effect ?? 0 };
    });
  return scores.sort((a, b) => a.p - b.p || b.effect - a.effect).map(({ name }) => name);
}
