import { Checkbox, ColumnPicker, NumberInput, Row, Section, Select, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { ANY, CATEGORIES, PLOTTABLE } from "../columns/types.js";
import {
  binder,
  FigureSection,
  NothingToPlot,
  NumericColumns,
  TargetPicker,
} from "../controls/pickers.js";
import { Cells } from "./cells.js";
import type { heatMap } from "./widget.js";

const SCALINGS = [
  { value: "none", label: "One scale for all" },
  { value: "range", label: "Each column from 0 to 1" },
  { value: "standard", label: "Each column standardized" },
] as const;

const PALETTES = [
  { value: "automatic", label: "Automatic" },
  { value: "viridis", label: "Viridis" },
  { value: "magma", label: "Magma" },
  { value: "cividis", label: "Cividis" },
  { value: "blues", label: "Blues" },
  { value: "greys", label: "Greys" },
  { value: "blue-red", label: "Blue to red" },
  { value: "purple-orange", label: "Purple to orange" },
] as const;

export default function HeatMapView(props: ViewProps<typeof heatMap>): ReactNode {
  const { settings, setSettings, display } = props;
  const bind = binder(settings, setSettings);
  const chart = display?.chart;
  const controls = (
    <>
      <Select label="Scale" choices={SCALINGS} {...bind("scaling")} />
      <Row>
        <ColumnPicker label="Split by" types={CATEGORIES} {...bind("split")} />
        <ColumnPicker label="Label" types={ANY} {...bind("label")} />
      </Row>
      <TargetPicker label="Side colour" types={PLOTTABLE} {...bind("color")} />
      <Checkbox label="Cluster rows" {...bind("clusterRows")} />
      <Checkbox label="Cluster columns" {...bind("clusterColumns")} />
      <NumberInput
        label="Merge rows into clusters"
        integer
        min={0}
        max={500}
        placeholder="Do not merge"
        {...bind("merge")}
        value={settings.merge || null}
        onClear={() => setSettings({ merge: 0 })}
      />
      <Section title="Colours">
        <Select label="Palette" choices={PALETTES} {...bind("palette")} />
        <Row>
          <NumberInput
            label="From"
            placeholder="Auto"
            {...bind("low")}
            onClear={() => setSettings({ low: null })}
          />
          <NumberInput
            label="To"
            placeholder="Auto"
            {...bind("high")}
            onClear={() => setSettings({ high: null })}
          />
        </Row>
      </Section>
      <NumericColumns {...bind("columns")} />
      <FigureSection {...props} />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {chart ? <Cells {...props} chart={chart} /> : <NothingToPlot {...props} />}
    </ViewLayout>
  );
}
