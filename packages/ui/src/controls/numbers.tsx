import { useState, type CSSProperties, type ReactNode } from "react";
import { Field, type ControlProps } from "./field.js";

interface Limits {
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  readonly integer?: boolean;
  /** A further check, which returns what is wrong. */
  readonly check?: (value: number) => string | undefined;
}

function problemWith(text: string, { min, max, integer, check }: Limits): string | undefined {
  const value = Number(text);
  if (text.trim() === "" || !Number.isFinite(value)) return "Enter a number.";
  if (integer && !Number.isInteger(value)) return "Enter a whole number.";
  if (min !== undefined && value < min) return `Enter at least ${min}.`;
  if (max !== undefined && value > max) return `Enter at most ${max}.`;
  return check?.(value);
}

/** A field for a number. It reports only valid ones. With `onClear`, it may be left empty. */
export function NumberInput(
  props: Omit<ControlProps<number>, "value"> &
    Limits & { value: number | null | undefined; placeholder?: string; onClear?: () => void },
): ReactNode {
  const { value, onClear } = props;
  const [typed, setTyped] = useState<{ text: string; value: typeof value }>();
  // What was typed gives way when the value changes from elsewhere, as on undo.
  const text = typed && (typed.value ?? null) === (value ?? null) ? typed.text : undefined;
  const cleared = (entry: string) => onClear !== undefined && entry === "";
  const problem = text === undefined || cleared(text) ? undefined : problemWith(text, props);

  function change(entry: string): void {
    if (cleared(entry)) {
      setTyped({ text: entry, value: null });
      return onClear?.();
    }
    const valid = problemWith(entry, props) === undefined;
    setTyped({ text: entry, value: valid ? Number(entry) : value });
    if (valid) props.onChange(Number(entry));
  }
  return (
    <Field {...props} problem={problem}>
      {(id) => (
        <input
          id={id}
          type="number"
          className="kq-input"
          value={text ?? value ?? ""}
          min={props.min}
          max={props.max}
          step={props.step ?? (props.integer ? 1 : "any")}
          placeholder={props.placeholder}
          disabled={props.disabled}
          aria-invalid={problem !== undefined}
          onChange={(event) => change(event.target.value)}
          onBlur={() => setTyped(undefined)}
        />
      )}
    </Field>
  );
}

/** A slider, with its value beside it. */
export function Slider(
  props: ControlProps<number> & {
    min: number;
    max: number;
    step?: number;
    format?: (value: number) => string;
  },
): ReactNode {
  const shown = props.format?.(props.value) ?? String(props.value);
  const share = (100 * (props.value - props.min)) / (props.max - props.min) || 0;
  return (
    <Field {...props}>
      {(id) => (
        <div className="kq-row kq-slider">
          <input
            id={id}
            type="range"
            style={{ "--share": `${share}%` } as CSSProperties}
            value={props.value}
            min={props.min}
            max={props.max}
            step={props.step ?? 1}
            disabled={props.disabled}
            aria-valuetext={shown}
            onChange={(event) => props.onChange(Number(event.target.value))}
          />
          <span aria-hidden>{shown}</span>
        </div>
      )}
    </Field>
  );
}
