import { Plot, PlotItems, usePlotFrame, useQuery } from "@kumquat/ui";
import type { GestureMode, LegendGroup, PlotAxis, PlotItem, ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { colorLegend } from "../controls/pickers.js";
import type { Target } from "../selection/row-scene.js";
import { usePicker } from "../selection/use-picker.js";
import type { ScatterAxis, ScatterChart } from "./chart.js";
import { jitteredExtent } from "./jitter.js";
import { MOST_ELEMENTS } from "../drawing/limits.js";
import type { Look } from "./queries.js";
import type { scatterPlot } from "./widget.js";

type Props = ViewProps<typeof scatterPlot>;

const INK = "var(--kq-text)";

function legendOf(
  chart: ScatterChart,
  pointSize: number,
  onPick: (entry: number, mode: GestureMode) => void,
): LegendGroup[] {
  const { names, shapes, sizes, fits } = chart;
  const [colors] = colorLegend(chart.colors, "circle", onPick);
  const together = names.shape === names.color && shapes?.length === colors?.entries?.length;
  const entries = colors?.entries?.map((entry, index) => ({
    ...entry,
    symbol: together ? shapes?.[index].symbol : undefined,
  }));
  const lines = fits.map(({ label, color = INK, r }) => {
    const text = r === undefined ? "constant" : `r = ${r.toFixed(2).replace("-", "−")}`;
    return {
      label: fits.length > 1 && color === INK ? `${text} (${label.toLowerCase()})` : text,
      color,
      symbol: color === INK ? "dashed" : "line",
    } as const;
  });
  return [
    { ...colors, entries },
    { title: names.shape, entries: together ? [] : shapes },
    {
      title: names.size,
      entries: sizes?.map(({ label, factor }) => ({ label, size: factor * pointSize })),
    },
    { title: "Regression", entries: lines },
  ];
}

function Labels({ queries, settings, look }: Props & { look: Look }): ReactNode {
  const { viewport } = usePlotFrame();
  const { data } = useQuery(queries.labels, {
    look,
    viewport,
    onlySelected: settings.labelOnlySelected,
  });
  return data && <PlotItems items={[{ type: "labels", ...data }]} />;
}

export function Scatter(props: Props & { chart: ScatterChart }): ReactNode {
  const { settings, setSettings, queries, chart } = props;
  const { pointSize, opacity, jitter } = settings;
  const look = { pointSize, opacity, jitter };
  const small = chart.rows <= MOST_ELEMENTS;
  const { data: points } = useQuery(queries.points, { look }, { enabled: small });

  const ask = (request: Omit<Parameters<typeof queries.pick>[0], "look">) =>
    queries.pick({ ...request, look });
  const selector = usePicker<Target>(settings, ask, setSettings);
  const marks = { selection: settings.marks, importedSelection: null };
  const marker = usePicker<Target>(marks, ask, ({ selection }) =>
    setSettings({ marks: selection }),
  );

  // The axes are fixed by the chart alone, so that they never wait for the points.
  const axis = (of: ScatterAxis): PlotAxis => ({
    ...of,
    extent: jitteredExtent(of, jitter),
    fit: false,
    grid: settings.grid && !of.labels,
  });
  const items: PlotItem[] = chart.fits.map(({ x, y, color }) => {
    return { type: "curve", x, y, color: color ?? INK, dashed: !color, width: color ? 2 : 1.5 };
  });
  if (!small)
    items.unshift({
      type: "raster",
      draw: (viewport) => queries.raster({ look, viewport }),
      version: look,
    });
  else if (points) items.unshift({ type: "points", ...points });

  return (
    <Plot
      label={`Scatter plot of ${chart.names.y} by ${chart.names.x}`}
      title={settings.title}
      x={axis(chart.x)}
      y={axis(chart.y)}
      items={items}
      legend={settings.legend && legendOf(chart, pointSize, selector.pick)}
      tooltip={(at) => queries.tip({ ...at, look })}
      onSelect={(gesture) => selector.pick(gesture, gesture.mode)}
      onMark={(gesture) => marker.pick(gesture, gesture.mode)}
      onClear={(what) => (what === "marks" ? marker : selector).clear()}
      toolbar={selector.toolbar}
    >
      {chart.names.label !== undefined && <Labels {...props} look={look} />}
    </Plot>
  );
}
