import type { ReactNode } from "react";
import { round } from "../raster/shapes.js";
import { TITLE_ROOM, type PlacedAxis } from "./layout.js";
import { fitText } from "./text.js";
import type { PlotFrame } from "./types.js";

interface AxisProps {
  readonly axis: PlacedAxis;
  readonly frame: PlotFrame;
}

/** The middle of a pixel, where a thin line is sharp. */
const crisp = (pixel: number) => Math.round(pixel - 0.5) + 0.5;

export function Grid({ axis, frame }: AxisProps): ReactNode {
  const { id, spec, upright, ticks } = axis;
  if (!(spec.grid ?? ((id === "x" || id === "y") && !spec.labels)) || ticks.length === 0) return;
  const scale = frame.scale(id);
  const lines = ticks.map(({ value }) =>
    upright
      ? `M${frame.left},${crisp(scale(value))}H${frame.right}`
      : `M${crisp(scale(value))},${frame.top}V${frame.bottom}`,
  );
  return <path d={lines.join("")} stroke="var(--kq-border)" strokeOpacity={0.7} fill="none" />;
}

export function Axis({ axis, frame }: AxisProps): ReactNode {
  const { id, spec, side, upright, ticks, slanted } = axis;
  if (spec.hidden) return;
  const scale = frame.scale(id);
  const outward = side === "left" || side === "top" ? -1 : 1;
  const base = frame[side] + outward * (axis.offset + 0.5);
  const point = (along: number, out: number) =>
    upright ? [base + outward * out, round(along)] : [round(along), base + outward * out];
  const [start, end] = upright ? [frame.top, frame.bottom + 1] : [frame.left - 1, frame.right];
  const marks = ticks
    .map(({ value }) => crisp(scale(value)))
    .map((at) => `M${point(at, 0)}L${point(at, 4)}`);
  const anchor = upright
    ? outward < 0
      ? "end"
      : "start"
    : slanted
      ? outward < 0
        ? "start"
        : "end"
      : "middle";
  const titleAt = point((start + end) / 2, axis.depth + TITLE_ROOM / 2 + 2);
  return (
    <g data-axis={id}>
      <path
        d={`M${point(start, 0)}L${point(end, 0)}${marks.join("")}`}
        stroke="var(--kq-text-muted)"
        fill="none"
      />
      <g fontSize={11} fill="var(--kq-text-muted)" textAnchor={anchor}>
        {ticks.map(({ value, label }, index) => {
          const [x, y] = point(scale(value), upright ? 8 : slanted ? 10 : 14);
          const turn = slanted ? `rotate(-45 ${x} ${y})` : undefined;
          return (
            <text key={index} x={x} y={y} dy="0.35em" transform={turn}>
              {label}
            </text>
          );
        })}
      </g>
      {spec.title && (
        <text
          transform={`translate(${titleAt})${upright ? ` rotate(${outward * 90})` : ""}`}
          dy="0.35em"
          textAnchor="middle"
          fontWeight={500}
        >
          {fitText(spec.title, end - start, 12, 500)}
        </text>
      )}
    </g>
  );
}
