import type { PlotAxis, PlotProps, ViewProps } from "@kumquat/ui";
import type { BoxChart, StackChart } from "./chart.js";
import type { boxPlot } from "./widget.js";

export type Props = ViewProps<typeof boxPlot>;

/** The groups from top to bottom. Those without a key come last. */
export function laneOrder(keys: readonly (number | undefined)[]): number[] {
  const keyOf = (group: number) => keys[group] ?? Infinity;
  return keys.map((_, group) => group).sort((a, b) => keyOf(a) - keyOf(b) || 0);
}

/** What the plot of boxes and that of stacked bars share: a lane for each group, of some height. */
export function lanePlot(
  { settings }: Props,
  { column, groups, test }: BoxChart | StackChart,
  order: readonly number[],
  height: number,
): PlotProps {
  const y: PlotAxis = {
    title: groups.column,
    labels: order.map((group) => groups.levels[group].label),
    reverse: true,
    hidden: groups.column === undefined,
  };
  return {
    label: `Box plot of ${column}${groups.column === undefined ? "" : ` by ${groups.column}`}`,
    title: settings.title,
    caption: settings.test ? test : undefined,
    minHeight: order.length * height + 110,
    y,
    zoom: "x",
    brush: "rectangle",
  };
}
