import { round } from "../../raster/shapes.js";
import type { Projection } from "../../raster/viewport.js";
import type { CurveItem, PlotFrame } from "../types.js";

/** An item, with the scales of its axes. */
export interface ItemProps<T> {
  readonly item: T;
  readonly frame: PlotFrame;
  readonly x: Projection;
  readonly y: Projection;
}

/** Pixels as a path wants them. Browsers fail on the huge ones that a deep zoom gives. */
export const pixel = (value: number): number => round(Math.max(-1e7, Math.min(1e7, value)));

export function strokeOf(
  item: Pick<CurveItem, "color" | "width" | "dashed" | "opacity">,
  color: string,
  width: number,
) {
  return {
    fill: "none",
    stroke: item.color ?? color,
    strokeWidth: item.width ?? width,
    strokeOpacity: item.opacity,
    strokeDasharray: item.dashed ? "5 4" : undefined,
    strokeLinejoin: "round",
  } as const;
}

/** An edge in the colour of the background keeps text readable on top of anything. */
export const HALO = {
  stroke: "var(--kq-surface)",
  strokeWidth: 3,
  strokeOpacity: 0.85,
  strokeLinejoin: "round",
  paintOrder: "stroke",
} as const;
