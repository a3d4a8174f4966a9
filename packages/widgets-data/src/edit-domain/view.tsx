import { Button, EmptyState, useColumns, ViewLayout, type ViewProps } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { ColumnChooser, withAbsent } from "../editors/column-chooser.js";
import { compact } from "../editors/entries.js";
import { ColumnEditor, type Edit } from "./column-editor.js";
import type { editDomain } from "./widget.js";
import "./view.css";

function summaryOf({ name, type, categories }: Edit): string {
  const changes = [name, type, categories && "categories edited"].filter(Boolean);
  return changes.length > 0 ? `→ ${changes.join(", ")}` : "edited";
}

export default function EditDomainView({
  settings,
  setSettings,
  queries,
}: ViewProps<typeof editDomain>): ReactNode {
  const { edits } = settings;
  const columns = useColumns();
  const [chosen, setChosen] = useState<string>();
  if (!columns) return <EmptyState>Connect data to edit its columns.</EmptyState>;

  const byColumn = new Map(edits.map((edit) => [edit.column, edit]));
  const items = withAbsent(columns, edits).map((item) => {
    const edit = byColumn.get(item.name);
    return { ...item, note: edit && summaryOf(edit), own: true };
  });
  const name = (
    items.find((item) => item.name === chosen) ??
    items.find(({ note }) => note) ??
    items[0]
  )?.name;
  const column = columns.find((each) => each.name === name);
  const edit = byColumn.get(name) ?? { column: name };
  function replace(changed: Edit): void {
    setChosen(name);
    const all = [...new Map(byColumn).set(name, changed).values()];
    setSettings({ edits: all.filter((each) => Object.keys(each).length > 1) });
  }

  return (
    <ViewLayout>
      <div className="kq-editor-split">
        <div className="kq-editor">
          <ColumnChooser
            single
            items={items}
            picked={[name]}
            onPick={([picked]) => setChosen(picked)}
          />
        </div>
        <div className="kq-editor kq-column-editor">
          {column ? (
            <ColumnEditor
              key={name}
              {...{ column, edit }}
              query={queries.column}
              onChange={(change) => replace(compact({ ...edit, ...change }))}
            />
          ) : (
            name !== undefined && (
              <EmptyState>
                The data lacks this column. Its edits apply again when it returns.
              </EmptyState>
            )
          )}
        </div>
      </div>
      <div className="kq-editor-bar">
        <div className="kq-row">
          <Button disabled={!byColumn.has(name)} onClick={() => replace({ column: name })}>
            Reset this column
          </Button>
          <Button disabled={edits.length === 0} onClick={() => setSettings({ edits: [] })}>
            Reset all
          </Button>
        </div>
      </div>
    </ViewLayout>
  );
}
