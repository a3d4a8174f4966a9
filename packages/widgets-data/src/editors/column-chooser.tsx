import { TextInput, type ColumnInfo } from "@kumquat/ui";
import { useState, type ComponentProps, type ReactNode } from "react";
import { PickList, type PickItem } from "./pick-list.js";

/** The columns of the data, followed by those that the settings name but the data lacks. */
export function withAbsent(
  columns: readonly ColumnInfo[],
  entries: readonly { column: string }[],
): PickItem[] {
  const present = new Set(columns.map(({ name }) => name));
  const absent = new Set(entries.map(({ column }) => column).filter((name) => !present.has(name)));
  return [...columns, ...[...absent].map((name) => ({ name }))];
}

/** A field to filter columns by name, and the function that applies it. */
export function useColumnFilter() {
  const [text, setText] = useState("");
  const wanted = text.toLowerCase();
  return {
    field: (
      <TextInput
        label="Filter columns"
        hideLabel
        placeholder="Filter columns"
        value={text}
        onChange={setText}
      />
    ),
    filtering: text !== "",
    filter: <T extends { name: string }>(items: readonly T[]) =>
      items.filter(({ name }) => name.toLowerCase().includes(wanted)),
  };
}

/** A list of columns under a field that filters it. */
export function ColumnChooser(
  props: Omit<ComponentProps<typeof PickList>, "empty" | "label">,
): ReactNode {
  const { field, filter, filtering } = useColumnFilter();
  const empty = filtering ? "No column has that in its name." : "The data has no columns.";
  return (
    <>
      {field}
      <PickList {...props} label="Columns" items={filter(props.items)} empty={empty} />
    </>
  );
}
