import { messageOf } from "@kumquat/core/internal/browser";
import { Button, TextInput } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import type { FoundAddon } from "../../protocol/calls.js";
import { Dialog } from "../overlays/dialog.js";
import { MessageLine } from "../overlays/message-line.js";
import { showDialog } from "../overlays/state.js";
import { call } from "../session/connection.js";
import { setApp, useApp } from "../session/store.js";

function Item({
  addon,
  problems = [],
  children,
}: {
  addon: Partial<FoundAddon>;
  problems?: readonly string[];
  children: ReactNode;
}): ReactNode {
  return (
    <li className="app-item" aria-label={addon.name}>
      <div>
        <b>{addon.name}</b> <small>{addon.version}</small>
        <p className="kq-hint">{addon.description}</p>
        {problems.map((text) => (
          <p key={text} className="kq-problem">
            {text}
          </p>
        ))}
      </div>
      {children}
    </li>
  );
}

/** Runs one of npm's jobs at a time, and keeps how it went. */
function useJob() {
  const [job, setJob] = useState<{ level: "info" | "error"; text: string; busy?: boolean }>();
  async function start(doing: string, work: () => Promise<string | undefined>): Promise<void> {
    setApp({ npmOutput: "" });
    setJob({ level: "info", text: doing, busy: true });
    try {
      const text = await work();
      setJob(text ? { level: "info", text } : undefined);
    } catch (error) {
      setJob({ level: "error", text: messageOf(error) });
    }
  }
  return [job, start] as const;
}

function Addons({ wanted, close }: { wanted: string; close: () => void }): ReactNode {
  const { addons, problems } = useApp(({ catalog }) => catalog);
  const lastLine = useApp(({ npmOutput }) => npmOutput.trimEnd().split("\n").at(-1));
  const [text, setText] = useState(wanted);
  const [found, setFound] = useState<FoundAddon[]>([]);
  const [job, start] = useJob();
  const busy = job?.busy;
  const install = (spec: string) =>
    start(`Installing ${spec}…`, () =>
      call("installAddon", { spec }).then(() => `${spec} is installed.`),
    );
  const remove = (name: string) =>
    start(`Removing ${name}…`, () =>
      call("removeAddon", { name }).then(() => `${name} is removed.`),
    );
  const search = () =>
    start("Searching…", async () => {
      const results = await call("searchAddons", { text });
      setFound(results);
      return results.length > 0 ? undefined : "Your registry lists no add-on that matches.";
    });
  return (
    <Dialog title="Add-ons" close={close} width={720} onSubmit={() => !busy && search()}>
      <TextInput
        label="Keyword, package name, path or git URL"
        hint="An add-on runs with all your rights on this computer. Install only what you trust."
        value={text}
        onChange={setText}
      >
        <Button type="submit" disabled={busy}>
          Search
        </Button>
        <Button
          variant="primary"
          disabled={busy || !text.trim()}
          onClick={() => install(text.trim())}
        >
          Install
        </Button>
      </TextInput>
      <div role="status" className="app-job">
        {job && <MessageLine {...job}>{busy && <progress aria-label="Working" />}</MessageLine>}
        {busy && <p className="kq-hint">{lastLine}</p>}
      </div>
      {found.length > 0 && <h3>Found</h3>}
      <ul className="app-items" aria-label="Found">
        {found.map((addon) => (
          <Item key={addon.name} addon={addon}>
            {addons.some(
              ({ name, version }) => name === addon.name && version === addon.version,
            ) ? (
              <small>Installed</small>
            ) : (
              <Button disabled={busy} onClick={() => install(addon.name)}>
                Install
              </Button>
            )}
          </Item>
        ))}
      </ul>
      <h3>Installed</h3>
      <ul className="app-items" aria-label="Installed">
        {addons.map((addon) => (
          <Item
            key={addon.name}
            addon={addon}
            problems={problems
              .filter((each) => each.package === addon.name)
              .map(({ message }) => message)}
          >
            {addon.managed && (
              <Button disabled={busy} onClick={() => install(addon.name)}>
                Update
              </Button>
            )}
            {addon.managed && (
              <Button disabled={busy} onClick={() => remove(addon.name)}>
                Remove
              </Button>
            )}
          </Item>
        ))}
      </ul>
    </Dialog>
  );
}

export const showAddons = (wanted = "") =>
  showDialog((close) => <Addons wanted={wanted} close={close} />);
