import { Select, type ColumnInfo } from "@kumquat/ui";
import type { ReactNode } from "react";

/** Chooses a column, none (`null`), or leaves it to the widget (`""`). */
export function LookPicker(props: {
  label: string;
  value: string | null;
  onChange(value: string | null): void;
  columns: readonly ColumnInfo[] | undefined;
  types?: readonly string[];
  /** What the widget chooses by itself. */
  automatic?: string;
  none?: string;
}): ReactNode {
  const { value, types, automatic, none = "None", columns = [] } = props;
  // Metas and targets come first, or a bag of words would bury them.
  const names = columns
    .filter(({ type }) => types?.includes(type) ?? true)
    .sort((a, b) => +(a.role === "feature") - +(b.role === "feature"))
    .map(({ name }) => name);
  const offered = [...(automatic === undefined ? [""] : ["", null]), ...names];
  if (value && !names.includes(value)) offered.push(value);
  const known = new Set(names);
  function labelOf(name: string | null): string {
    if (name) return known.has(name) || !props.columns ? name : `${name} (missing)`;
    return name === "" && automatic !== undefined ? `${automatic} (automatic)` : none;
  }
  return (
    <Select
      label={props.label}
      value={Math.max(0, offered.indexOf(value))}
      choices={offered.map((name, index) => ({ value: index, label: labelOf(name) }))}
      onChange={(index) => props.onChange(offered[index])}
    />
  );
}
