import { ColumnPicker, Plot, PlotItems, Select, useQuery, ViewLayout } from "@kumquat/ui";
import type { PlotFrame, PlotItem, Rect, ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { ANY, CATEGORIES, NUMERIC, PLOTTABLE } from "../columns/types.js";
import { AutomaticPicker, binder, colorLegend, FigureSection } from "../controls/pickers.js";
import { NothingToPlot, TargetPicker } from "../controls/pickers.js";
import { borders, groupTicks, placeAxis } from "../drawing/groups.js";
import { MOST_ELEMENTS } from "../drawing/limits.js";
import type { Target } from "../selection/row-scene.js";
import { usePicker } from "../selection/use-picker.js";
import { HALF_WIDTH, type BarChart } from "./chart.js";
import type { barPlot } from "./widget.js";

type Props = ViewProps<typeof barPlot>;

const ORDERS = [
  { value: "none", label: "As in the data" },
  { value: "descending", label: "Highest first" },
  { value: "ascending", label: "Lowest first" },
] as const;

/** With less room than this for each bar, the gaps between bars would shimmer. */
const LEAST_PITCH = 5;

function rectsOf(heights: Float64Array, { x }: PlotFrame): Rect[] {
  const half = x(1) - x(0) < LEAST_PITCH ? 0.5 : HALF_WIDTH;
  return Array.from(heights, (height, place) => ({
    x: [place - half, place + half],
    y: Number.isFinite(height) ? [0, height] : [NaN, NaN],
  }));
}

function Bars({ settings, setSettings, queries, chart }: Props & { chart: BarChart }): ReactNode {
  const { names, rows, groups, extent } = chart;
  const small = rows <= MOST_ELEMENTS;
  const { data: bars } = useQuery(queries.bars, {}, { enabled: small });
  const picker = usePicker<Target>(settings, queries.pick, setSettings);
  const items: PlotItem[] = borders(groups, "x", "var(--kq-border-strong)", 1);
  if (!small) items.push({ type: "raster", draw: (viewport) => queries.raster({ viewport }) });
  if (extent[0] < 0) items.push({ type: "rule", y: 0 });

  // Row numbers say little of bars that are many, or out of their order.
  const named = small && (names.label !== undefined || (rows <= 40 && groups.length === 0));
  const own = named
    ? { labels: bars?.labels ?? [], title: names.label ?? "Row" }
    : { ticks: groupTicks(groups), title: names.group ?? "Rows" };
  const above = {
    ...placeAxis(rows),
    side: "top",
    ticks: groupTicks(groups),
    title: names.group,
  } as const;
  return (
    <Plot
      label={`Bar plot of ${names.value}`}
      title={settings.title}
      x={{ ...placeAxis(rows), ...own }}
      y={{ title: names.value, extent, fit: false, min: extent[0] === 0 ? 0 : undefined }}
      axes={named && groups.length > 0 ? { groups: above } : undefined}
      items={items}
      legend={settings.legend && colorLegend(chart.colors, "box", picker.pick)}
      zoom="x"
      brush="rectangle"
      tooltip={queries.tip}
      onSelect={(gesture) => picker.pick(gesture, gesture.mode)}
      onClear={picker.clear}
      toolbar={picker.toolbar}
    >
      {(frame) =>
        bars && (
          <PlotItems items={[{ type: "rects", rects: rectsOf(bars.heights, frame), ...bars }]} />
        )
      }
    </Plot>
  );
}

export default function BarPlotView(props: Props): ReactNode {
  const { settings, setSettings, display } = props;
  const bind = binder(settings, setSettings);
  const chart = display?.chart;
  const controls = (
    <>
      <AutomaticPicker
        label="Value"
        types={NUMERIC}
        shown={chart?.names.value}
        {...bind("value")}
      />
      <ColumnPicker label="Label" types={ANY} {...bind("label")} />
      <ColumnPicker label="Group by" types={CATEGORIES} {...bind("group")} />
      <TargetPicker label="Colour" types={PLOTTABLE} {...bind("color")} />
      <Select label="Order" choices={ORDERS} {...bind("sort")} />
      <FigureSection {...props} />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {chart ? <Bars {...props} chart={chart} /> : <NothingToPlot {...props} />}
    </ViewLayout>
  );
}
