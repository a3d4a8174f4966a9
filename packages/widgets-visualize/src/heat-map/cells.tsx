import { Plot, textWidth, useQuery, type Gesture, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { colorLegend } from "../controls/pickers.js";
import { borders, placeAxis } from "../drawing/groups.js";
import type { Target } from "../selection/row-scene.js";
import { usePicker } from "../selection/use-picker.js";
import type { HeatChart } from "./chart.js";
import { BranchPicker, COLUMN_TREE, GroupNames, ROW_TREE, Runs, STRIP, Tree } from "./margins.js";
import { rampOf } from "./ramp.js";
import type { heatMap } from "./widget.js";

const PADDING = 12;
const RAMP_TITLES = { none: "Value", range: "Share of range", standard: "Standard score" };

export function Cells(props: ViewProps<typeof heatMap> & { chart: HeatChart }): ReactNode {
  const { chart, settings, setSettings, queries } = props;
  const { bands, columns, groups, trees } = chart;
  const { data: margins } = useQuery(queries.margins, {});
  const picker = usePicker<Target>(settings, queries.pick, setSettings);
  const select = (gesture: Gesture) => picker.pick(gesture, gesture.mode);
  const ramp = rampOf(chart.extent, settings);

  const names = Math.min(130, Math.max(0, ...groups.map(({ label }) => textWidth(label) + 8)));
  const strip = chart.colors ? STRIP : 2;
  const beside = strip + (trees.rows ? ROW_TREE : 0);
  const above = PADDING + (settings.title ? 28 : 0) + (trees.columns ? COLUMN_TREE : 0);
  // The name of the first column may be slanted, and then leans out to the left.
  const lean = columns.length > 5 ? Math.min(120, textWidth(columns[0], 11) * 0.7) : 0;
  const legend = [
    { title: RAMP_TITLES[settings.scaling], ramp },
    ...colorLegend(chart.colors, "box", picker.pick),
  ];
  return (
    <Plot
      label={`Heat map of ${columns.length === 1 ? columns[0] : `${columns.length} columns`}`}
      title={settings.title}
      x={{ labels: columns }}
      y={{
        ...placeAxis(bands),
        reverse: true,
        side: "right",
        labels: margins?.labels,
        hidden: !margins?.labels,
      }}
      margin={{ left: PADDING + Math.max(lean, names + beside), top: above }}
      items={[
        {
          type: "raster",
          draw: (viewport) => queries.raster({ viewport, ramp }),
          version: ramp,
          crisp: true,
        },
        ...borders(groups, "y", "var(--kq-surface)", 3),
      ]}
      legend={settings.legend && legend}
      zoom={columns.length > 40 ? true : "y"}
      brush="y"
      tooltip={queries.tip}
      onSelect={select}
      onClear={picker.clear}
      toolbar={picker.toolbar}
      overlay={({ left, top }) => (
        <>
          <Runs {...props} />
          <GroupNames groups={groups} right={left - beside - 6} width={names - 6} />
          {margins && trees.columns && (
            <Tree forks={margins.columnForks} along="x" base={top - 2} />
          )}
          {margins && trees.rows && (
            <>
              <Tree forks={margins.rowForks} along="y" base={left - strip} />
              <BranchPicker forks={margins.rowForks} base={left - strip} onPick={select} />
            </>
          )}
        </>
      )}
    />
  );
}
