import { inWords, typesOf, type SettingSchema } from "@kumquat/core/internal/browser";
import { useState, type ReactNode } from "react";
import { Checkbox, RadioGroup, Select } from "../controls/choices.js";
import { ColumnList, ColumnPicker } from "../controls/columns.js";
import type { ControlProps } from "../controls/field.js";
import { NumberInput, Slider } from "../controls/numbers.js";
import { PathInput, TextInput } from "../controls/text.js";

/** For a setting whose shape has no control of its own. */
function JsonInput(props: ControlProps<unknown>): ReactNode {
  const [wrong, setWrong] = useState<string>();
  function change(text: string): void {
    try {
      props.onChange(JSON.parse(text));
      setWrong(undefined);
    } catch {
      setWrong(text);
    }
  }
  return (
    <TextInput
      {...props}
      value={wrong ?? JSON.stringify(props.value ?? null)}
      problem={wrong === undefined ? undefined : "This is not valid JSON, so it is not applied."}
      onChange={change}
      multiline
      monospace
      waitForEnter
    />
  );
}

function NumberControl(props: ControlProps<unknown> & { schema: SettingSchema; empty: unknown[] }) {
  const { schema, empty, ...common } = props;
  // Zod gives every integer the limits of a safe one.
  const limit = (bound?: number) => (Math.abs(bound ?? Infinity) < 2 ** 52 ? bound : undefined);
  const [min, max] = [limit(schema.minimum), limit(schema.maximum)];
  const integer = schema.type === "integer";
  const value = props.value as number;
  if (schema.control === "slider" && min !== undefined && max !== undefined) {
    const step = schema.step ?? (integer ? 1 : (max - min) / 100);
    return <Slider {...common} {...{ value, min, max, step }} />;
  }
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = schema;
  const check = (entry: number) => {
    if (entry <= above) return `Enter more than ${above}.`;
    return entry >= below ? `Enter less than ${below}.` : undefined;
  };
  const onClear = empty.length > 0 ? () => props.onChange(empty[0]) : undefined;
  return (
    <NumberInput {...common} {...{ value, min, max, integer, check, onClear }} step={schema.step} />
  );
}

/** The control that suits one setting's schema. */
export function SettingControl(
  props: ControlProps<unknown> & { schema: SettingSchema },
): ReactNode {
  const { schema: outer, value, ...common } = props;
  const variants = outer.anyOf?.filter(({ type }) => type !== "null") ?? [];
  const schema = variants.length === 1 ? { ...variants[0], ...outer, anyOf: undefined } : outer;
  const [type, otherType] = typesOf(schema).filter((each) => each !== "null");
  const nullable = typesOf(outer).includes("null");
  const empty = nullable ? [null] : outer.default === undefined ? [undefined] : [];
  const text = (value ?? "") as string;
  const setText = (entry: string) =>
    props.onChange(entry === "" && empty.length ? empty[0] : entry);

  if (otherType) return <JsonInput {...props} />;
  if (schema.enum) {
    const named = (schema.enum as (string | number)[]).map((each) => {
      return { value: each, label: schema.labels?.[each] ?? inWords(String(each)) };
    });
    const choices = empty.length > 0 ? [{ value: "", label: "None" }, ...named] : named;
    const Control = schema.control === "radio" ? RadioGroup : Select;
    return (
      <Control {...common} value={text} onChange={(v) => setText(v as string)} choices={choices} />
    );
  }
  if (type === "boolean") return <Checkbox {...common} value={value === true} />;
  if (type === "number" || type === "integer") {
    return <NumberControl {...props} schema={{ ...schema, type }} empty={empty} />;
  }
  if (type === "string") {
    const textual = { ...common, value: text, onChange: setText };
    const { kind, input, types, picker, extensions } = schema;
    const none = schema.labels?.[""];
    if (kind === "column") return <ColumnPicker {...textual} {...{ input, types, none }} />;
    if (kind === "path") return <PathInput {...textual} {...{ picker, extensions }} />;
    const code = kind === "code";
    const multiline = code || schema.control === "textarea";
    return <TextInput {...textual} multiline={multiline} monospace={code} waitForEnter={code} />;
  }
  const { kind, input, types } = { ...schema.items, ...schema };
  if (type === "array" && kind === "column") {
    return <ColumnList {...common} value={(value ?? []) as string[]} {...{ input, types }} />;
  }
  return <JsonInput {...props} />;
}
