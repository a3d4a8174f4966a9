import { useState, type ChangeEvent, type KeyboardEvent, type ReactNode } from "react";
import { useHost } from "../view/host.js";
import { Button } from "./button.js";
import { Field, type ControlProps } from "./field.js";
import type { SettingMeta } from "@kumquat/core";

interface TextProps extends ControlProps<string> {
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  readonly multiline?: boolean;
  readonly monospace?: boolean;
  /** Reports the text on Enter or on leaving the field, instead of on each keystroke. */
  readonly waitForEnter?: boolean;
  /** What is wrong with the value. */
  readonly problem?: string;
  /** Goes to the right of the field. */
  readonly children?: ReactNode;
}

/** A field for text. */
export function TextInput(props: TextProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined && draft !== props.value) props.onChange(draft);
    setDraft(undefined);
  }
  const shared = {
    className: `kq-input ${props.monospace ? "kq-code" : ""}`,
    value: draft ?? props.value,
    placeholder: props.placeholder,
    autoFocus: props.autoFocus,
    disabled: props.disabled,
    spellCheck: false,
    onBlur: commit,
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      props.waitForEnter ? setDraft(target.value) : props.onChange(target.value),
  };
  const onKeyDown = (event: KeyboardEvent) => event.key === "Enter" && commit();
  return (
    <Field {...props}>
      {(id) => (
        <div className="kq-row">
          {props.multiline ? (
            <textarea id={id} rows={5} {...shared} />
          ) : (
            <input id={id} type="text" autoComplete="off" onKeyDown={onKeyDown} {...shared} />
          )}
          {props.children}
        </div>
      )}
    </Field>
  );
}

/** A path to type, with a button that opens the file picker. */
export function PathInput(
  props: ControlProps<string> &
    Pick<SettingMeta, "picker" | "extensions"> & { placeholder?: string },
): ReactNode {
  const { services } = useHost();
  async function browse(): Promise<void> {
    const path = await services.pickPath({ picker: props.picker, extensions: props.extensions });
    if (path !== undefined) props.onChange(path);
  }
  return (
    <TextInput {...props} waitForEnter>
      <Button disabled={props.disabled} onClick={browse}>
        Browse…
      </Button>
    </TextInput>
  );
}
