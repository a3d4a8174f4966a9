import { fitText, MISSING_COLOR, modeOf, usePlotFrame, useQuery } from "@kumquat/ui";
import type { Gesture, PlotFrame, ViewProps } from "@kumquat/ui";
import type { MouseEvent, ReactNode } from "react";
import type { HeatChart } from "./chart.js";
import type { Run } from "./queries.js";
import type { Fork } from "./trees.js";
import type { heatMap } from "./widget.js";

/** The room in pixels for the tree of rows, the tree of columns, and the strip of colours. */
export const [ROW_TREE, COLUMN_TREE, STRIP] = [84, 48, 16];

const tenths = (pixels: number) => Math.round(pixels * 10) / 10;
const within = (value: number, low: number, high: number) =>
  tenths(Math.max(low, Math.min(high, value)));

/** A tree beside the rows, or above the columns, whose leaves are at `base`. */
export function Tree(props: { forks: readonly Fork[]; along: "x" | "y"; base: number }): ReactNode {
  const frame = usePlotFrame();
  const upright = props.along === "y";
  const [low, high] = upright ? [frame.top, frame.bottom] : [frame.left, frame.right];
  const place = frame[props.along];
  const point = (at: number, height: number) => {
    const out = tenths(props.base - height * ((upright ? ROW_TREE : COLUMN_TREE) - 4));
    return upright ? [out, within(at, low, high)] : [within(at, low, high), out];
  };
  const outlines = props.forks.flatMap(({ a, b, height }) => {
    const [first, last] = [place(a[0]), place(b[0])];
    if (last < low || first > high) return [];
    const start = point(first, first < low ? height : a[1]);
    const end = point(last, last > high ? height : b[1]);
    return `M${[start, point(first, height), point(last, height), end].join("L")}`;
  });
  return (
    <path data-tree={props.along} d={outlines.join("")} fill="none" stroke="var(--kq-text-muted)" />
  );
}

/** Selects the largest branch that is at or below the pointer. */
export function BranchPicker(props: {
  forks: readonly Fork[];
  base: number;
  onPick: (gesture: Gesture) => void;
}): ReactNode {
  const { top, height, y, viewport } = usePlotFrame();
  function pick(event: MouseEvent): void {
    const box = event.currentTarget.getBoundingClientRect();
    const place = Math.round(y.invert(top + event.clientY - box.top));
    const level = (box.right - event.clientX + 4) / (ROW_TREE - 4);
    const fork = props.forks.findLast(
      ({ span, height }) => height <= level && span[0] <= place && place <= span[1],
    );
    const span = fork?.span ?? [place, place];
    props.onPick({
      kind: "rectangle",
      mode: modeOf(event),
      x: viewport.x,
      y: span,
      path: [],
      viewport,
    });
  }
  const area = { x: props.base - ROW_TREE, y: top, width: ROW_TREE, height };
  return (
    <rect
      data-screen-only
      data-own-pointer
      {...area}
      fill="transparent"
      cursor="pointer"
      onClick={pick}
    />
  );
}

function outlineOf({ first, end }: Run, left: number, right: number, frame: PlotFrame): string {
  const [top, bottom] = [first, end].map((place) =>
    within(frame.y(place - 0.5), frame.top, frame.bottom),
  );
  return `M${left},${top}H${right}V${bottom}H${left}Z`;
}

/** The strip of colours beside the cells, and a veil over the rows that are not selected. */
export function Runs({
  queries,
  chart,
}: ViewProps<typeof heatMap> & { chart: HeatChart }): ReactNode {
  const frame = usePlotFrame();
  const { data } = useQuery(queries.runs, { viewport: frame.viewport });
  const { left, right } = frame;
  const palette = chart.colors?.ramp?.palette ?? chart.colors?.levels.map(({ color }) => color);
  const across = (value: number) =>
    data?.selected
      .flatMap((run) => (run.value === value ? outlineOf(run, left, right, frame) : []))
      .join("");
  return (
    <g pointerEvents="none">
      <g shapeRendering="crispEdges">
        {palette &&
          data?.colors.map((run) => (
            <path
              key={run.first}
              d={outlineOf(run, left - STRIP + 2, left - 4, frame)}
              fill={palette[run.value] ?? MISSING_COLOR}
            />
          ))}
      </g>
      <path d={across(0)} fill="var(--kq-surface)" fillOpacity={0.6} />
      {data && data.selected.length < 60 && (
        <path data-selected d={across(1)} fill="none" stroke="var(--kq-text)" strokeWidth={1.5} />
      )}
    </g>
  );
}

/** Each group's name, beside the middle of what is in sight of it. */
export function GroupNames(props: {
  groups: HeatChart["groups"];
  right: number;
  width: number;
}): ReactNode {
  const frame = usePlotFrame();
  let last = -Infinity;
  return props.groups.map(({ label, start, end }) => {
    const [top, bottom] = [start, end].map((place) =>
      within(frame.y(place - 0.5), frame.top, frame.bottom),
    );
    const middle = (top + bottom) / 2;
    if (top === bottom || middle - last < 13) return undefined;
    last = middle;
    return (
      <text key={start} x={props.right} y={middle} dy="0.35em" textAnchor="end">
        {fitText(label, props.width)}
      </text>
    );
  });
}
