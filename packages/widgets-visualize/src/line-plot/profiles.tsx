import { extentOf, formatNumber, MISSING_COLOR, Plot, textWidth, useQuery } from "@kumquat/ui";
import type { PlotFrame, PlotItem, ViewProps } from "@kumquat/ui";
import { ticks } from "d3-array";
import type { ReactNode } from "react";
import { colorLegend } from "../controls/pickers.js";
import type { Target } from "../selection/row-scene.js";
import { usePicker } from "../selection/use-picker.js";
import { scaled } from "../statistics/scaling.js";
import type { LineChart } from "./chart.js";
import { fitsVectors } from "./limits.js";
import type { linePlot } from "./widget.js";

type Props = ViewProps<typeof linePlot> & { chart: LineChart };

const HALO = {
  stroke: "var(--kq-surface)",
  strokeWidth: 3,
  paintOrder: "stroke",
  strokeLinejoin: "round",
} as const;

/** An axis for each column, in its own units. Ticks appear where the axes are far enough apart. */
function OwnAxes({ chart, frame }: { chart: LineChart; frame: PlotFrame }): ReactNode {
  const pitch = frame.x(1) - frame.x(0);
  if (pitch < 30) return;
  return chart.ranges.map((range, column) => {
    const left = Math.round(frame.x(column)) + 0.5;
    if (!range || left < frame.left || left > frame.right) return undefined;
    const scale = chart.scales[column];
    const [low, high] = frame.viewport.y.map(
      (y) => (y - scale.offset) / scale.factor + scale.shift,
    );
    const shown = [Math.max(low, range[0]), Math.min(high, range[1])];
    const marks = (shown[0] <= shown[1] ? ticks(shown[0], shown[1], frame.height / 80) : [])
      .map((value) => ({
        text: formatNumber(value, 12),
        top: Math.round(frame.y(scaled(value, scale))),
      }))
      .filter(({ text, top }) => Number.isFinite(top) && textWidth(text, 10) + 12 < pitch);
    return (
      <g key={column} fontSize={10} textAnchor="end">
        <path
          d={`M${left},${frame.top}V${frame.bottom}${marks.map(({ top }) => `M${left - 3},${top}h6`).join("")}`}
          stroke="var(--kq-text-muted)"
        />
        {marks.map(({ text, top }, index) => (
          <text key={index} x={left - 6} y={top} dy="0.35em" {...HALO}>
            {text}
          </text>
        ))}
      </g>
    );
  });
}

/** What goes under the lines, and what goes on top. */
function summaryItems({ chart, settings }: Props, x: number[]): [PlotItem[], PlotItem[]] {
  const [bands, means]: PlotItem[][] = [[], []];
  for (const { color, mean, deviation, min, max } of chart.summaries) {
    const [low, high] = [-1, 1].map((sign) => mean.map((value, i) => value + sign * deviation[i]));
    if (settings.range) bands.push({ type: "band", x, low: min, high: max, color, opacity: 0.14 });
    if (settings.deviation) bands.push({ type: "band", x, low, high, color, opacity: 0.26 });
    if (!settings.mean) continue;
    const line = { type: "curve", x, y: mean } as const;
    const shape = x.length <= 30 ? "circle" : undefined;
    means.push({ ...line, color: "var(--kq-surface)", width: 6, opacity: 0.85 });
    means.push({ ...line, color: color ?? "var(--kq-text)", width: 3, shape });
  }
  return [bands, means];
}

export function Profiles(props: Props): ReactNode {
  const { chart, settings, setSettings, queries } = props;
  const { names, scaling, colors } = chart;
  const small = fitsVectors(chart);
  const { data: lines = [] } = useQuery(queries.lines, {}, { enabled: small });
  const picker = usePicker<Target>(settings, queries.pick, setSettings);
  const onlyChosen = !settings.lines;

  const x = names.map((_, column) => column);
  const palette = colors && (colors.ramp?.palette ?? colors.levels.map(({ color }) => color));
  const faint = Math.max(0.3, Math.min(0.9, 5 / Math.sqrt(chart.rows)));
  const own: PlotItem[] = small
    ? lines
        .filter(({ layer }) => layer > 0 || !onlyChosen)
        .map(({ y, code, layer, strength }) => ({
          type: "curve",
          x,
          y,
          color: palette && (palette[code] ?? MISSING_COLOR),
          width: layer > 0 ? 1.6 : 1,
          opacity: (layer > 0 ? 0.9 : faint) * strength,
        }))
    : [
        {
          type: "raster",
          draw: (viewport) => queries.raster({ viewport, onlyChosen }),
          version: onlyChosen,
        },
      ];
  const [bands, means] = summaryItems(props, x);
  const reach = bands.flatMap((band) => (band.type === "band" ? [band.low, band.high] : []));
  const title = { none: "Value", range: undefined, standard: "Standard deviations from the mean" }[
    scaling
  ];
  return (
    <Plot
      label={`Line plot of ${names.length === 1 ? names[0] : `${names.length} columns`}`}
      title={settings.title}
      x={{ labels: names }}
      y={{
        title,
        extent: extentOf([...chart.extent, ...reach.flatMap((values) => extentOf(values) ?? [])]),
        fit: false,
        hidden: scaling === "range",
      }}
      items={[...bands, ...own, ...means]}
      legend={settings.legend && colorLegend(colors, "line", picker.pick)}
      tooltip={settings.lines ? queries.tip : undefined}
      onSelect={(gesture) => picker.pick(gesture, gesture.mode)}
      onClear={picker.clear}
      toolbar={picker.toolbar}
    >
      {(frame) => scaling === "range" && <OwnAxes chart={chart} frame={frame} />}
    </Plot>
  );
}
