import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import type { Gesture, GestureMode } from "../raster/hit.js";
import { ordered, type Range } from "../raster/viewport.js";
import { confine, gestureOf, isInside, modeOf, positionIn, sharesOf } from "./gestures.js";
import type { PlotFrame, PlotPoint } from "./types.js";
import { magnify, NO_ZOOM, pan, zoomInto, type Zoom, type ZoomDirections } from "./zoom.js";

/** What a drag does. */
export type Tool = "rectangle" | "lasso" | "pan" | "zoom";

export interface InteractionProps {
  readonly svg: SVGSVGElement;
  readonly frame: PlotFrame;
  readonly tool: Tool | undefined;
  readonly mode: GestureMode;
  readonly zoomable: ZoomDirections;
  /** In a plot that scrolls, the wheel zooms only with Ctrl. */
  readonly scrolls: boolean;
  /** A rectangle that spans the other direction. */
  readonly brush: "x" | "y" | undefined;
  readonly onZoom: (change: (zoom: Zoom) => Zoom) => void;
  readonly onGesture: ((gesture: Gesture) => void) | undefined;
}

interface Drag {
  readonly tool: Tool | undefined;
  readonly path: readonly PlotPoint[];
}

/** A press that moves less than this is a click. */
const STILL = 4;
const ARROWS: Record<string, Range> = {
  ArrowLeft: [-0.1, 0],
  ArrowRight: [0.1, 0],
  ArrowUp: [0, 0.1],
  ArrowDown: [0, -0.1],
};

/** Listens to pointer, wheel and keys, and draws the drag in progress without redrawing the plot. */
export function Interaction(props: InteractionProps): ReactNode {
  const { svg, frame, zoomable, brush, onZoom, onGesture } = props;
  const drag = useRef<Drag>(undefined);
  const [shown, setShown] = useState<Drag>();
  const update = (next?: Drag) => setShown((drag.current = next));

  function corners({ tool, path }: Drag): PlotPoint[] {
    const only = tool === "zoom" ? zoomable : brush;
    return [path[0], path[path.length - 1]].map(({ x, y }, end) => ({
      x: only === "y" ? [frame.left, frame.right][end] : x,
      y: only === "x" ? [frame.top, frame.bottom][end] : y,
    }));
  }

  const press = useEffectEvent((event: PointerEvent) => {
    const at = positionIn(svg, event);
    const near = confine(frame, at);
    const own = (event.target as Element).closest(
      "[role=button], [role=slider], [data-own-pointer]",
    );
    if (own || event.button > 1 || Math.hypot(at.x - near.x, at.y - near.y) > 10) return;
    if (event.button === 1) event.preventDefault();
    update({ tool: event.button === 1 ? "pan" : props.tool, path: [near] });
  });

  const move = useEffectEvent((event: PointerEvent) => {
    if (!drag.current) return;
    const { tool, path } = drag.current;
    const at = tool === "pan" ? positionIn(svg, event) : confine(frame, positionIn(svg, event));
    const last = path[path.length - 1];
    if (
      Math.hypot(at.x - last.x, at.y - last.y) <
      (path.length === 1 ? STILL : tool === "lasso" ? 2 : 0)
    )
      return;
    update({ tool, path: tool === "lasso" ? [...path, at] : [path[0], at] });
    const by: Range = [(last.x - at.x) / frame.width, (at.y - last.y) / frame.height];
    if (tool === "pan") onZoom((zoom) => pan(zoom, zoomable, by));
  });

  const release = useEffectEvent((event: PointerEvent) => {
    const done = drag.current;
    if (!done) return;
    update();
    if (event.type === "pointercancel" || event.button !== 0) return;
    const pick = (kind: Gesture["kind"], path: readonly PlotPoint[]) =>
      onGesture?.(gestureOf(kind, path, modeOf(event, props.mode), frame));
    if (done.path.length === 1) pick("click", done.path);
    else if (done.tool === "lasso") pick("lasso", done.path);
    else if (done.tool === "rectangle") pick("rectangle", corners(done));
    else if (done.tool === "zoom") {
      const [a, b] = corners(done).map((corner) => sharesOf(frame, corner));
      const part = { x: ordered([a[0], b[0]]), y: ordered([a[1], b[1]]) };
      if (part.x[0] < part.x[1] && part.y[0] < part.y[1])
        onZoom((zoom) => zoomInto(zoom, zoomable, part));
    }
  });

  const wheel = useEffectEvent((event: WheelEvent) => {
    const at = positionIn(svg, event);
    if (!zoomable || !isInside(frame, at) || (props.scrolls && !event.ctrlKey)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 4 : 1);
    const factor = 2 ** Math.max(-0.5, Math.min(0.5, -pixels / 300));
    onZoom((zoom) => magnify(zoom, zoomable, factor, sharesOf(frame, at)));
  });

  const key = useEffectEvent((event: KeyboardEvent) => {
    if (event.target !== svg) return;
    const command = event.ctrlKey || event.metaKey;
    const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5 }[event.key];
    const all = [
      { x: frame.left, y: frame.top },
      { x: frame.right, y: frame.bottom },
    ];
    if (event.key === "Escape" && drag.current) update();
    else if (command && event.key === "a" && onGesture)
      onGesture(gestureOf("rectangle", all, props.mode, frame));
    else if (event.key === "Enter" && onGesture)
      onGesture(gestureOf("rectangle", all, modeOf(event, props.mode), frame));
    else if (command || !zoomable) return;
    else if (factor) onZoom((zoom) => magnify(zoom, zoomable, factor, [0.5, 0.5]));
    else if (event.key === "0") onZoom(() => NO_ZOOM);
    else if (event.key in ARROWS) onZoom((zoom) => pan(zoom, zoomable, ARROWS[event.key]));
    else return;
    event.preventDefault();
    event.stopPropagation();
  });

  useEffect(() => {
    const page = svg.ownerDocument;
    const listeners = [
      [svg, "pointerdown", (event: PointerEvent) => press(event)],
      [page, "pointermove", (event: PointerEvent) => move(event)],
      [page, "pointerup", (event: PointerEvent) => release(event)],
      [page, "pointercancel", (event: PointerEvent) => release(event)],
      [svg, "wheel", (event: WheelEvent) => wheel(event)],
      [svg, "keydown", (event: KeyboardEvent) => key(event)],
    ] as unknown as [EventTarget, string, EventListener][];
    for (const [target, type, listener] of listeners)
      target.addEventListener(type, listener, { passive: false });
    return () =>
      listeners.forEach(([target, type, listener]) => target.removeEventListener(type, listener));
  }, [svg]);

  if (!shown?.tool || shown.tool === "pan" || shown.path.length < 2) return;
  const [a, b] = corners(shown);
  const outline =
    shown.tool === "lasso"
      ? `M${shown.path.map(({ x, y }) => `${x},${y}`).join("L")}Z`
      : `M${a.x},${a.y}H${b.x}V${b.y}H${a.x}Z`;
  return <path data-screen-only className="kq-plot-drag" d={outline} />;
}
