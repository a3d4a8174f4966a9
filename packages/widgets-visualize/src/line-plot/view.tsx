import { Checkbox, Section, Select, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { PLOTTABLE } from "../columns/types.js";
import {
  binder,
  FigureSection,
  NothingToPlot,
  NumericColumns,
  TargetPicker,
} from "../controls/pickers.js";
import { Profiles } from "./profiles.js";
import type { linePlot } from "./widget.js";

const SCALINGS = [
  { value: "none", label: "One axis for all" },
  { value: "range", label: "An axis for each column" },
  { value: "standard", label: "Standardized" },
] as const;

export default function LinePlotView(props: ViewProps<typeof linePlot>): ReactNode {
  const { settings, setSettings, display } = props;
  const bind = binder(settings, setSettings);
  const chart = display?.chart;
  const controls = (
    <>
      <TargetPicker label="Colour" types={PLOTTABLE} {...bind("color")} />
      <Select label="Scale" choices={SCALINGS} {...bind("scaling")} />
      <Section title="Show">
        <Checkbox label="Lines" {...bind("lines")} />
        <Checkbox label="Mean" {...bind("mean")} />
        <Checkbox label="Range" {...bind("range")} />
        <Checkbox label="Standard deviation" {...bind("deviation")} />
      </Section>
      <NumericColumns {...bind("columns")} />
      <FigureSection {...props} />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {chart ? <Profiles {...props} chart={chart} /> : <NothingToPlot {...props} />}
    </ViewLayout>
  );
}
