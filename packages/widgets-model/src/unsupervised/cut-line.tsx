import { usePlotFrame } from "@kumquat/ui";
import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import "./parts.css";

const KEYS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowDown: -1, ArrowUp: 1 };

/** An upright line in a plot, to drag or to move with the arrow keys. */
export function CutLine(props: {
  label: string;
  value: number;
  min: number;
  max: number;
  /** Values are multiples of this. */
  step: number;
  text(value: number): string;
  /** Called when a drag ends, and for each key. */
  onChange(value: number): void;
  /** How many steps a key makes. */
  stride?: number;
}): ReactNode {
  const { min, max, step, onChange } = props;
  const frame = usePlotFrame();
  const [dragged, setDragged] = useState<number>();
  const value = dragged ?? props.value;
  const snap = (to: number) => Math.min(max, Math.max(min, step * Math.round(to / step)));
  const at = frame.x(value);

  function drag(event: PointerEvent<SVGGElement>): void {
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture?.(event.pointerId);
    else if (dragged === undefined) return;
    const origin = event.currentTarget.ownerSVGElement?.getBoundingClientRect().left ?? 0;
    setDragged(snap(frame.x.invert(event.clientX - origin)));
  }
  function drop(): void {
    if (dragged !== undefined && dragged !== snap(props.value)) onChange(dragged);
    setDragged(undefined);
  }
  function press(event: KeyboardEvent): void {
    const sideways = event.key === "ArrowLeft" || event.key === "ArrowRight";
    const mirrored = sideways && frame.x(max) < frame.x(min);
    const by = KEYS[event.key] * (mirrored ? -1 : 1) * (props.stride ?? 1) * step;
    const to = event.key === "Home" ? min : event.key === "End" ? max : value + by;
    if (Number.isNaN(to)) return;
    event.preventDefault();
    onChange(snap(to));
  }
  const flipped = at > (frame.left + frame.right) / 2;
  return (
    <g
      className="kq-cut"
      role="slider"
      tabIndex={0}
      aria-label={props.label}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={value}
      aria-valuetext={props.text(value)}
      onPointerDown={drag}
      onPointerMove={drag}
      onPointerUp={drop}
      onPointerCancel={() => setDragged(undefined)}
      onKeyDown={press}
    >
      <rect
        data-screen-only
        x={at - 6}
        y={frame.top - 16}
        width={12}
        height={frame.height + 16}
        fill="transparent"
      />
      <line
        x1={at}
        x2={at}
        y1={frame.top - 8}
        y2={frame.bottom}
        stroke="var(--kq-accent)"
        strokeWidth={1.5}
        strokeDasharray="5 3"
      />
      <circle cx={at} cy={frame.top - 10} r={5} fill="var(--kq-accent)" />
      <text
        x={at + (flipped ? -10 : 10)}
        y={frame.top - 6}
        textAnchor={flipped ? "end" : "start"}
        fill="var(--kq-accent)"
        fontWeight={600}
      >
        {props.text(value)}
      </text>
    </g>
  );
}
