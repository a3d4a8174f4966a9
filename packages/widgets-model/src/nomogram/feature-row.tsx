import { formatNumber, formatTime } from "@kumquat/ui";
import type { KeyboardEvent, PointerEvent, ReactNode } from "react";
import { Axis, roundValues } from "./axis.js";
import { pull, type Ruler } from "./scores.js";

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

export function valueText(ruler: Ruler, value = ruler.value): string {
  if (value === undefined) return "unknown";
  if (ruler.kind === "levels") return ruler.labels[value];
  return ruler.type === "time" ? formatTime(value) : formatNumber(value);
}

/** The values that a ruler spans: its levels, or the ends of its range and of its marker. */
export function spanOf(ruler: Ruler): number[] {
  if (ruler.kind === "levels") return [...ruler.levels.keys()];
  const { low, high, value = low } = ruler;
  return [Math.min(low, value), Math.max(high, value)];
}

/** The values that the marker stops at, and those that get a label. */
function stopsOf(ruler: Ruler, length: number) {
  const span = spanOf(ruler);
  if (ruler.kind === "levels") return { stops: span, labelled: span };
  const [low, high] = span;
  const round = ruler.type === "time" ? [] : roundValues(low, high, length / 60);
  const stops = [...new Set([low, ...roundValues(low, high, 100), high])];
  return { stops, labelled: round.length > 1 ? round : span };
}

/** A feature's ruler, with a marker to drag or to move with the arrow keys. */
export function FeatureRow(props: {
  ruler: Ruler;
  score: number;
  /** From what is added to the score, to the screen. */
  x(pull: number): number;
  onMove(value: number): void;
}): ReactNode {
  const { ruler, score, onMove } = props;
  const place = (value: number | undefined) => props.x(pull(ruler, value, score));
  const ends = Float64Array.from(spanOf(ruler), place).sort();
  const [from, to] = [ends[0], ends[ends.length - 1]];
  const { stops, labelled } = stopsOf(ruler, to - from);
  const ordered = stops.toSorted((a, b) => place(a) - place(b));
  const nearest = (x: number) =>
    ordered.reduce((a, b) => (Math.abs(place(b) - x) < Math.abs(place(a) - x) ? b : a));
  const at = place(ruler.value);
  const current = ordered.includes(ruler.value ?? NaN) ? (ruler.value ?? NaN) : nearest(at);

  function drag(event: PointerEvent<SVGGElement>): void {
    const element = event.currentTarget;
    if (event.type === "pointerdown") element.setPointerCapture?.(event.pointerId);
    else if (!element.hasPointerCapture?.(event.pointerId)) return;
    const origin = element.ownerSVGElement?.getBoundingClientRect().left ?? 0;
    const value = nearest(event.clientX - origin);
    if (value !== ruler.value) onMove(value);
  }
  function press(event: KeyboardEvent): void {
    const jumps: Record<string, number> = { Home: 0, End: ordered.length - 1 };
    const step = STEPS[event.key];
    // From between two stops, the nearer one may already lie in the direction of the key.
    const there = current !== ruler.value && (place(current) - at) * step > 0;
    const index = jumps[event.key] ?? ordered.indexOf(current) + (there ? 0 : step);
    if (Number.isNaN(index)) return;
    event.preventDefault();
    if (index in ordered) onMove(ordered[index]);
  }
  const extremes = ruler.kind === "levels" ? [ordered[0], ordered[ordered.length - 1]] : [];
  const ticks = [...new Set([...extremes, ...labelled])].map((value) => {
    return { x: place(value), label: valueText(ruler, value) };
  });
  return (
    <g
      className="kq-nomogram-row"
      role="slider"
      tabIndex={0}
      aria-label={ruler.name}
      aria-valuemin={0}
      aria-valuemax={ordered.length - 1}
      aria-valuenow={ordered.indexOf(current)}
      aria-valuetext={valueText(ruler)}
      onPointerDown={drag}
      onPointerMove={drag}
      onKeyDown={press}
    >
      <rect
        data-screen-only
        x={from - 12}
        y={-12}
        width={to - from + 24}
        height={24}
        fill="transparent"
      />
      <Axis from={from} to={to} ticks={ticks} bothSides />
      <circle
        cx={at}
        r={5.5}
        fill={ruler.value === undefined ? "var(--kq-surface)" : "var(--kq-accent)"}
        stroke="var(--kq-accent)"
        strokeWidth={2}
      />
    </g>
  );
}
