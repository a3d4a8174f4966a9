import { EmptyState, ResultGrid, TextInput, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { FilePicker } from "../controls/fields.js";
import { Caption } from "../controls/panes.js";
import type { bundleToTable } from "./widget.js";

type Column = Record<"name" | "type" | "role", string>;

const COLUMNS = [
  { name: "Column", value: ({ name }: Column) => name },
  { name: "Type", value: ({ type }: Column) => type },
  { name: "Role", value: ({ role }: Column) => role },
];

export default function BundleToTableView(props: ViewProps<typeof bundleToTable>): ReactNode {
  const { settings, setSettings, display } = props;
  const controls = (
    <>
      <FilePicker
        label="File to read"
        none="The only data file"
        value={settings.file}
        onChange={(file) => setSettings({ file })}
      />
      <TextInput
        label="Encoding"
        placeholder="Automatic"
        value={settings.encoding}
        onChange={(encoding) => setSettings({ encoding })}
        onCommit
      />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {display ? (
        <>
          <Caption>The columns of {display.name}</Caption>
          <ResultGrid label="Columns" rows={display.columns} columns={COLUMNS} />
        </>
      ) : (
        <EmptyState>Connect a bundle, and choose a data file in it.</EmptyState>
      )}
    </ViewLayout>
  );
}
