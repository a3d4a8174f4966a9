import type { ColumnOverride } from "@kumquat/table";
import { Button, Select, TextInput, TypeBadge, useQuery } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import type { ColumnSummary } from "./columns.js";
import type { Props } from "./view.js";

const PAGE = 100;

const choicesOf = <T extends string>(...values: T[]) =>
  values.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }));
const TYPES = choicesOf("numeric", "categorical", "time", "text");
const ROLES = choicesOf("feature", "target", "meta", "skip");

function ColumnRow(props: {
  column: ColumnSummary;
  override?: ColumnOverride;
  onChange(change: ColumnOverride): void;
}): ReactNode {
  const { column, override, onChange } = props;
  const { name, type, role } = { ...column, ...override };
  return (
    <tr className={role === "skip" ? "kq-file-skipped" : undefined} data-changed={override && ""}>
      <td>
        <TypeBadge type={type} />
      </td>
      <td title={column.name}>
        <TextInput
          label={`Name of ${column.name}`}
          hideLabel
          waitForEnter
          value={name}
          onChange={(text) => onChange({ name: text && text !== column.name ? text : undefined })}
        />
      </td>
      <td>
        <Select
          label={`Type of ${column.name}`}
          hideLabel
          value={type}
          choices={TYPES}
          onChange={(type) => onChange({ type })}
        />
      </td>
      <td>
        <Select
          label={`Role of ${column.name}`}
          hideLabel
          value={role}
          choices={ROLES}
          onChange={(role) => onChange({ role })}
        />
      </td>
      <td title={column.examples}>{column.examples}</td>
    </tr>
  );
}

/** The file's columns, each with its name, type and role to change. */
export function ColumnEditor({ settings, setSettings, display, queries }: Props): ReactNode {
  const [filter, setFilter] = useState("");
  const [count, setCount] = useState(PAGE);
  const { data } = useQuery(queries.columns, { filter, count });
  const isByPosition = Object.keys(settings.columns).some((key) => /^#\d+$/.test(key));
  const overrides = new Map(Object.entries((isByPosition && display?.columns) || settings.columns));

  function change(name: string, changed: ColumnOverride): void {
    const entries = Object.entries({ ...overrides.get(name), ...changed }).filter(
      ([, value]) => value,
    );
    const all = [...new Map(overrides).set(name, Object.fromEntries(entries))];
    setSettings({
      columns: Object.fromEntries(all.filter(([, each]) => Object.keys(each).length > 0)),
    });
  }

  return (
    <>
      <div className="kq-file-columns">
        <table aria-label="Columns">
          <thead>
            <tr>
              <td />
              <th>Name</th>
              <th>Type</th>
              <th>Role</th>
              <th>Values</th>
            </tr>
          </thead>
          <tbody>
            {data?.columns.map((column) => (
              <ColumnRow
                key={column.name}
                column={column}
                override={overrides.get(column.name)}
                onChange={(changed) => change(column.name, changed)}
              />
            ))}
          </tbody>
        </table>
        {data && data.total > count && (
          <Button onClick={() => setCount(count + PAGE)}>
            Show more of {data.total.toLocaleString("en-US")} columns
          </Button>
        )}
      </div>
      <div className="kq-file-foot">
        <TextInput
          label="Find a column"
          placeholder="Find a column"
          hideLabel
          value={filter}
          onChange={setFilter}
        />
        <Button disabled={overrides.size === 0} onClick={() => setSettings({ columns: {} })}>
          Reset columns
        </Button>
      </div>
    </>
  );
}
