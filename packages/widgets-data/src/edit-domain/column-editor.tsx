import { Checkbox, Select, TextInput, useQuery } from "@kumquat/ui";
import type { ColumnInfo, ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { choicesOf } from "../editors/entries.js";
import { Categories } from "./categories.js";
import type { editDomain } from "./widget.js";
import { TYPES, UNITS } from "./words.js";

type Props = ViewProps<typeof editDomain>;
export type Edit = Props["settings"]["edits"][number];

const notesText = (notes: Readonly<Record<string, string>>) =>
  Object.entries(notes)
    .map(([key, value]) => `${key} = ${value}`)
    .join("\n");

function notesIn(text: string): Record<string, string> {
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const pairs = lines.map((line) => line.split("="));
  return Object.fromEntries(pairs.map(([key, ...rest]) => [key.trim(), rest.join("=").trim()]));
}

/** The controls for one column. */
export function ColumnEditor(props: {
  column: ColumnInfo;
  edit: Edit;
  query: Props["queries"]["column"];
  onChange: (change: Partial<Edit>) => void;
}): ReactNode {
  const { column, edit, onChange } = props;
  const type = edit.type ?? column.type;
  const categorical = type === "categorical";
  const { data: details, error } = useQuery(props.query, { column: column.name, categorical });
  const between = [column.type, type].sort().join(" ");
  const ofOldType = { format: undefined, unit: undefined, categories: undefined };
  return (
    <>
      <div className="kq-row">
        <TextInput
          label="Name"
          placeholder={column.name}
          value={edit.name ?? column.name}
          onChange={(name) => onChange({ name: name === column.name ? undefined : name })}
        />
        <Select
          label="Type"
          value={type}
          choices={choicesOf(TYPES)}
          onChange={(to) => onChange({ ...ofOldType, type: to === column.type ? undefined : to })}
        />
      </div>
      {details && details.examples.length > 0 && (
        <p className="kq-hint">Arrives with values such as: {details.examples.join(" · ")}</p>
      )}
      {between === "numeric time" ? (
        <Select
          label="The number is"
          value={edit.unit ?? "seconds"}
          choices={choicesOf(UNITS)}
          onChange={(unit) => onChange({ unit })}
        />
      ) : (
        type === "time" &&
        column.type !== "time" && (
          <TextInput
            label="Format"
            placeholder="Detect"
            hint="For 15/01/2024 08:30, write %d/%m/%Y %H:%M."
            monospace
            waitForEnter
            value={edit.format ?? ""}
            onChange={(format) => onChange({ format: format || undefined })}
          />
        )
      )}
      {error && <p className="kq-problem">{error}</p>}
      {categorical && details && details.categories.length > 0 && (
        <Categories
          categories={details.categories}
          edits={edit.categories ?? []}
          onChange={(categories) =>
            onChange({ categories: categories.length > 0 ? categories : undefined })
          }
        />
      )}
      <TextInput
        label="Notes"
        placeholder="unit = kg"
        multiline
        waitForEnter
        value={notesText(edit.attributes ?? details?.attributes ?? {})}
        onChange={(text) => onChange({ attributes: notesIn(text) })}
      />
      {(details?.derived || edit.unlink || edit.name || edit.type || edit.categories) && (
        <Checkbox
          label="Forget how this column is computed"
          hint="A model then looks for it by name in new data, instead of computing it."
          value={edit.unlink === true}
          onChange={(on) => onChange({ unlink: on || undefined })}
        />
      )}
    </>
  );
}
