import { useId, useState, type ReactNode } from "react";
import { Field, type ControlProps } from "./field.js";
import type { Choice } from "./layout.js";

/** A box to tick. */
export function Checkbox(props: ControlProps<boolean>): ReactNode {
  return (
    <div className="kq-field">
      <label className="kq-check">
        <input
          type="checkbox"
          checked={props.value}
          disabled={props.disabled}
          onChange={(event) => props.onChange(event.target.checked)}
        />
        <span className={props.hideLabel ? "kq-unseen" : undefined}>{props.label}</span>
      </label>
      {props.hint && <p className="kq-hint">{props.hint}</p>}
    </div>
  );
}

/** Longer lists are cut, so that a table of 20,000 words does not stall the page. */
const MOST_IN_MENU = 2000;

/**
 * A drop-down list. A value that is not on offer is kept, and shown as missing. A very long list
 * gets a filter.
 */
export function Select<T extends string | number>(
  props: ControlProps<T> & { choices: readonly Choice<T>[] },
): ReactNode {
  const { value, choices } = props;
  const [filter, setFilter] = useState("");
  const long = choices.length > MOST_IN_MENU;
  const wanted = long ? filter.toLowerCase() : "";
  const current = choices.find((choice) => choice.value === value);
  const listed = choices
    .filter(({ label }) => label.toLowerCase().includes(wanted))
    .slice(0, MOST_IN_MENU);
  const shown =
    current && listed.includes(current)
      ? listed
      : [current ?? { value, label: `${value} (missing)` }, ...listed];
  return (
    <Field {...props}>
      {(id) => (
        <>
          {long && (
            <input
              type="search"
              className="kq-input"
              placeholder={`Find among ${choices.length.toLocaleString("en-US")}`}
              aria-label={`Filter ${props.label}`}
              value={filter}
              disabled={props.disabled}
              onChange={(event) => setFilter(event.target.value)}
            />
          )}
          <select
            id={id}
            className="kq-input"
            value={value}
            disabled={props.disabled}
            onChange={(event) => props.onChange(shown[event.target.selectedIndex].value)}
          >
            {shown.map((choice) => (
              <option key={choice.value} value={choice.value}>
                {choice.label}
              </option>
            ))}
          </select>
        </>
      )}
    </Field>
  );
}

/** A few choices, all in sight. */
export function RadioGroup<T extends string | number>(
  props: ControlProps<T> & { choices: readonly Choice<T>[] },
): ReactNode {
  const name = useId();
  return (
    <fieldset className="kq-field" disabled={props.disabled}>
      <legend className={props.hideLabel ? "kq-unseen" : undefined}>{props.label}</legend>
      {props.choices.map(({ value, label }) => (
        <label key={value} className="kq-check">
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          <span>{label}</span>
        </label>
      ))}
      {props.hint && <p className="kq-hint">{props.hint}</p>}
    </fieldset>
  );
}
