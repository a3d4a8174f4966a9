import { useId, type ReactNode } from "react";

/** What every control takes. */
export interface ControlProps<T> {
  readonly label: string;
  readonly value: T;
  readonly onChange: (value: T) => void;
  /** A line of help under the control. */
  readonly hint?: string;
  /** Keeps the label for screen readers only. */
  readonly hideLabel?: boolean;
  readonly disabled?: boolean;
}

/** A label and a hint around a control of your own, which gets the `id` to carry. */
export function Field(
  props: Pick<ControlProps<unknown>, "label" | "hint" | "hideLabel"> & {
    /** What is wrong with the value. */
    problem?: string;
    children: (id: string) => ReactNode;
  },
): ReactNode {
  const id = useId();
  return (
    <div className="kq-field">
      <label htmlFor={id} className={props.hideLabel ? "kq-unseen" : undefined}>
        {props.label}
      </label>
      {props.children(id)}
      {props.problem && (
        <p className="kq-problem" role="alert">
          {props.problem}
        </p>
      )}
      {props.hint && <p className="kq-hint">{props.hint}</p>}
    </div>
  );
}
