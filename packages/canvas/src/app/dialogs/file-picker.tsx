import type { SettingMeta } from "@kumquat/core";
import { messageOf } from "@kumquat/core/internal/browser";
import { Button, Checkbox, TextInput } from "@kumquat/ui";
import { ArrowUp, File, Folder } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Calls, Listing } from "../../protocol/calls.js";
import { ask, Confirm, Dialog } from "../overlays/dialog.js";
import { showDialog } from "../overlays/state.js";
import { call } from "../session/connection.js";
import { app } from "../session/store.js";
import { useCall } from "../session/use-call.js";

const MOST_SHOWN = 2000;
const WORDS = {
  open: { title: "Choose a file", button: "Open" },
  save: { title: "Choose where to save", button: "Save" },
  folder: { title: "Choose a folder", button: "Choose" },
};
const sizeFormat = new Intl.NumberFormat("en", {
  notation: "compact",
  style: "unit",
  unit: "byte",
  unitDisplay: "narrow",
});

type Picked = Calls["locate"][1];
interface Request extends Pick<SettingMeta, "picker" | "extensions"> {
  readonly title?: string;
  readonly name?: string;
}

/** Asks the user, if there is a file in that place. */
export async function mayReplace({ kind, absolute }: Picked): Promise<boolean> {
  if (kind !== "file") return true;
  return !!(await ask("Replace the file?", `${absolute} already exists.`, ["Replace"]));
}

function Entries(props: {
  entries: Listing["entries"];
  name: string;
  onPick(name: string): void;
  onEnter(name: string): void;
}): ReactNode {
  const { entries, onPick, onEnter } = props;
  return (
    <div className="app-files" role="group" aria-label="Files">
      {entries.slice(0, MOST_SHOWN).map(({ name, isFolder, size }) => (
        <button
          key={name}
          type="button"
          aria-current={name === props.name}
          onClick={({ detail }) =>
            isFolder ? detail < 2 && onEnter(name) : detail === 2 ? onEnter(name) : onPick(name)
          }
        >
          {isFolder ? <Folder /> : <File />}
          <span>{name}</span>
          <small>
            {!isFolder && size !== undefined && sizeFormat.format(size).replace("BB", "GB")}
          </small>
        </button>
      ))}
      {entries.length === 0 && (
        <p className="kq-hint">Nothing here fits. Choose another folder, or type a path.</p>
      )}
      {entries.length > MOST_SHOWN && (
        <p className="kq-hint">There are more. Type the name of the one you want.</p>
      )}
    </div>
  );
}

function FilePicker({
  picker = "open",
  extensions = [],
  close,
  ...request
}: Request & { close(picked?: Picked): void }): ReactNode {
  const [folder, setFolder] = useState(
    request.title && !app().document.path ? app().document.startedIn : ".",
  );
  const [name, setName] = useState(request.name ?? "");
  const [showAll, setShowAll] = useState(false);
  const [problem, setProblem] = useState<string>();
  const { data: listing, error } = useCall("list", { folder });
  const fits = (file: string) =>
    extensions.length === 0 || extensions.some((end) => file.toLowerCase().endsWith(end));

  async function take(path: string, entering = false): Promise<void> {
    let found = await call("locate", { folder: listing?.folder ?? folder, path });
    setProblem(undefined);
    if (found.kind === "folder" && (entering || picker !== "folder")) {
      if (picker !== "save" || path === name) setName("");
      return setFolder(found.absolute);
    }
    if (picker === "save" && !fits(path) && (request.name || !/\.\w+$/.test(path))) {
      found = await call("locate", { folder, path: found.absolute + extensions[0] });
    }
    if (picker === "open" && found.kind === "nothing")
      return setProblem(`There is no file ${found.absolute}.`);
    if (picker === "folder" && found.kind === "file")
      return setProblem(`${found.absolute} is not a folder.`);
    if (picker !== "save" || (await mayReplace(found))) close(found);
  }
  const attempt = (path: string, entering?: boolean) =>
    take(path, entering).catch((cause: unknown) => setProblem(messageOf(cause)));
  const entries = listing?.entries.filter(
    (entry) => entry.isFolder || (picker !== "folder" && (showAll || fits(entry.name))),
  );
  return (
    <Dialog
      title={request.title ?? WORDS[picker].title}
      width={680}
      close={close}
      onSubmit={() => attempt(name)}
      buttons={
        <>
          {extensions.length > 0 && (
            <Checkbox label="Show all files" value={showAll} onChange={setShowAll} />
          )}
          <Confirm
            label={WORDS[picker].button}
            close={close}
            disabled={picker !== "folder" && name === ""}
          />
        </>
      }
    >
      <div className="app-folder">
        <Button
          aria-label="Up one folder"
          disabled={listing && !listing.parent}
          onClick={() => setFolder(listing?.parent ?? `${folder}/..`)}
        >
          <ArrowUp />
        </Button>
        <span>{listing?.folder ?? folder}</span>
        {listing?.places.map((place) => (
          <Button
            key={place.name}
            variant="quiet"
            title={place.path}
            onClick={() => setFolder(place.path)}
          >
            {place.name}
          </Button>
        ))}
      </div>
      <Entries
        entries={entries ?? []}
        name={name}
        onPick={setName}
        onEnter={(entry) => attempt(entry, true)}
      />
      <TextInput
        label={picker === "folder" ? "Folder" : "File name"}
        placeholder="A name, or a whole path"
        value={name}
        onChange={setName}
        problem={problem ?? error}
      />
    </Dialog>
  );
}

/** Lets the user choose a path on the server's disk. */
export const pickPath = (request: Request) =>
  showDialog<Picked>((close) => <FilePicker {...request} close={close} />);
