import type { PlotAxis, PlotItem } from "@kumquat/ui";
import type { Stretch } from "../columns/order.js";

/** More borders than this would hide what they part. */
const MOST_BORDERS = 60;

/** An axis with a place for each mark. */
export const placeAxis = (count: number): PlotAxis => ({
  min: -0.5,
  max: count - 0.5,
  grid: false,
});

/** Each group's name, at its middle. */
export const groupTicks = (groups: readonly Stretch[]): PlotAxis["ticks"] =>
  groups.map(({ label, start, end }) => ({ label, value: (start + end - 1) / 2 }));

/** Lines between the groups. */
export function borders(
  groups: readonly Stretch[],
  along: "x" | "y",
  color: string,
  width: number,
): PlotItem[] {
  if (groups.length > MOST_BORDERS) return [];
  return groups.slice(1).map(({ start }) => ({ type: "rule", [along]: start - 0.5, color, width }));
}
