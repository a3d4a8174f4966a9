import { fitText, textWidth } from "@kumquat/ui";
import type { ReactNode } from "react";

export interface Tick {
  readonly x: number;
  readonly label: string;
}

/** About `count` round numbers between two others. */
export function roundValues(low: number, high: number, count: number): number[] {
  if (!(high > low)) return [low];
  const rough = (high - low) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.75) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/**
 * A line with ticks. Labels go below it, or with `bothSides` above where there is no room.
 * Those that would overlap are left out, and earlier ticks come first.
 */
export function Axis(props: {
  from: number;
  to: number;
  ticks: readonly Tick[];
  bothSides?: boolean;
}): ReactNode {
  const sides = (props.bothSides ? [17, -9] : [17]).map((y) => ({ y, taken: [] as number[][] }));
  const marked = new Set<number>();
  const labels: ReactNode[] = [];
  for (const { x, label } of props.ticks) {
    if (marked.has(Math.round(x)) && marked.size > 20) continue;
    marked.add(Math.round(x));
    const text = fitText(label, 110, 11);
    const half = textWidth(text, 11) / 2 + 3;
    const side = sides.find(({ taken }) => taken.every(([a, b]) => x + half < a || x - half > b));
    if (!side) continue;
    side.taken.push([x - half, x + half]);
    labels.push(
      <text key={labels.length} x={x} y={side.y}>
        {text}
      </text>,
    );
  }
  const marks = [...marked].map((x) => `M${x},-3v7`).join("");
  return (
    <g fontSize={11} textAnchor="middle" fill="var(--kq-text-muted)">
      <path d={`M${props.from},0H${props.to}${marks}`} stroke="var(--kq-text-muted)" />
      {labels}
    </g>
  );
}
