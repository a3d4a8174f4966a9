import { Button, EmptyState, NumberInput, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { rowPicker } from "./widget.js";

export default function RowPickerView({
  settings,
  setSettings,
  display,
}: ViewProps<typeof rowPicker>) {
  if (!display) return <EmptyState>Connect a table.</EmptyState>;
  const { row } = settings;
  const controls = (
    <>
      <NumberInput
        label="Row"
        min={1}
        value={row}
        onChange={(row) => setSettings({ row })}
        integer
      />
      <Button disabled={row >= display.rows} onClick={() => setSettings({ row: row + 1 })}>
        Next row
      </Button>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      <ul>
        {display.cells.map(([name, value]) => (
          <li key={name}>{`${name}: ${value}`}</li>
        ))}
      </ul>
    </ViewLayout>
  );
}
