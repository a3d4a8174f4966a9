import type { CurveItem, Range, Rect } from "@kumquat/ui";
import { splitBySelection } from "../selection/split.js";
import { total } from "../statistics/counts.js";
import type { Histogram } from "./chart.js";

/** The view-only settings that decide how bars are drawn. */
export interface Arrangement {
  readonly layout: "stacked" | "beside" | "shares";
  readonly cumulative: boolean;
  readonly byFrequency: boolean;
}

/** The selected or the other rows of one group in one bar. */
export interface Piece extends Rect {
  readonly bar: number;
  readonly group: number;
  readonly selected: number;
}

/** The bars from left to right. */
export function orderOf({ labels, counts, edges }: Histogram, byFrequency: boolean): number[] {
  const sizes = labels.map((_, bar) => total(counts.map((group) => group[bar])));
  const order = labels.map((_, bar) => bar);
  return byFrequency && !edges ? order.sort((a, b) => sizes[b] - sizes[a]) : order;
}

/** Where the bar at a place from the left stands. */
export function spanOf({ edges }: Histogram, place: number): Range {
  if (!edges) return [place - 0.4, place + 0.4];
  const gap = (edges[place + 1] / 2 - edges[place] / 2) * 0.06;
  return [edges[place] + gap, edges[place + 1] - gap];
}

/** Where each group's amount begins and ends. */
function pile(amounts: readonly number[], layout: Arrangement["layout"]): Range[] {
  const unit = layout === "shares" ? total(amounts) : 1;
  let below = 0;
  return amounts.map((amount) => {
    const base = layout === "beside" ? 0 : below;
    below += amount;
    return [base / unit, (base + amount) / unit];
  });
}

export function piecesOf(chart: Histogram, { layout, cumulative, byFrequency }: Arrangement) {
  const size = chart.counts.length;
  const [counts, selected] = [Array<number>(size).fill(0), Array<number>(size).fill(0)];
  return orderOf(chart, byFrequency).flatMap((bar, place) => {
    for (let group = 0; group < size; group++) {
      counts[group] = (cumulative ? counts[group] : 0) + chart.counts[group][bar];
      selected[group] = (cumulative ? selected[group] : 0) + chart.selected[group][bar];
    }
    const [left, right] = spanOf(chart, place);
    const across = (share: number) => left * (1 - share) + right * share;
    return pile(counts, layout).flatMap((height, group) => {
      const x: Range =
        layout === "beside" ? [across(group / size), across((group + 1) / size)] : [left, right];
      const stretches = splitBySelection(height, selected[group], counts[group]);
      return stretches.map(({ span, selected }): Piece => ({ x, y: span, bar, group, selected }));
    });
  });
}

/** Where to end the axis if the bar of merged categories would flatten all the others. */
export function ceilingOf({ categories, counts }: Histogram, pieces: readonly Piece[]) {
  const bar = categories?.levels.findIndex(({ values }) => values.length > 1) ?? -1;
  if (!categories || bar < 0) return undefined;
  const topOf = (some: readonly Piece[]) => Math.max(0, ...some.map(({ y }) => y[1]));
  const others = topOf(pieces.filter((piece) => piece.bar !== bar));
  if (topOf(pieces) < 4 * others) return undefined;
  const rows = total(counts.map((group) => group[bar]));
  return { max: 1.25 * others, label: categories.levels[bar].label, rows };
}

/** The fitted curves, on the scale of the bars and piled as they are. */
export function curvesOf(chart: Histogram, { layout, cumulative }: Arrangement): CurveItem[] {
  if (!chart.curves) return [];
  const { x: grid, below } = chart.curves;
  const stepsInBin = (grid.length - 1) / chart.labels.length;
  const x = cumulative ? grid : grid.slice(1).map((at, i) => at / 2 + grid[i] / 2);
  const tops = x.map((_, i) => {
    const amounts = below.map((rows) => {
      if (!rows) return 0;
      return cumulative ? rows[i] : (rows[i + 1] - rows[i]) * stepsInBin;
    });
    // Where next to no row is expected, a share would be a ratio of rounding errors.
    const vacant = layout === "shares" && total(amounts) < 1e-6;
    return pile(amounts, layout).map(([, top]) => (vacant ? NaN : top));
  });
  return chart.groups.levels.flatMap(({ color }, group): CurveItem[] => {
    const line = { type: "curve", x, y: tops.map((all) => all[group]) } as const;
    const edge = { ...line, color: "var(--kq-surface)", width: 4, opacity: 0.7 };
    return below[group] ? [edge, { ...line, color }] : [];
  });
}
