import type { GestureMode, LegendGroup } from "@kumquat/ui";
import type { Grouping } from "../columns/levels.js";
import type { Condition, Step } from "./values.js";

export type PickParts = (parts: Condition[][], mode: GestureMode) => void;

/** The `onClear` of a plot that selects by value, and the function that adds a gesture to it. */
export function valuePicker(props: {
  settings: { selection: Step[] };
  setSettings: (change: { selection: Step[] }) => void;
}): { pick: PickParts; clear: () => void } {
  function pick(parts: Condition[][], mode: GestureMode): void {
    const before = mode === "replace" ? [] : props.settings.selection;
    const idle = parts.length === 0 || (mode === "remove" && before.length === 0);
    const steps = idle ? [] : [{ mode: mode === "replace" ? "add" : mode, parts } as const];
    props.setSettings({ selection: [...before, ...steps] });
  }
  return { pick, clear: () => pick([], "replace") };
}

/** The condition for some levels of a column. Without a column there is none, which all rows meet. */
export function inLevels({ column, levels }: Grouping, indices: readonly number[]): Condition[] {
  if (column === undefined) return [];
  return [{ column, values: indices.flatMap((index) => levels[index].values) }];
}

/** A legend whose entries select their rows. */
export function levelLegend(grouping: Grouping, pick: PickParts): LegendGroup[] {
  if (grouping.column === undefined) return [];
  const entries = grouping.levels.map(({ label, color }, index) => ({
    label,
    color,
    symbol: "box" as const,
    onPick: (mode: GestureMode) => pick([inLevels(grouping, [index])], mode),
  }));
  return [{ title: grouping.column, entries }];
}
