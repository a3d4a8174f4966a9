import type { ReactNode } from "react";
import { DEFAULT_COLOR } from "../../raster/colors.js";
import { shapePath } from "../../raster/shapes.js";
import type { BandItem, CurveItem } from "../types.js";
import { pixel, strokeOf, type ItemProps } from "./props.js";

type Corner = readonly [x: number, y: number];

const MOST_SYMBOLS = 500;

/**
 * The unbroken stretches of a line, in pixels. Of the points that follow one another within half a
 * pixel's width only the first, lowest, highest and last are kept, which looks the same.
 */
export function stretchesOf(
  count: number,
  x: (i: number) => number,
  y: (i: number) => number,
): Corner[][] {
  const stretches: Corner[][] = [[]];
  let [column, first, lowest, highest] = [NaN, -1, -1, -1];
  function flush(last: number): void {
    if (first < 0) return;
    const kept = [...new Set([first, lowest, highest, last])].sort((a, b) => a - b);
    stretches[stretches.length - 1].push(...kept.map((i) => [pixel(x(i)), pixel(y(i))] as const));
    first = -1;
  }
  for (let i = 0; i < count; i++) {
    const [left, top] = [x(i), y(i)];
    if (!Number.isFinite(left + top)) {
      if (first >= 0) stretches.push((flush(i - 1), []));
    } else if (first < 0 || Math.floor(left * 2) !== column) {
      flush(i - 1);
      [column, first, lowest, highest] = [Math.floor(left * 2), i, i, i];
    } else if (top < y(lowest)) lowest = i;
    else if (top > y(highest)) highest = i;
  }
  flush(count - 1);
  return stretches.filter((stretch) => stretch.length > 0);
}

export function Curve({ item, x, y }: ItemProps<CurveItem>): ReactNode {
  const count = Math.min(item.x.length, item.y.length);
  const stretches = stretchesOf(
    count,
    (i) => x(item.x[i]),
    (i) => y(item.y[i]),
  );
  const lines = stretches.map(([start, ...rest]) => {
    const steps = rest.map(([left, top]) => (item.step ? `H${left}V${top}` : `L${left},${top}`));
    return `M${start}${steps.join("")}`;
  });
  // A point between two gaps has no line to show it.
  const dotted =
    item.shape && count <= MOST_SYMBOLS
      ? stretches
      : stretches.filter(({ length }) => length === 1);
  const symbols = dotted
    .flat()
    .map(([left, top]) => shapePath(item.shape ?? "circle", left, top, item.shape ? 7 : 3));
  return (
    <g>
      <path d={lines.join("")} {...strokeOf(item, DEFAULT_COLOR, 2)} />
      {symbols.length > 0 && (
        <path d={symbols.join("")} fill={item.color ?? DEFAULT_COLOR} fillOpacity={item.opacity} />
      )}
    </g>
  );
}

export function Band({ item, x, y }: ItemProps<BandItem>): ReactNode {
  const known = (i: number) => Number.isFinite(y(item.low[i]) + y(item.high[i]));
  const [lows, highs] = [item.low, item.high].map((values) =>
    stretchesOf(
      item.x.length,
      (i) => (known(i) ? x(item.x[i]) : NaN),
      (i) => y(values[i]),
    ),
  );
  const outlines = lows.map(
    (low, index) => `M${[...low, ...highs[index].toReversed()].join("L")}Z`,
  );
  return (
    <path
      d={outlines.join("")}
      fill={item.color ?? DEFAULT_COLOR}
      fillOpacity={item.opacity ?? 0.18}
    />
  );
}
