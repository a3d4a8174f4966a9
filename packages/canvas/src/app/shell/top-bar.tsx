import { Button } from "@kumquat/ui";
import {
  Maximize,
  MoveUpRight,
  Pause,
  Play,
  Redo2,
  Type,
  Undo2,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import type { ReactNode } from "react";
import { windowGroupEntries } from "../dialogs/window-groups.js";
import { showMenu, type MenuEntry } from "../overlays/state.js";
import { attempt } from "../session/connection.js";
import { app, nameOfDocument, useApp } from "../session/store.js";
import { COMMANDS, item, type Command } from "./commands.js";

const items = (...names: (keyof typeof COMMANDS | "-")[]) =>
  names.map((name) => (name === "-" ? name : item(COMMANDS[name])));

const THEMES = { system: "System theme", light: "Light theme", dark: "Dark theme" } as const;
const themeEntries = () =>
  (Object.keys(THEMES) as (keyof typeof THEMES)[]).map((theme) => ({
    label: THEMES[theme],
    checked: app().preferences.theme === theme,
    run: () => attempt("setTheme", { theme }),
  }));

const MENUS: Record<string, () => MenuEntry[]> = {
  File: () =>
    items(
      "new",
      "open",
      "offers",
      "-",
      "save",
      "saveAs",
      "script",
      "orange",
      "-",
      "details",
      "addons",
    ),
  Edit: () => [
    ...items(
      "undo",
      "redo",
      "-",
      "cut",
      "copy",
      "paste",
      "duplicate",
      "delete",
      "selectAll",
      "rename",
    ),
    ...items("-", "addWidget", "addText", "addArrow"),
  ],
  View: () => [...items("zoomIn", "zoomOut", "fit", "-"), ...themeEntries()],
  Windows: windowGroupEntries,
  Help: () => items("help", "shortcuts"),
};

function Tool({ command, children }: { command: Command; children: ReactNode }): ReactNode {
  const disabled = useApp(() => command.enabled?.() === false);
  return (
    <Button
      variant="quiet"
      aria-label={command.label}
      disabled={disabled}
      onClick={() => command.run()}
    >
      {children}
    </Button>
  );
}

export function TopBar(): ReactNode {
  const name = useApp(nameOfDocument);
  const { dirty, path } = useApp((state) => state.document);
  const paused = useApp((state) => state.paused);
  return (
    <header className="app-top">
      <h1>
        <img src="app/kumquat.svg" alt="" width={22} height={22} />
        Kumquat
      </h1>
      <nav aria-label="Menus">
        {Object.entries(MENUS).map(([label, entries]) => (
          <Button
            key={label}
            variant="quiet"
            aria-haspopup="menu"
            onClick={({ currentTarget }) => showMenu(label, currentTarget, entries())}
          >
            {label}
          </Button>
        ))}
      </nav>
      <div className="app-name">
        <Button variant="quiet" title={path} onClick={COMMANDS.details.run}>
          <span>{name}</span>
        </Button>
        <small role="status">{dirty ? "Not saved" : path && "Saved"}</small>
      </div>
      <div role="toolbar" aria-label="Tools">
        <Tool command={COMMANDS.undo}>
          <Undo2 />
        </Tool>
        <Tool command={COMMANDS.redo}>
          <Redo2 />
        </Tool>
        <hr />
        <Tool command={COMMANDS.addText}>
          <Type />
        </Tool>
        <Tool command={COMMANDS.addArrow}>
          <MoveUpRight />
        </Tool>
        <hr />
        <Tool command={COMMANDS.zoomOut}>
          <ZoomOut />
        </Tool>
        <Tool command={COMMANDS.zoomIn}>
          <ZoomIn />
        </Tool>
        <Tool command={COMMANDS.fit}>
          <Maximize />
        </Tool>
        <hr />
        <Button
          variant={paused ? "primary" : "plain"}
          onClick={() => attempt("pause", { paused: !paused })}
        >
          {paused ? <Play /> : <Pause />}
          {paused ? "Resume" : "Pause"}
        </Button>
      </div>
    </header>
  );
}
