import { Select, TextInput, useInputShape, type ControlProps } from "@kumquat/ui";
import { useState, type ComponentProps, type ReactNode } from "react";
import type { BundleShape } from "../bundle/signal.js";

/** Chooses a file of the bundle on the first input. The empty name is offered as `none`. */
export function FilePicker(props: ControlProps<string> & { none: string }): ReactNode {
  const { value, none } = props;
  const { names = [], complete = false } = useInputShape<BundleShape>() ?? {};
  // Only a complete list can show that the chosen file is missing.
  const unlisted = complete || value === "" || names.includes(value) ? [] : [value];
  const choices = [...unlisted, ...names].map((name) => ({ value: name, label: name }));
  return <Select {...props} choices={[{ value: "", label: none }, ...choices]} />;
}

/** Reports text on Enter or on leaving the field. Text with a problem never reaches the settings. */
export function CheckedInput(
  props: ComponentProps<typeof TextInput> & { check(text: string): string | undefined },
): ReactNode {
  const [refused, setRefused] = useState<{ text: string; instead: string }>();
  const text = refused?.instead === props.value ? refused.text : undefined;
  function change(entry: string): void {
    const wrong = props.check(entry) !== undefined;
    setRefused(wrong ? { text: entry, instead: props.value } : undefined);
    if (!wrong && entry !== props.value) props.onChange(entry);
  }
  const problem = text === undefined ? undefined : props.check(text);
  return (
    <TextInput
      {...props}
      value={text ?? props.value}
      problem={problem}
      onChange={change}
      waitForEnter
    />
  );
}

/** A number that is reported only when complete, as each change repeats a request or a script. */
export function LimitInput(props: ControlProps<number> & { min: number; max: number }): ReactNode {
  const { min, max } = props;
  const fits = (text: string) => text.trim() !== "" && Number(text) >= min && Number(text) <= max;
  return (
    <CheckedInput
      {...props}
      value={String(props.value)}
      check={(text) => (fits(text) ? undefined : `Enter a number from ${min} to ${max}.`)}
      onChange={(text) => props.onChange(Number(text))}
    />
  );
}

export function TimeLimit(props: Pick<ControlProps<number>, "value" | "onChange">): ReactNode {
  return (
    <LimitInput
      {...props}
      label="Time limit in seconds"
      hint="0 means no limit."
      min={0}
      max={86_400}
    />
  );
}

const pairsIn = (text: string) =>
  text
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line) => /^\s*([^=]*?)\s*=(.*)$/.exec(line)?.slice(1) ?? [""]);

function pairsProblem(text: string): string | undefined {
  const names = pairsIn(text).map(([name]) => name);
  if (names.includes("")) return "Write each line as name=value.";
  const twice = names.find((name, index) => names.indexOf(name) < index);
  return twice && `"${twice}" is given twice.`;
}

/** Values by name, one `name=value` to a line. */
export function PairsInput(props: ControlProps<Record<string, string>>): ReactNode {
  const lines = Object.entries(props.value).map(([name, value]) => `${name}=${value}`);
  return (
    <CheckedInput
      {...props}
      value={lines.join("\n")}
      check={pairsProblem}
      onChange={(text) => props.onChange(Object.fromEntries(pairsIn(text)))}
      placeholder="name=value"
      multiline
      monospace
    />
  );
}
