import type { Memo } from "@kumquat/core";
import { Domain, Table, Variable, type Column } from "@kumquat/table";
import { extentOf } from "@kumquat/ui/raster";
import { memoLevels, type Grouping } from "../columns/levels.js";
import { crossCount, type Counts } from "../statistics/counts.js";
import { automaticBinCount, binsOf } from "./bins.js";
import { fitCurves, type Curves } from "./curves.js";

export interface Histogram extends Counts {
  readonly column: string;
  readonly isTime: boolean;
  /** A name for each bar. */
  readonly labels: readonly string[];
  /** Numbers have edges, and categories have levels. */
  readonly edges?: readonly number[];
  readonly categories?: Grouping;
  readonly groups: Grouping;
  readonly curves?: Curves;
}

interface Options {
  readonly bins: number;
  readonly curve: "none" | "normal" | "density";
  readonly smoothing: number;
}

const [MOST_BARS, MOST_GROUPS] = [250, 12];

/** There is none if no value is finite. */
export function histogramOf(
  data: Table,
  [variable, split]: readonly [Variable, Variable | undefined],
  { bins: wanted, curve, smoothing }: Options,
  mask: Uint8Array,
  memo: Memo,
): Histogram | undefined {
  const [column, isTime] = [variable.name, variable.type === "time"];
  const groups = memoLevels("groups", data, split, MOST_GROUPS, memo);
  const common = { column, isTime, groups: groups.grouping };
  if (variable.type === "categorical") {
    const bars = memoLevels("bars", data, variable, MOST_BARS, memo);
    const labels = bars.grouping.levels.map(({ label }) => label);
    return { ...common, labels, categories: bars.grouping, ...crossCount(groups, bars, mask) };
  }
  const values = data.numbers(column);
  const range = extentOf(values);
  if (!range) return undefined;
  const { edges, labels, codes } = memo("bins", [data, column, wanted], () =>
    binsOf(values, range, wanted || automaticBinCount(data.length), isTime),
  );
  const curves =
    curve === "none"
      ? undefined
      : memo("curves", [data, column, split?.name, edges, curve, smoothing], () =>
          fitCurves(values, groups, [edges[0], edges[labels.length]], { curve, smoothing }),
        );
  const counts = crossCount(groups, { codes, size: labels.length }, mask);
  return { ...common, labels, edges, curves, ...counts };
}

/** A row for each bar and group. */
export function histogramTable({ labels, edges, isTime, groups, counts }: Histogram): Table {
  const cells = labels.flatMap((_, bar) => groups.levels.map((_, group) => ({ bar, group })));
  const split: Column[] = [];
  if (groups.column !== undefined) {
    const known = groups.levels.filter(({ values }) => values[0] !== null);
    const names = known.map(({ label }) => label);
    const colors = known.map(({ color }) => color);
    split.push({
      variable: Variable.categorical(groups.column, names, { colors }),
      data: Int32Array.from(cells, ({ group }) => (group < known.length ? group : -1)),
    });
  }
  const taken = new Domain(split.map(({ variable }) => variable));
  const ends = ["From", "Below"].flatMap((name, end): Column[] => {
    const variable = Variable[isTime ? "time" : "numeric"](taken.uniqueName(name));
    return edges
      ? [{ variable, data: Float64Array.from(cells, ({ bar }) => edges[bar + end]) }]
      : [];
  });
  return Table.fromColumns([
    { variable: Variable.text(taken.uniqueName("Bin")), data: cells.map(({ bar }) => labels[bar]) },
    ...ends,
    ...split,
    {
      variable: Variable.numeric(taken.uniqueName("Count")),
      data: Float64Array.from(cells, ({ bar, group }) => counts[group][bar]),
    },
  ]);
}
