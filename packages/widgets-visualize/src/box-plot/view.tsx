import { Checkbox, Select, useColumns, useQuery, ViewLayout } from "@kumquat/ui";
import type { ReactNode } from "react";
import { CATEGORIES, PLOTTABLE } from "../columns/types.js";
import { AutomaticPicker, binder, FigureSection } from "../controls/pickers.js";
import { NothingToPlot, TargetPicker } from "../controls/pickers.js";
import { Boxes } from "./box-chart.js";
import type { Props } from "./lanes.js";
import { Stacks } from "./stack-chart.js";

const ORDERS = [
  { value: "given", label: "As in the data" },
  { value: "size", label: "Largest first" },
  { value: "median", label: "By median" },
  { value: "mean", label: "By mean" },
] as const;

export default function BoxPlotView(props: Props): ReactNode {
  const { settings, setSettings, display, queries } = props;
  const bind = binder(settings, setSettings);
  const chart = display?.chart;
  const group = chart?.groups.column;
  const enabled = settings.byRelevance && group !== undefined;
  const { data: relevant } = useQuery(queries.relevant, { group: group ?? "" }, { enabled });
  const byName = new Map(useColumns()?.map((column) => [column.name, column]));
  const columns = relevant?.flatMap((name) => byName.get(name) ?? []);
  const controls = (
    <>
      <AutomaticPicker
        label="Column"
        types={PLOTTABLE}
        columns={columns}
        shown={chart?.column}
        {...bind("column")}
      />
      <Checkbox
        label="List the most telling first"
        disabled={group === undefined}
        {...bind("byRelevance")}
      />
      <TargetPicker label="Group by" types={CATEGORIES} {...bind("group")} />
      <Select
        label="Order of groups"
        choices={ORDERS}
        disabled={group === undefined}
        {...bind("order")}
      />
      <FigureSection {...props}>
        {chart && "categories" in chart && (
          <Checkbox label="Stretch bars to 100%" {...bind("stretch")} />
        )}
        <Checkbox label="Numbers" {...bind("numbers")} />
        <Checkbox label="Test of the difference" {...bind("test")} />
      </FigureSection>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {!chart ? (
        <NothingToPlot {...props} />
      ) : "categories" in chart ? (
        <Stacks {...props} chart={chart} />
      ) : (
        <Boxes {...props} chart={chart} />
      )}
    </ViewLayout>
  );
}
