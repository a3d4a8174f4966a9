import { Plot, rectsIn, type Gesture, type PlotItem, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { grouped, percent } from "../columns/words.js";
import { inLevels, levelLegend, valuePicker } from "../selection/steps.js";
import type { Condition } from "../selection/values.js";
import { total } from "../statistics/counts.js";
import { ceilingOf, curvesOf, orderOf, piecesOf, spanOf, type Piece } from "./bars.js";
import type { Histogram } from "./chart.js";
import type { distributions } from "./widget.js";

/** The condition for some bars. Those of numbers are neighbours. */
function inBars({ column, edges = [], categories }: Histogram, bars: number[]): Condition[] {
  if (categories) return inLevels(categories, bars);
  const [from, end] = [edges[bars[0]], bars[bars.length - 1] + 1];
  return [
    end === edges.length - 1
      ? { column, from, to: edges[end] }
      : { column, from, below: edges[end] },
  ];
}

function tipOf({ column, labels, groups, counts, selected }: Histogram, { bar, group }: Piece) {
  const count = counts[group][bar];
  const rows: [string, string][] = [["Rows", grouped(count)]];
  if (groups.column !== undefined) {
    const inBar = total(counts.map((each) => each[bar]));
    rows.unshift([groups.column, groups.levels[group].label]);
    rows.push(["Of this bar", percent(count / (inBar || 1))]);
    rows.push(["Of this group", percent(count / total(counts[group]))]);
  }
  rows.push(["Of all", percent(count / total(counts.map(total)))]);
  if (selected[group][bar] > 0) rows.push(["Selected", grouped(selected[group][bar])]);
  return { title: `${column}: ${labels[bar]}`, rows };
}

export function HistogramPlot(
  props: ViewProps<typeof distributions> & { chart: Histogram },
): ReactNode {
  const { chart, settings } = props;
  const { column, edges, labels, groups } = chart;
  const { pick, clear } = valuePicker(props);
  const layout = groups.column === undefined ? "stacked" : settings.layout;
  const pieces = piecesOf(chart, { ...settings, layout });
  const curves = curvesOf(chart, { ...settings, layout });
  const order = orderOf(chart, settings.byFrequency);

  function select(gesture: Gesture): void {
    if (gesture.kind === "click") {
      const hit = rectsIn(pieces, gesture)
        .slice(-1)
        .map((index) => pieces[index]);
      const parts = hit.map(({ bar, group }) => [
        ...inBars(chart, [bar]),
        ...inLevels(groups, [group]),
      ]);
      return pick(parts, gesture.mode);
    }
    const slots = order.map((_, place) => ({ x: spanOf(chart, place), y: gesture.y }));
    const bars = rectsIn(slots, gesture).map((place) => order[place]);
    pick(bars.length > 0 ? [inBars(chart, bars)] : [], gesture.mode);
  }

  const bars: PlotItem = {
    type: "rects",
    rects: pieces,
    color: pieces.map(({ group }) => groups.levels[group].color),
    selected: pieces.map(({ selected }) => selected),
    opacity: curves.length > 0 ? 0.6 : undefined,
    tooltip: (index) => tipOf(chart, pieces[index]),
  };
  const amount = layout === "shares" ? "Share of rows" : "Rows";
  const ceiling = ceilingOf(chart, pieces);
  const scale =
    layout === "shares" ? { max: 1, format: percent } : { max: ceiling?.max, integer: true };
  return (
    <Plot
      label={`Distribution of ${column}`}
      title={settings.title}
      caption={
        ceiling && `The bar "${ceiling.label}" is cut off. It has ${grouped(ceiling.rows)} rows.`
      }
      x={{
        title: column,
        type: chart.isTime ? "time" : "linear",
        labels: edges ? undefined : order.map((bar) => labels[bar]),
        extent: edges && [edges[0], edges[labels.length]],
        fit: false,
        grid: false,
        integer: edges?.every(Number.isInteger),
      }}
      y={{ title: settings.cumulative ? `${amount}, cumulative` : amount, min: 0, ...scale }}
      items={[bars, ...curves]}
      legend={settings.legend && levelLegend(groups, pick)}
      zoom="x"
      brush="x"
      onSelect={select}
      onClear={clear}
    />
  );
}
