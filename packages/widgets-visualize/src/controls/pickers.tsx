import {
  Checkbox,
  ColumnList,
  ColumnPicker,
  EmptyState,
  Section,
  Select,
  TextInput,
  useColumns,
} from "@kumquat/ui";
import type { ColumnInfo, ControlProps, GestureMode, LegendGroup } from "@kumquat/ui";
import type { ReactNode } from "react";
import type { ColorKey } from "../columns/coloring.js";
import { NUMERIC, type Types } from "../columns/types.js";

/** No column has this name. */
const NONE = "\u0001none";

/** Chooses a column, or leaves the choice to the widget and says what that chose. */
export function AutomaticPicker(
  props: ControlProps<string> & { types: Types; shown: string | undefined; columns?: ColumnInfo[] },
): ReactNode {
  const { value, shown } = props;
  return (
    <ColumnPicker {...props} none={value === "" && shown ? `${shown} (automatic)` : "Automatic"} />
  );
}

/** Chooses a column, the target (`""`) or none (`null`). */
export function TargetPicker(props: ControlProps<string | null> & { types: Types }): ReactNode {
  const { value, onChange, types } = props;
  const offered = useColumns()?.filter(({ type }) => types.includes(type));
  const target = offered?.find(({ role }) => role === "target");
  const names = offered?.map(({ name }) => name) ?? (value ? [value] : []);
  const choices = [
    { value: "", label: `${target?.name ?? "None"} (automatic)` },
    { value: NONE, label: "None" },
    ...names.map((name) => ({ value: name, label: name })),
  ];
  return (
    <Select
      {...props}
      choices={choices}
      value={value ?? NONE}
      onChange={(name) => onChange(name === NONE ? null : name)}
    />
  );
}

/** Chooses the columns of a matrix. */
export function NumericColumns(props: {
  value: string[];
  onChange: (names: string[]) => void;
}): ReactNode {
  return (
    <ColumnList
      label="Columns"
      types={NUMERIC}
      hint={
        props.value.length === 0 ? "With none ticked, all numeric features are shown." : undefined
      }
      value={props.value}
      onChange={(names) => props.onChange([...names])}
    />
  );
}

/** Gives the `value` and `onChange` of a control for a setting. */
export function binder<S>(settings: S, setSettings: (change: Partial<S>) => void) {
  return <K extends keyof S>(key: K) => ({
    value: settings[key],
    onChange(value: S[K]): void {
      const change: Partial<S> = {};
      change[key] = value;
      setSettings(change);
    },
  });
}

/** The controls that every plot has, after those of its own. */
export function FigureSection(props: {
  settings: { title: string; legend: boolean };
  setSettings: (change: { title?: string; legend?: boolean }) => void;
  children?: ReactNode;
}): ReactNode {
  const bind = binder(props.settings, props.setSettings);
  return (
    <Section title="Figure">
      {props.children}
      <Checkbox label="Legend" {...bind("legend")} />
      <TextInput label="Title" {...bind("title")} />
    </Section>
  );
}

/** What a view shows when the run had nothing to draw. */
export function NothingToPlot(props: {
  display?: { empty?: string };
  running: boolean;
}): ReactNode {
  return (
    <EmptyState busy={props.running}>
      {props.display?.empty ?? "Connect a table, such as a File, to see it here."}
    </EmptyState>
  );
}

/** The legend for colours. With `onPick`, its entries select their rows. */
export function colorLegend(
  key: ColorKey | undefined,
  symbol: "circle" | "box" | "line",
  onPick?: (entry: number, mode: GestureMode) => void,
): LegendGroup[] {
  if (!key) return [];
  const entries = key.levels.map(({ label, color }, index) => {
    return { label, color, symbol, onPick: onPick && ((mode: GestureMode) => onPick(index, mode)) };
  });
  return [{ title: key.title, ramp: key.ramp, entries }];
}
