import { counted, ColumnPicker, EmptyState, ResultGrid, TextInput, useQuery } from "@kumquat/ui";
import { ViewLayout, type ViewProps } from "@kumquat/ui";
import { useMemo, useState, type ReactNode } from "react";
import { measures } from "./measures.js";
import type { Statistics } from "./statistics.js";
import "./view.css";
import type { columnStatistics } from "./widget.js";
import { percent } from "./words.js";

function overview(all: readonly Statistics[], rows: number, sparse: number): string[] {
  const count = (test: (column: Statistics) => boolean) => all.filter(test).length;
  const roles = ["feature", "target", "meta"].map((role) =>
    counted(
      count((column) => column.role === role),
      role,
    ),
  );
  const types = ["numeric", "categorical", "time", "text"].flatMap((type) => {
    const number = count((column) => column.type === type);
    return number > 0 ? `${number.toLocaleString("en-US")} ${type}` : [];
  });
  if (sparse > 0) types.push(`${sparse.toLocaleString("en-US")} stored sparsely`);
  const missing = all.reduce((sum, column) => sum + column.missing, 0);
  return [
    [counted(rows, "row"), ...roles].join(", "),
    [...types, `${percent(missing, rows * all.length)} missing`].join(", "),
  ];
}

export default function StatisticsView(props: ViewProps<typeof columnStatistics>): ReactNode {
  const { settings, setSettings, display, queries } = props;
  const [filter, setFilter] = useState("");
  const { data: all, loading } = useQuery(queries.statistics, undefined);
  const rows = display?.rows ?? 0;
  const columns = useMemo(() => measures(rows, queries.histogram), [rows, queries]);
  const shown = useMemo(
    () => all?.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase())) ?? [],
    [all, filter],
  );
  if (!display || !all)
    return (
      <EmptyState busy={props.running || loading}>
        Connect data to see its columns summarized.
      </EmptyState>
    );

  const [sizes, types] = overview(all, rows, display.sparse);
  const chosen = new Set(settings.columns);
  function select(picked: readonly Statistics[]): void {
    // Columns that the filter hides keep their state.
    const visible = new Set(shown.map(({ name }) => name));
    const hidden = filter === "" ? [] : settings.columns.filter((name) => !visible.has(name));
    setSettings({ columns: [...hidden, ...picked.map(({ name }) => name)] });
  }
  return (
    <ViewLayout>
      <div className="column-statistics-bar">
        <p role="status">
          <strong>{sizes}</strong>
          {types}
        </p>
        <ul aria-label="Colours">
          {display.legend?.values.map((value, index) => (
            <li key={value}>
              <span style={{ backgroundColor: display.legend?.colors[index] }} />
              {value}
            </li>
          ))}
        </ul>
        <ColumnPicker
          label="Colour"
          none="The target"
          types={["categorical"]}
          value={settings.color}
          onChange={(color) => setSettings({ color })}
        />
        <TextInput label="Find a column" value={filter} onChange={setFilter} />
      </div>
      <ResultGrid
        label="Statistics"
        rows={shown}
        columns={columns}
        rowHeight={42}
        sort={settings.sort}
        onSort={(sort) => setSettings({ sort })}
        isSelected={({ name }) => chosen.has(name)}
        onSelect={select}
      />
    </ViewLayout>
  );
}
