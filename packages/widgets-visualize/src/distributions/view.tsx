import { Checkbox, Select, Slider, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { CATEGORIES, PLOTTABLE } from "../columns/types.js";
import { AutomaticPicker, binder, FigureSection } from "../controls/pickers.js";
import { NothingToPlot, TargetPicker } from "../controls/pickers.js";
import { HistogramPlot } from "./histogram.js";
import type { distributions } from "./widget.js";

const LAYOUTS = [
  { value: "stacked", label: "Stacked" },
  { value: "beside", label: "Side by side" },
  { value: "shares", label: "As shares of each bar" },
] as const;

const CURVES = [
  { value: "none", label: "None" },
  { value: "normal", label: "Normal" },
  { value: "density", label: "Kernel density" },
] as const;

export default function DistributionsView(props: ViewProps<typeof distributions>): ReactNode {
  const { settings, setSettings, display } = props;
  const bind = binder(settings, setSettings);
  const chart = display?.chart;
  const forNumbers = (
    <>
      <Slider
        label="Bins"
        min={0}
        max={200}
        format={(wanted) => (wanted === 0 ? "Auto" : String(chart?.labels.length ?? wanted))}
        {...bind("bins")}
      />
      <Select label="Fitted curve" choices={CURVES} {...bind("curve")} />
      {settings.curve === "density" && (
        <Slider label="Smoothing" min={0.2} max={3} step={0.1} {...bind("smoothing")} />
      )}
    </>
  );
  const controls = (
    <>
      <AutomaticPicker label="Column" types={PLOTTABLE} shown={chart?.column} {...bind("column")} />
      <TargetPicker label="Split by" types={CATEGORIES} {...bind("split")} />
      {chart?.groups.column !== undefined && (
        <Select label="Groups" choices={LAYOUTS} {...bind("layout")} />
      )}
      {chart?.categories ? (
        <Checkbox label="Sort by frequency" {...bind("byFrequency")} />
      ) : (
        forNumbers
      )}
      <Checkbox label="Cumulative" {...bind("cumulative")} />
      <FigureSection {...props} />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {chart ? <HistogramPlot {...props} chart={chart} /> : <NothingToPlot {...props} />}
    </ViewLayout>
  );
}
