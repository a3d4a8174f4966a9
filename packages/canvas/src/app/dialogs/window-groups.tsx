import type { WindowGroup } from "@kumquat/core/scheme";
import { Button, Checkbox, TextInput } from "@kumquat/ui";
import { Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Confirm, Dialog } from "../overlays/dialog.js";
import { showDialog, type MenuEntry } from "../overlays/state.js";
import { edit } from "../session/edits.js";
import { app, setApp, useApp } from "../session/store.js";

const setGroups = (windowGroups: readonly WindowGroup[]) =>
  edit([{ type: "setWindowGroups", windowGroups }]);
const openWindows = () => app().windows.filter(({ node }) => app().scheme.hasNode(node));

function WindowGroups({ close }: { close: () => void }): ReactNode {
  const groups = useApp(({ workflow }) => workflow.windowGroups);
  const [name, setName] = useState("");
  const [isDefault, setDefault] = useState(false);
  function submit(): void {
    const others = groups.filter((group) => group.name !== name.trim());
    const group = { name: name.trim(), default: isDefault, windows: openWindows() };
    setGroups([...others.map((each) => (isDefault ? { ...each, default: false } : each)), group]);
    close();
  }
  return (
    <Dialog
      title="Window groups"
      close={close}
      onSubmit={submit}
      buttons={<Confirm label="Save group" close={close} disabled={!name.trim()} />}
    >
      <TextInput
        label="Name"
        hint="The open windows are saved with the workflow, under this name."
        value={name}
        onChange={setName}
      />
      <Checkbox label="Show it when the workflow opens" value={isDefault} onChange={setDefault} />
      {groups.map((group) => (
        <div key={group.name} className="app-item">
          <div>{group.name}</div>
          <Button
            variant="quiet"
            aria-label={`Delete ${group.name}`}
            onClick={() => setGroups(groups.filter((each) => each !== group))}
          >
            <Trash2 />
          </Button>
        </div>
      ))}
    </Dialog>
  );
}

export function windowGroupEntries(): MenuEntry[] {
  const groups = app().workflow.windowGroups;
  return [
    ...groups.map(({ name, windows }) => ({ label: name, run: () => setApp({ windows }) })),
    groups.length > 0 && "-",
    {
      label: "Save window group…",
      run: () => showDialog((close) => <WindowGroups close={close} />),
    },
    {
      label: "Close all windows",
      disabled: openWindows().length === 0,
      run: () => setApp({ windows: [] }),
    },
  ];
}
