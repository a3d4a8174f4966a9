import { extentOf, formatNumber, formatTime, Plot } from "@kumquat/ui";
import type { Gesture, PlotPoint, PlotTip, Viewport } from "@kumquat/ui";
import type { ReactNode } from "react";
import { grouped } from "../columns/words.js";
import { inLevels, levelLegend, valuePicker } from "../selection/steps.js";
import { BoxMark, halfHeight } from "./box.js";
import type { BoxChart } from "./chart.js";
import { laneOrder, lanePlot, type Props } from "./lanes.js";

const DAY = 86_400_000;

/** Enough digits to show differences of a thousandth of the span, wherever the span lies. */
function formatter({ isTime }: BoxChart, [low, high]: readonly number[]) {
  const unit = high - low > 30 * DAY ? DAY : 1000;
  if (isTime) return (value: number) => formatTime(Math.floor(value / unit) * unit);
  const lost = Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low));
  const digits = Math.min(15, 4 + (Number.isFinite(lost) ? Math.max(0, Math.floor(lost)) : 2));
  return (value: number) => formatNumber(value, digits);
}

export function Boxes(props: Props & { chart: BoxChart }): ReactNode {
  const { chart, settings } = props;
  const { column, groups, boxes, isTime } = chart;
  const { pick, clear } = valuePicker(props);
  const extent = extentOf(boxes.flatMap((box) => box?.extent ?? [])) ?? [0, 1];
  const format = formatter(chart, extent);
  const keys = boxes.map((box) => {
    const size = box ? -box.count : undefined;
    return { given: 0, median: box?.quartiles[1], mean: box?.mean, size }[settings.order];
  });
  const order = laneOrder(keys);

  /** The groups whose marks lie between two heights. */
  function groupsIn([from, to]: readonly number[], { height }: Viewport): number[] {
    const reach = (halfHeight(height / order.length) + 3) / (height / order.length);
    return order.filter((_, lane) => lane + reach >= from && lane - reach <= to);
  }

  function select({ kind, x, y, mode, viewport }: Gesture): void {
    const slack = kind === "click" ? (4 * (viewport.x[1] - viewport.x[0])) / viewport.width : 0;
    const [from, to] = [x[0] - slack, x[1] + slack];
    const parts = groupsIn(y, viewport).flatMap((group) => {
      const box = boxes[group];
      if (!box) return [];
      const { quartiles, extent, outliers } = box;
      const part = (from: number, to: number) => [
        [{ column, from, to }, ...inLevels(groups, [group])],
      ];
      if (to < extent[0] || from > extent[1]) return [];
      if (kind !== "click") return part(from, to);
      if (to >= quartiles[0] && from <= quartiles[2]) return part(quartiles[0], quartiles[2]);
      const onOutlier = outliers.some((value) => value >= from && value <= to);
      return onOutlier ? part(from, to) : part(extent[0], extent[1]);
    });
    pick(parts, mode);
  }

  function tip({ y, viewport }: PlotPoint & { viewport: Viewport }): PlotTip | undefined {
    const [group] = groupsIn([y, y], viewport);
    const box = boxes[group];
    if (!box) return undefined;
    const names = ["Minimum", "First quartile", "Median", "Third quartile", "Maximum", "Mean"];
    const values = [box.extent[0], ...box.quartiles, box.extent[1], box.mean];
    const deviation = isTime
      ? `${formatNumber(box.deviation / DAY, 4)} days`
      : formatNumber(box.deviation, 4);
    return {
      title: groups.levels[group].label,
      rows: [
        ["Rows", grouped(box.count)],
        ...names.map((name, index) => [name, format(values[index])] as const),
        ["Standard deviation", box.count > 1 ? deviation : "?"],
      ],
    };
  }

  return (
    <Plot
      {...lanePlot(props, chart, order, settings.numbers ? 52 : 34)}
      x={{ title: column, type: isTime ? "time" : "linear", extent }}
      legend={settings.legend && levelLegend(groups, pick)}
      tooltip={tip}
      onSelect={select}
      onClear={clear}
    >
      {order.map((group, lane) => {
        const box = boxes[group];
        const look = {
          color: groups.levels[group].color,
          format: settings.numbers ? format : undefined,
        };
        return (
          box && (
            <BoxMark key={group} box={box} lane={lane} selected={chart.selected[group]} {...look} />
          )
        );
      })}
    </Plot>
  );
}
