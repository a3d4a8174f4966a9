import type { Aggregate } from "@kumquat/table";
import {
  Checkbox,
  EmptyState,
  SettingsForm,
  useColumns,
  ViewLayout,
  type ViewProps,
} from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { ColumnChooser, withAbsent } from "../editors/column-chooser.js";
import { ALL, applies, chosenAggregates, labelOf } from "./aggregates.js";
import type { groupBy } from "./widget.js";
import "./view.css";

export default function GroupByView({
  settings,
  setSettings,
}: ViewProps<typeof groupBy>): ReactNode {
  const { aggregations } = settings;
  const columns = useColumns();
  const [selection, setSelection] = useState<readonly string[]>([]);
  if (!columns) return <EmptyState>Connect data to group its rows.</EmptyState>;

  const chosen = chosenAggregates(settings);
  const listed = new Set(aggregations.map(({ column }) => column));
  const asked = aggregations.filter(({ functions }) => functions.length > 0);
  const items = withAbsent(columns, asked).map((item) => ({
    ...item,
    note: chosen(item).map(labelOf).join(", "),
    own: listed.has(item.name),
  }));
  const selected = new Set(selection);
  const picked = items.filter(({ name }) => selected.has(name));
  /** The picked columns that can have an aggregate, or have it already and so can lose it. */
  const concerned = (aggregate: Aggregate) =>
    picked.filter(
      (item) => (item.type && applies(aggregate, item.type)) || chosen(item).includes(aggregate),
    );

  function toggle(aggregate: Aggregate, on: boolean): void {
    const changed = concerned(aggregate).map((item) => ({
      column: item.name,
      functions: ALL.filter((each) => (each === aggregate ? on : chosen(item).includes(each))),
    }));
    const names = new Set(changed.map(({ column }) => column));
    setSettings({
      aggregations: [...aggregations.filter(({ column }) => !names.has(column)), ...changed],
    });
  }

  return (
    <ViewLayout
      controls={<SettingsForm only={["by", "count", "summarizeOthers", "skipMissing"]} />}
    >
      <div className="kq-editor">
        <ColumnChooser items={items} picked={selection} onPick={setSelection} />
        <fieldset className="kq-field">
          <legend>
            {picked.length === 0
              ? "Pick columns above to choose their aggregates"
              : `Aggregates of ${picked.length === 1 ? picked[0].name : `${picked.length} columns`}`}
          </legend>
          <div className="kq-aggregates">
            {ALL.map((aggregate) => {
              const those = concerned(aggregate);
              return (
                <Checkbox
                  key={aggregate}
                  label={labelOf(aggregate)}
                  disabled={those.length === 0}
                  value={
                    those.length > 0 && those.every((item) => chosen(item).includes(aggregate))
                  }
                  onChange={(on) => toggle(aggregate, on)}
                />
              );
            })}
          </div>
        </fieldset>
      </div>
    </ViewLayout>
  );
}
