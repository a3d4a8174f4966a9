import { Button, EmptyState, ResultGrid, Select, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { FilePicker } from "../controls/fields.js";
import { Caption } from "../controls/panes.js";
import { GuessControls } from "./guesses.js";
import type { bundleToTable, Reading } from "./widget.js";

type Column = Reading["columns"][number];

const CHOICES = {
  type: ["Numeric", "Categorical", "Time", "Text"],
  role: ["Feature", "Target", "Meta", "Skip"],
};

export default function BundleToTableView(props: ViewProps<typeof bundleToTable>): ReactNode {
  const { settings, setSettings, display } = props;
  const changes = new Map(Object.entries(settings.columns));
  function editable(key: "type" | "role", name: string) {
    const value = (column: Column) => changes.get(column.name)?.[key] ?? column[key];
    const change = (column: Column, chosen: string) => {
      const changed = { ...changes.get(column.name), [key]: chosen };
      setSettings({ columns: { ...settings.columns, [column.name]: changed } });
    };
    const render = (column: Column) => (
      <Select
        label={`${name} of ${column.name}`}
        hideLabel
        choices={CHOICES[key].map((label) => ({ value: label.toLowerCase(), label }))}
        value={value(column)}
        onChange={(chosen) => change(column, chosen)}
      />
    );
    return { name, value, render, width: 140 };
  }
  const columns = [
    { name: "Column", value: ({ name }: Column) => name, width: 180 },
    editable("type", "Type"),
    editable("role", "Role"),
  ];
  const controls = (
    <>
      <FilePicker
        label="File to read"
        none="The only data file"
        value={settings.file}
        onChange={(file) => setSettings({ file })}
      />
      <GuessControls {...props} />
      {changes.size > 0 && (
        <Button onClick={() => setSettings({ columns: {} })}>Reset the columns</Button>
      )}
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {display && display.columns.length > 0 ? (
        <>
          <Caption>The columns of {display.name}</Caption>
          <ResultGrid label="Columns" rows={display.columns} columns={columns} rowHeight={36} />
        </>
      ) : (
        <EmptyState>
          {display
            ? `${display.name} gives no columns. Check how it is read, on the left.`
            : "Connect a bundle, and choose a data file in it."}
        </EmptyState>
      )}
    </ViewLayout>
  );
}
