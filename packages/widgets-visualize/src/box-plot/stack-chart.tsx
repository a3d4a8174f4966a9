import { Plot, rectsIn, textWidth } from "@kumquat/ui";
import type { Gesture, PlotFrame, PlotTip, Range } from "@kumquat/ui";
import type { ReactNode } from "react";
import { grouped, percent } from "../columns/words.js";
import { splitBySelection } from "../selection/split.js";
import { inLevels, levelLegend, valuePicker } from "../selection/steps.js";
import { total } from "../statistics/counts.js";
import type { StackChart } from "./chart.js";
import { laneOrder, lanePlot, type Props } from "./lanes.js";

/** A column of categories, as a stacked bar for each group. */
export function Stacks(props: Props & { chart: StackChart }): ReactNode {
  const { chart, settings } = props;
  const { column, groups, categories, counts } = chart;
  const { pick, clear } = valuePicker(props);
  const sizes = counts.map(total);
  const order = laneOrder(sizes.map((size) => (settings.order === "size" ? -size : 0)));
  const half = Math.min(0.24, 0.06 * order.length);

  const cells = order.flatMap((group, lane) => {
    const unit = settings.stretch ? sizes[group] : 1;
    let before = 0;
    return counts[group].flatMap((count, category) => {
      const x: Range = [before / unit, (before += count) / unit];
      const y: Range = [lane - half, lane + half];
      const selected = chart.selected[group][category];
      return count > 0 ? [{ x, y, group, category, count, selected }] : [];
    });
  });
  const pieces = cells.flatMap((cell) =>
    splitBySelection(cell.x, cell.selected, cell.count).map(({ span, selected }) => {
      return { x: span, y: cell.y, selected, cell };
    }),
  );

  function select(gesture: Gesture): void {
    const hit = rectsIn(cells, gesture).map((index) => cells[index]);
    const parts = [...new Set(hit.map(({ group }) => group))].map((group) => {
      const chosen = hit.filter((cell) => cell.group === group).map(({ category }) => category);
      return [...inLevels(categories, chosen), ...inLevels(groups, [group])];
    });
    pick(parts, gesture.mode);
  }

  function tip(index: number): PlotTip {
    const { group, category, count, selected } = pieces[index].cell;
    const rows: [string, string][] = [
      ["Rows", `${grouped(count)} (${percent(count / sizes[group])})`],
    ];
    if (groups.column !== undefined) rows.unshift([groups.column, groups.levels[group].label]);
    if (selected > 0) rows.push(["Selected", grouped(selected)]);
    return { title: `${column}: ${categories.levels[category].label}`, rows };
  }

  /** As much as fits above each part: its name and amount, or the amount alone. */
  function numbers(frame: PlotFrame): ReactNode {
    return cells.map(({ x, y, group, category, count }, index) => {
      const [left, right] = [
        Math.max(frame.left, frame.x(x[0])),
        Math.min(frame.right, frame.x(x[1])),
      ];
      const amount = settings.stretch ? percent(count / sizes[group]) : grouped(count);
      const text = [`${categories.levels[category].label}: ${amount}`, amount].find(
        (each) => textWidth(each, 11) + 8 < right - left,
      );
      const place = { x: Math.round(left + 3), y: Math.round(frame.y(y[0]) - 5) };
      return (
        text && (
          <text key={index} {...place} fontSize={11}>
            {text}
          </text>
        )
      );
    });
  }

  const scale = settings.stretch
    ? { title: `${column}, share of rows`, max: 1, format: percent }
    : { title: `${column}, rows`, integer: true };
  return (
    <Plot
      {...lanePlot(props, chart, order, settings.numbers ? 40 : 24)}
      x={{ ...scale, min: 0 }}
      items={[
        {
          type: "rects",
          rects: pieces,
          color: pieces.map(({ cell }) => categories.levels[cell.category].color),
          selected: pieces.map(({ selected }) => selected),
          tooltip: tip,
        },
      ]}
      legend={settings.legend && levelLegend(categories, pick)}
      onSelect={select}
      onClear={clear}
    >
      {settings.numbers && numbers}
    </Plot>
  );
}
