import type { Gesture, GestureMode } from "../raster/hit.js";
import { extentOf, type Range } from "../raster/viewport.js";
import type { PlotFrame, PlotPoint } from "./types.js";

type Keys = Pick<MouseEvent, "shiftKey" | "altKey" | "ctrlKey" | "metaKey">;

/** Shift adds, Alt removes, and Ctrl or ⌘ toggles. */
export function modeOf(event: Keys, otherwise: GestureMode = "replace"): GestureMode {
  if (event.altKey) return "remove";
  if (event.ctrlKey || event.metaKey) return "toggle";
  return event.shiftKey ? "add" : otherwise;
}

/** Where an event is, in screen coordinates. */
export function positionIn(svg: Element, event: { clientX: number; clientY: number }): PlotPoint {
  const { left, top } = svg.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

export const isInside = (frame: PlotFrame, { x, y }: PlotPoint): boolean =>
  x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom;

/** What is out of sight cannot be selected. */
export const confine = (frame: PlotFrame, { x, y }: PlotPoint): PlotPoint => ({
  x: Math.max(frame.left, Math.min(frame.right, x)),
  y: Math.max(frame.top, Math.min(frame.bottom, y)),
});

/** A position as shares of the width and the height, from the bottom left. */
export const sharesOf = (frame: PlotFrame, { x, y }: PlotPoint): Range => [
  (x - frame.left) / frame.width,
  (frame.bottom - y) / frame.height,
];

export function gestureOf(
  kind: Gesture["kind"],
  screen: readonly PlotPoint[],
  mode: GestureMode,
  frame: PlotFrame,
): Gesture {
  const path = screen.map(({ x, y }) => [frame.x.invert(x), frame.y.invert(y)] as const);
  const along = (axis: 0 | 1): Range => extentOf(path.map((point) => point[axis])) ?? [0, 0];
  return { kind, mode, x: along(0), y: along(1), path, viewport: frame.viewport };
}
