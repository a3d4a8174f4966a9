import type { Condition } from "@kumquat/table";
import { Checkbox, NumberInput, Select, TextInput, type ColumnInfo } from "@kumquat/ui";
import type { ReactNode } from "react";
import { arity, valuesOf } from "./operators.js";

type Value = string | number;

/** With more categories than this, a name is typed. */
const MOST_TO_OFFER = 500;

interface Props {
  readonly label: string;
  readonly condition: Condition;
  readonly column: Pick<ColumnInfo, "values"> & { type: string };
  readonly onChange: (value: Value | Value[]) => void;
}

function OneValue(props: Omit<Props, "onChange"> & { value: Value; onChange(v: Value): void }) {
  const { column, value, onChange } = props;
  const common = { label: props.label, hideLabel: true, onChange };
  if (column.type === "numeric" && !Number.isNaN(Number(value))) {
    const number = value === "" ? undefined : Number(value);
    return <NumberInput {...common} value={number} onClear={() => onChange("")} />;
  }
  const exact = props.condition.operator.endsWith("=");
  if (column.type === "categorical" && exact && column.values.length <= MOST_TO_OFFER) {
    const choices = ["", ...column.values].map((each) => ({
      value: each,
      label: each || "Choose…",
    }));
    return <Select {...common} value={String(value)} choices={choices} />;
  }
  const time = column.type === "time";
  const placeholder = time ? "2024-01-15 08:30" : undefined;
  return (
    <TextInput {...common} value={String(value)} placeholder={placeholder} waitForEnter={time} />
  );
}

function ManyValues({ label, condition, column, onChange }: Props): ReactNode {
  const values = valuesOf(condition).map(String);
  if (column.type !== "categorical" || column.values.length > MOST_TO_OFFER) {
    return (
      <TextInput
        {...{ label, hideLabel: true, multiline: true, waitForEnter: true }}
        placeholder="One on each line"
        value={values.join("\n")}
        onChange={(text) => onChange(text.split(/\r?\n/).filter((line) => line !== ""))}
      />
    );
  }
  const absent = values.filter((value) => !column.values.includes(value));
  return (
    <div className="kq-field kq-list" role="group" aria-label={label}>
      {[...absent, ...column.values].map((value) => (
        <Checkbox
          key={value}
          label={absent.includes(value) ? `${value} (missing)` : value}
          value={values.includes(value)}
          onChange={(on) => onChange(on ? [...values, value] : values.filter((v) => v !== value))}
        />
      ))}
    </div>
  );
}

/** The fields for what a condition compares its column with. */
export function Values(props: Props): ReactNode {
  const { label, condition, onChange } = props;
  const [first = "", second = ""] = valuesOf(condition);
  switch (arity(condition.operator)) {
    case 0:
      return <div className="kq-field" />;
    case 1:
      return <OneValue {...props} value={first} />;
    case "many":
      return <ManyValues {...props} />;
    case 2:
      return (
        <div className="kq-field">
          <div className="kq-row kq-range">
            <OneValue
              {...props}
              label={`${label}, from`}
              value={first}
              onChange={(v) => onChange([v, second])}
            />
            <span>and</span>
            <OneValue
              {...props}
              label={`${label}, to`}
              value={second}
              onChange={(v) => onChange([first, v])}
            />
          </div>
        </div>
      );
  }
}
