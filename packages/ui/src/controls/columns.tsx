import type { VariableType } from "@kumquat/table/browser";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useColumns, type ColumnInfo } from "../view/hooks.js";
import { Select } from "./choices.js";
import type { ControlProps } from "./field.js";

interface ColumnSource {
  /** The input whose columns are on offer. The default is the first. */
  readonly input?: string;
  readonly types?: readonly VariableType[];
  /** Columns to offer instead of an input's. */
  readonly columns?: readonly ColumnInfo[];
}

/** Longer lists are cut, so that a table of 20,000 words does not stall the page. */
const MOST_IN_LIST = 200;

function useOffered({ input, types, columns }: ColumnSource): ColumnInfo[] | undefined {
  const incoming = useColumns(input);
  return (columns ?? incoming)?.filter(({ type }) => !types || types.includes(type));
}

/** A small letter that shows a column's type. */
export function TypeBadge({ type }: { type: VariableType }): ReactNode {
  return (
    <span className={`kq-type kq-type-${type}`} role="img" aria-label={type} title={type}>
      {{ numeric: "N", categorical: "C", time: "T", text: "S" }[type]}
    </span>
  );
}

/** Chooses one column by name, or none, which is the empty string. */
export function ColumnPicker(
  props: ControlProps<string> & ColumnSource & { /** The words for none. */ none?: string },
): ReactNode {
  const { value } = props;
  const offered = useOffered(props)?.map(({ name }) => name) ?? (value === "" ? [] : [value]);
  const choices = offered.map((name) => ({ value: name, label: name }));
  return <Select {...props} choices={[{ value: "", label: props.none ?? "None" }, ...choices]} />;
}

/** Scrolls a list, and nothing around it, to its first ticked entry if that is out of sight. */
function revealChosen(list: HTMLElement | null): void {
  const entry = list?.querySelector(":checked")?.parentElement?.getBoundingClientRect();
  if (!list || !entry) return;
  const { top, bottom } = list.getBoundingClientRect();
  if (entry.bottom > bottom) list.scrollTop += entry.top - top - entry.height;
}

/** Chooses any number of columns by name. Chosen ones that have gone missing stay in the list. */
export function ColumnList(
  props: Omit<ControlProps<string[]>, "value"> &
    ColumnSource & { readonly value: readonly string[] },
): ReactNode {
  const { value, onChange } = props;
  const [filter, setFilter] = useState("");
  const offered = useOffered(props);
  const names = new Set(offered?.map(({ name }) => name));
  const absent = value
    .filter((name) => !names.has(name))
    .map((name) => ({ name, type: undefined }));
  const all = [...absent, ...(offered ?? [])];
  const matching = all.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  const list = useRef<HTMLDivElement>(null);
  const hasColumns = offered !== undefined;
  useEffect(() => revealChosen(list.current), [hasColumns]);
  const toggle = (name: string, on: boolean) =>
    onChange(on ? [...value, name] : value.filter((each) => each !== name));
  return (
    <fieldset className="kq-field" disabled={props.disabled}>
      <legend className={props.hideLabel ? "kq-unseen" : undefined}>{props.label}</legend>
      {(all.length > 8 || filter !== "") && (
        <input
          type="search"
          className="kq-input"
          placeholder="Filter"
          aria-label={`Filter ${props.label}`}
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      )}
      <div className="kq-list" ref={list}>
        {matching.slice(0, MOST_IN_LIST).map(({ name, type }) => (
          <label key={name} className="kq-check">
            <input
              type="checkbox"
              aria-label={name}
              checked={value.includes(name)}
              onChange={(event) => toggle(name, event.target.checked)}
            />
            {type && <TypeBadge type={type} />}
            <span>{type || !offered ? name : `${name} (missing)`}</span>
          </label>
        ))}
        {matching.length > MOST_IN_LIST && (
          <p className="kq-hint">
            Type in the filter to see {matching.length - MOST_IN_LIST} more.
          </p>
        )}
        {matching.length === 0 && (
          <p className="kq-hint">
            {offered ? "No column fits." : "Connect data to see its columns."}
          </p>
        )}
      </div>
      {props.hint && <p className="kq-hint">{props.hint}</p>}
    </fieldset>
  );
}
