import { counted, categoryColor, EmptyState, Plot, SettingsForm, ViewLayout } from "@kumquat/ui";
import type { PlotItem, ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { CutLine } from "../unsupervised/cut-line.js";
import { percent } from "../unsupervised/words.js";
import type { pca } from "./widget.js";

function Scree(props: {
  ratios: readonly number[];
  count: number;
  onCount(count: number): void;
}): ReactNode {
  const { ratios, count, onCount } = props;
  const numbers = ratios.map((_, index) => index + 1);
  let sum = 0;
  const totals = ratios.map((ratio) => (sum += ratio));
  const nearest = (x: number) => Math.min(ratios.length, Math.max(1, Math.round(x)));
  const items: PlotItem[] = [
    {
      type: "rects",
      name: "Each component",
      rects: ratios.map((ratio, index) => ({ x: [index + 0.65, index + 1.35], y: [0, ratio] })),
      color: categoryColor(0),
      marked: numbers.map((number) => +(number <= count)),
    },
    {
      type: "curve",
      name: "Cumulative",
      x: numbers,
      y: totals,
      color: categoryColor(2),
      shape: ratios.length <= 50 ? "circle" : undefined,
    },
  ];
  return (
    <Plot
      label="Scree plot"
      x={{ title: "Principal component", integer: true, min: 0.4, max: ratios.length + 0.6 }}
      y={{ title: "Explained variance", min: 0, max: Math.min(1, sum) * 1.04, format: percent }}
      margin={{ top: 30 }}
      items={items}
      zoom={false}
      tooltip={({ x }) => ({
        title: `PC${nearest(x)}`,
        rows: [
          ["Variance", percent(ratios[nearest(x) - 1])],
          ["Cumulative", percent(totals[nearest(x) - 1])],
        ],
      })}
      overlay={
        <CutLine
          label="Components to keep"
          value={count}
          min={1}
          max={ratios.length}
          step={1}
          text={(value) => `${counted(value, "component")}: ${percent(totals[value - 1])}`}
          onChange={onCount}
        />
      }
    />
  );
}

export default function PcaView(props: ViewProps<typeof pca>): ReactNode {
  const { display, settings, setSettings } = props;
  // The line follows the setting at once, without waiting for the run.
  const chosen = settings.keep === "count" ? settings.components : display?.count;
  return (
    <ViewLayout controls={<SettingsForm />}>
      {display ? (
        <Scree
          ratios={display.ratios}
          count={Math.min(chosen ?? 1, display.ratios.length)}
          onCount={(components) => setSettings({ keep: "count", components })}
        />
      ) : (
        <EmptyState busy={props.running}>
          Connect data with features to see how much each component explains.
        </EmptyState>
      )}
    </ViewLayout>
  );
}
