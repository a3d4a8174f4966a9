import { counted, Button, Checkbox, DataGrid, EmptyState, Tabs, ViewLayout } from "@kumquat/ui";
import type { GridHandle, ViewProps } from "@kumquat/ui";
import { useRef, type ReactNode } from "react";
import "./view.css";
import type { dataTable } from "./widget.js";

/** Inputs of the same title are told apart by their number. */
const tabsOf = (titles: readonly string[]) =>
  titles.map((title, index) => ({
    value: String(index),
    label: titles.indexOf(title) === titles.lastIndexOf(title) ? title : `${title} (${index + 1})`,
  }));

export default function DataTableView(props: ViewProps<typeof dataTable>): ReactNode {
  const { settings, setSettings, display, queries } = props;
  const grid = useRef<GridHandle>(null);
  if (!display)
    return <EmptyState busy={props.running}>Connect data to see it as a table.</EmptyState>;

  const { titles, tab, rows, columns, selected, imported } = display;
  const select = (selection: typeof settings.selection) =>
    setSettings({ selection, importedRows: [] });
  const option = (key: "rolesFirst" | "bars" | "allIfNone", label: string) => (
    <Checkbox label={label} value={settings[key]} onChange={(on) => setSettings({ [key]: on })} />
  );
  const table = (
    <DataGrid
      key={tab}
      ref={grid}
      label={titles[tab]}
      query={queries.page}
      args={{ rolesFirst: settings.rolesFirst }}
      bars={settings.bars}
      sort={settings.sort}
      onSort={(sort) => setSettings({ sort })}
      selection={imported ?? settings.selection}
      onSelect={select}
    />
  );
  return (
    <ViewLayout>
      {titles.length > 1 ? (
        <Tabs
          label="Inputs"
          tabs={tabsOf(titles)}
          value={String(tab)}
          onChange={(value) => setSettings({ tab: Number(value) })}
        >
          {table}
        </Tabs>
      ) : (
        table
      )}
      <div className="data-table-bar">
        <div>
          <p role="status">
            {counted(rows, "row")}, {counted(columns, "column")}
            {selected > 0 && `, ${selected.toLocaleString("en-US")} selected`}
          </p>
          {imported && <Button onClick={() => select(imported)}>Keep Selection</Button>}
          <Button disabled={settings.sort.length === 0} onClick={() => setSettings({ sort: [] })}>
            Original order
          </Button>
          <Button disabled={selected === 0} onClick={() => select({})}>
            Clear selection
          </Button>
          <Button onClick={() => grid.current?.copy()}>
            {selected > 0 ? "Copy selected" : "Copy all"}
          </Button>
        </div>
        <div>
          {option("rolesFirst", "Targets and metas first")}
          {option("bars", "Bars under numbers")}
          {option("allIfNone", "Output all rows while none is selected")}
        </div>
      </div>
    </ViewLayout>
  );
}
