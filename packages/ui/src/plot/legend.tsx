import { formatNumber, formatTime } from "@kumquat/table/browser";
import { useId, type KeyboardEvent, type MouseEvent, type ReactNode } from "react";
import { colorAt, paletteColors } from "../raster/colors.js";
import { shapePath } from "../raster/shapes.js";
import { project } from "../raster/viewport.js";
import type { GestureMode } from "../raster/hit.js";
import { modeOf } from "./gestures.js";
import { fitText, textWidth } from "./text.js";
import { ticksOf, type Tick } from "./ticks.js";
import type { LegendEntry, LegendGroup, PlotItem } from "./types.js";

const [ROW, GAP, RAMP, INDENT] = [19, 12, 120, 22];
const MOST_ENTRIES = 60;

type Ramp = NonNullable<LegendGroup["ramp"]>;

/** The entries for the items that have a name. */
export function entriesOf(items: readonly PlotItem[]): LegendEntry[] {
  return items.flatMap((item): LegendEntry[] => {
    if (!("name" in item) || item.name === undefined) return [];
    const entry = { label: item.name, color: colorAt(item.color, 0) };
    if (item.type === "points") {
      return [{ ...entry, symbol: typeof item.shape === "string" ? item.shape : "circle" }];
    }
    if (item.type === "band" || item.type === "rects") return [{ ...entry, symbol: "box" }];
    const color = item.color ?? (item.type === "rule" ? "var(--kq-text-muted)" : entry.color);
    return [{ ...entry, color, symbol: item.dashed ? "dashed" : "line" }];
  });
}

function rampTicks({ range, type }: Ramp): Tick[] {
  const ticks = range[0] < range[1] ? ticksOf({ type }, range, 220, true) : [];
  if (ticks.length > 1) return ticks;
  const format = (value: number) => (type === "time" ? formatTime(value) : formatNumber(value, 4));
  return [...new Set(range)].map((value) => ({ value, label: format(value) }));
}

/** The width that a legend needs, up to `most`. */
export function legendWidth(groups: readonly LegendGroup[], most: number): number {
  const widths = groups.flatMap(({ title = "", entries = [], ramp }) => {
    const lines = [...entries.slice(0, MOST_ENTRIES), ...(ramp ? rampTicks(ramp) : [])];
    const more = entries.length > 8 ? 70 : 0;
    return [
      more,
      textWidth(title, 12, 600),
      ...lines.map(({ label }) => INDENT + textWidth(label)),
    ];
  });
  return Math.ceil(Math.min(most, Math.max(0, ...widths)));
}

function Entry(props: {
  entry: LegendEntry;
  y: number;
  width: number;
  mode: GestureMode;
}): ReactNode {
  const { entry, y, width } = props;
  const { label, color = "var(--kq-text-muted)", symbol = "circle", size = 9, onPick } = entry;
  const pick = (event: MouseEvent | KeyboardEvent) => onPick?.(modeOf(event, props.mode));
  const button = onPick && {
    role: "button",
    tabIndex: 0,
    "aria-label": `Select ${label}`,
    className: "kq-plot-pick",
    onClick: pick,
    onKeyDown(event: KeyboardEvent) {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      pick(event);
    },
  };
  return (
    <g transform={`translate(0,${y + ROW / 2})`} {...button}>
      {onPick && (
        <rect data-screen-only x={-3} y={-ROW / 2} width={width + 6} height={ROW} rx={4} />
      )}
      {symbol === "line" || symbol === "dashed" ? (
        <path
          d="M0,0H16"
          stroke={color}
          strokeWidth={2}
          strokeDasharray={symbol === "dashed" ? "4 2" : undefined}
        />
      ) : (
        <path
          d={
            symbol === "box" ? "M2,-6h12v12h-12Z" : shapePath(symbol, 8, 0, Math.min(size, ROW - 1))
          }
          fill={color}
        />
      )}
      <text x={INDENT} dy="0.35em">
        {fitText(label, width - INDENT)}
      </text>
    </g>
  );
}

function ColorBar({ ramp, y }: { ramp: Ramp; y: number }): ReactNode {
  const id = `ramp${useId().replace(/\W/g, "")}`;
  const { palette, range } = ramp;
  const colors = typeof palette === "object" ? palette : paletteColors(palette, 17);
  const at = range[0] < range[1] ? project(range, [RAMP, 0]) : () => RAMP / 2;
  return (
    <g transform={`translate(0,${y + 7})`}>
      <linearGradient id={id} x1={0} x2={0} y1={1} y2={0}>
        {colors.map((color, index) => (
          <stop key={index} offset={index / Math.max(1, colors.length - 1)} stopColor={color} />
        ))}
      </linearGradient>
      <rect x={2} width={12} height={RAMP} fill={`url(#${id})`} />
      {rampTicks(ramp).map(({ value, label }) => (
        <g key={value} transform={`translate(14,${Math.round(at(value))})`}>
          <path d="M0,0h4" stroke="var(--kq-text-muted)" />
          <text x={INDENT - 14} dy="0.35em" fontSize={11} fill="var(--kq-text-muted)">
            {label}
          </text>
        </g>
      ))}
    </g>
  );
}

/** Groups, one below the other. Those with too many entries share the room and count the rest. */
export function Legend(props: {
  groups: readonly LegendGroup[];
  x: number;
  y: number;
  width: number;
  height: number;
  /** How an entry is picked while no key is held. */
  mode: GestureMode;
}): ReactNode {
  const { groups, width, mode } = props;
  const headOf = ({ title, ramp }: LegendGroup) => (title ? ROW : 0) + (ramp ? RAMP + 16 : 0);
  const heightWith = (most: number) =>
    groups.reduce(
      (sum, g) => sum + headOf(g) + GAP + Math.min(most, g.entries?.length ?? 0) * ROW,
      -GAP,
    );
  let most = MOST_ENTRIES;
  while (most > 2 && heightWith(most) > props.height) most--;
  const parts: ReactNode[] = [];
  let top = 0;
  for (const group of groups) {
    const { title, entries = [], ramp } = group;
    const shown = entries.length > most ? entries.slice(0, most - 1) : entries;
    const head = headOf(group);
    parts.push(
      <g key={parts.length} transform={`translate(0,${top})`}>
        {title && (
          <text y={ROW / 2} dy="0.35em" fontWeight={600}>
            {fitText(title, width, 12, 600)}
          </text>
        )}
        {ramp && <ColorBar ramp={ramp} y={title ? ROW : 0} />}
        {shown.map((entry, index) => (
          <Entry key={index} entry={entry} y={head + index * ROW} width={width} mode={mode} />
        ))}
        {shown !== entries && (
          <text y={head + (shown.length + 0.5) * ROW} dy="0.35em" fill="var(--kq-text-muted)">
            {`${(entries.length - shown.length).toLocaleString("en-US")} more`}
          </text>
        )}
      </g>,
    );
    top += head + Math.min(most, entries.length) * ROW + GAP;
  }
  return (
    <g role="group" aria-label="Legend" transform={`translate(${props.x},${props.y})`}>
      {parts}
    </g>
  );
}
