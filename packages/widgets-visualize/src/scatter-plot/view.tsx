import {
  Checkbox,
  ColumnPicker,
  Row,
  Section,
  Slider,
  ViewLayout,
  type ViewProps,
} from "@kumquat/ui";
import type { ReactNode } from "react";
import { ANY, CATEGORIES, NUMBERS, PLOTTABLE } from "../columns/types.js";
import { percent } from "../columns/words.js";
import {
  AutomaticPicker,
  binder,
  FigureSection,
  NothingToPlot,
  TargetPicker,
} from "../controls/pickers.js";
import { Scatter } from "./scatter.js";
import type { scatterPlot } from "./widget.js";

export default function ScatterPlotView(props: ViewProps<typeof scatterPlot>): ReactNode {
  const { settings, setSettings, display } = props;
  const bind = binder(settings, setSettings);
  const chart = display?.chart;
  const controls = (
    <>
      <AutomaticPicker label="X axis" types={PLOTTABLE} shown={chart?.names.x} {...bind("x")} />
      <AutomaticPicker label="Y axis" types={PLOTTABLE} shown={chart?.names.y} {...bind("y")} />
      <TargetPicker label="Colour" types={PLOTTABLE} {...bind("color")} />
      <Row>
        <ColumnPicker label="Shape" types={CATEGORIES} {...bind("shape")} />
        <ColumnPicker label="Size" types={NUMBERS} {...bind("size")} />
      </Row>
      <ColumnPicker label="Label" types={ANY} {...bind("label")} />
      {settings.label !== "" && (
        <Checkbox label="Label only selected and marked" {...bind("labelOnlySelected")} />
      )}
      <Checkbox label="Regression line" {...bind("regression")} />
      <Section title="Points">
        <Slider
          label="Jitter"
          min={0}
          max={10}
          step={0.5}
          format={(value) => `${value}%`}
          {...bind("jitter")}
        />
        <Slider label="Point size" min={1} max={20} {...bind("pointSize")} />
        <Slider
          label="Opacity"
          min={0.05}
          max={1}
          step={0.05}
          format={percent}
          {...bind("opacity")}
        />
      </Section>
      <FigureSection {...props}>
        <Checkbox label="Logarithmic X" {...bind("logX")} />
        <Checkbox label="Logarithmic Y" {...bind("logY")} />
        <Checkbox label="Grid" {...bind("grid")} />
      </FigureSection>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {chart ? <Scatter {...props} chart={chart} /> : <NothingToPlot {...props} />}
    </ViewLayout>
  );
}
