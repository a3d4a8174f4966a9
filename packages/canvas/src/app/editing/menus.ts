import type { Change, Point, SchemeLink } from "@kumquat/core/scheme";
import { showHelp } from "../dialogs/help.js";
import type { MenuEntry } from "../overlays/state.js";
import { attempt } from "../session/connection.js";
import { edit } from "../session/edits.js";
import { app, setApp, statusOf } from "../session/store.js";
import { COMMANDS, item } from "../shell/commands.js";
import { openWindow } from "../windows/arrangement.js";
import { editLinks } from "./links.js";
import { addAnnotation, linkFrom, quickAdd, resetOptions } from "./nodes.js";

/** What can be done with a node, both on the canvas and in its window. */
export function runningEntries(id: string): MenuEntry[] {
  const { scheme, mode } = app();
  const [{ onDemand }, widget, { state }] = [
    scheme.node(id),
    scheme.widgetOf(id),
    statusOf(app(), id),
  ];
  if (!widget) return [];
  return [
    state === "running"
      ? { label: "Stop", run: () => attempt("stop", { node: id }) }
      : {
          label: state === "held" ? "Apply" : "Run again",
          run: () => attempt("apply", { node: id }),
        },
    mode === "canvas" && {
      label: "Apply on demand",
      checked: onDemand,
      run: () => edit([{ type: "updateNode", id, fields: { onDemand: !onDemand } }]),
    },
    { label: "Reset to defaults", run: () => resetOptions(id) },
    { label: "Help", shortcut: "F1", run: () => showHelp(widget) },
  ];
}

export const selectionMenu = (): MenuEntry[] =>
  [COMMANDS.copy, COMMANDS.duplicate, COMMANDS.delete].map(item);

export function nodeMenu(id: string): MenuEntry[] {
  const hasOutputs = Boolean(app().scheme.widgetOf(id)?.outputs.length);
  return [
    { label: "Open", shortcut: "Enter", run: () => openWindow(id) },
    { label: "Rename", shortcut: "F2", run: () => setApp({ renaming: id }) },
    hasOutputs && { label: "Link to…", run: () => linkFrom(id) },
    ...runningEntries(id),
    "-",
    ...selectionMenu(),
  ];
}

export function linkMenu(links: readonly SchemeLink[]): MenuEntry[] {
  const enabled = links.some((link) => link.enabled);
  const each = (change: (link: SchemeLink) => Change) => () => edit(links.map(change));
  return [
    {
      label: "Choose channels…",
      shortcut: "Enter",
      run: () => editLinks(links[0].source, links[0].sink),
    },
    {
      label: "Enabled",
      checked: enabled,
      run: each((link) => ({ type: "enableLink", link, enabled: !enabled })),
    },
    { label: "Delete", shortcut: "Delete", run: each((link) => ({ type: "removeLink", link })) },
  ];
}

export const paneMenu = (at: Point): MenuEntry[] => [
  { label: "Add widget…", run: () => quickAdd(at) },
  { label: "Add text", run: () => addAnnotation("text", at) },
  { label: "Add arrow", run: () => addAnnotation("arrow", at) },
  "-",
  ...[COMMANDS.paste, COMMANDS.selectAll, COMMANDS.fit].map(item),
];
