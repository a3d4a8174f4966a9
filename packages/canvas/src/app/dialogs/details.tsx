import type { Change } from "@kumquat/core/scheme";
import { TextInput } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { Confirm, Dialog } from "../overlays/dialog.js";
import { showDialog } from "../overlays/state.js";
import { edit } from "../session/edits.js";
import { app } from "../session/store.js";

function Details({ close }: { close: () => void }): ReactNode {
  const [before] = useState(app().workflow);
  const [title, setTitle] = useState(before.title);
  const [description, setDescription] = useState(before.description);
  function submit(): void {
    const changes: Change[] = [];
    if (title !== before.title) changes.push({ type: "setTitle", title });
    if (description !== before.description) changes.push({ type: "setDescription", description });
    edit(changes);
    close();
  }
  return (
    <Dialog
      title="Title and description"
      close={close}
      onSubmit={submit}
      buttons={<Confirm label="OK" close={close} />}
    >
      <TextInput label="Title" value={title} onChange={setTitle} />
      <TextInput label="Description" value={description} onChange={setDescription} multiline />
    </Dialog>
  );
}

export const editDetails = () => showDialog((close) => <Details close={close} />);
