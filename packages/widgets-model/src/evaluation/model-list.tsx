import type { ReactNode } from "react";
import "./model-list.css";

/** The legend of a plot, which also hides and shows its models. */
export function ModelList(props: {
  label: string;
  models: readonly { name: string; color: string; note?: string }[];
  hidden: readonly string[];
  onChange: (hidden: string[]) => void;
}): ReactNode {
  const { hidden, onChange } = props;
  const toggle = (name: string, shown: boolean) =>
    onChange(shown ? hidden.filter((each) => each !== name) : [...hidden, name]);
  if (props.models.length === 0) return null;
  return (
    <fieldset className="kq-field">
      <legend>{props.label}</legend>
      <div className="kq-list">
        {props.models.map(({ name, color, note }) => (
          <label key={name} className="kq-check kq-model">
            <input
              type="checkbox"
              aria-label={name}
              checked={!hidden.includes(name)}
              onChange={(event) => toggle(name, event.target.checked)}
            />
            <i style={{ background: color }} />
            <span>{name}</span>
            {note && <small>{note}</small>}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
