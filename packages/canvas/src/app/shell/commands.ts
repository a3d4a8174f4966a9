import { showAddons } from "../dialogs/addons.js";
import { editDetails } from "../dialogs/details.js";
import { showHelp, showShortcuts } from "../dialogs/help.js";
import { showOffers } from "../dialogs/offers.js";
import { showScript } from "../dialogs/script.js";
import { openFile, openSource, save, saveAs } from "../editing/files.js";
import { addAnnotation, quickAdd } from "../editing/nodes.js";
import {
  clipboardText,
  deleteSelected,
  duplicateSelected,
  pasteText,
  selectAll,
  selected,
} from "../editing/selection.js";
import { FIT, viewport } from "../editor/viewport.js";
import { toast, type MenuItem } from "../overlays/state.js";
import { attempt, report } from "../session/connection.js";
import { app, setApp } from "../session/store.js";

export interface Command {
  readonly label: string;
  /** `Mod` is Command on a Mac and Control elsewhere. The first is the one that menus show. */
  readonly keys?: readonly string[];
  /** Where its keys work: on the `canvas` only, `outside-text` in windows too, or `anywhere`. */
  readonly scope?: "canvas" | "outside-text" | "anywhere" | "native";
  enabled?(): boolean;
  run(): unknown;
}

const hasSelection = () => app().selection.size > 0;
const onlyNode = () => (selected().nodes.length === 1 ? selected().nodes[0] : undefined);
const copy = () => navigator.clipboard.writeText(clipboardText() ?? "");

/** With one node selected, the new one goes to its right and is linked to it if it fits. */
export function addWidget(text?: string): Promise<void> {
  const node = onlyNode();
  return quickAdd(viewport.freePlace(), {
    text,
    strict: false,
    anchor: node ? { node, as: "source" } : undefined,
  });
}

function helpOnSelected(): unknown {
  const widget = onlyNode() && app().scheme.widgetOf(onlyNode() as string);
  return widget ? showHelp(widget) : showShortcuts();
}

async function pasteFromMenu(): Promise<void> {
  const text = await navigator.clipboard.readText().catch(() => undefined);
  if (text === undefined)
    toast("warning", `The browser allows pasting only with ${keyName("Mod+V")}.`);
  else await pasteText(text);
}

/** All that menus, buttons and keys can do. Keys of `native` scope reach the page as clipboard events. */
export const COMMANDS = {
  new: { label: "New", run: () => openSource() },
  open: { label: "Open…", keys: ["Mod+O"], scope: "anywhere", run: openFile },
  offers: { label: "Recent and examples…", run: showOffers },
  save: { label: "Save", keys: ["Mod+S"], scope: "anywhere", run: save },
  saveAs: { label: "Save as…", keys: ["Mod+Shift+S"], scope: "anywhere", run: () => saveAs() },
  script: { label: "Export as a script…", run: showScript },
  orange: { label: "Export for Orange…", run: () => saveAs(".ows") },
  details: { label: "Title and description…", run: editDetails },
  addons: { label: "Add-ons…", run: () => showAddons() },

  undo: {
    label: "Undo",
    keys: ["Mod+Z"],
    scope: "outside-text",
    enabled: () => app().document.canUndo,
    run: () => attempt("undo", {}),
  },
  redo: {
    label: "Redo",
    keys: ["Mod+Shift+Z", "Mod+Y"],
    scope: "outside-text",
    enabled: () => app().document.canRedo,
    run: () => attempt("redo", {}),
  },
  cut: {
    label: "Cut",
    keys: ["Mod+X"],
    scope: "native",
    enabled: hasSelection,
    run: () => copy().then(deleteSelected, report),
  },
  copy: {
    label: "Copy",
    keys: ["Mod+C"],
    scope: "native",
    enabled: hasSelection,
    run: () => copy().catch(report),
  },
  paste: { label: "Paste", keys: ["Mod+V"], scope: "native", run: pasteFromMenu },
  duplicate: { label: "Duplicate", keys: ["Mod+D"], enabled: hasSelection, run: duplicateSelected },
  delete: {
    label: "Delete",
    keys: ["Delete", "Backspace"],
    enabled: hasSelection,
    run: deleteSelected,
  },
  selectAll: { label: "Select all", keys: ["Mod+A"], run: selectAll },
  rename: {
    label: "Rename",
    keys: ["F2"],
    enabled: () => !!onlyNode(),
    run: () => setApp({ renaming: onlyNode() }),
  },
  addWidget: {
    label: "Add widget…",
    keys: ["Mod+K"],
    scope: "outside-text",
    run: () => addWidget(),
  },
  addText: { label: "Add text", run: () => addAnnotation("text") },
  addArrow: { label: "Add arrow", run: () => addAnnotation("arrow") },

  zoomIn: { label: "Zoom in", keys: ["+", "="], run: () => viewport.flow?.zoomIn() },
  zoomOut: { label: "Zoom out", keys: ["-"], run: () => viewport.flow?.zoomOut() },
  fit: { label: "Fit to view", keys: ["0"], run: () => viewport.flow?.fitView(FIT) },
  help: {
    label: "Help on the selected widget",
    keys: ["F1"],
    scope: "anywhere",
    run: helpOnSelected,
  },
  shortcuts: { label: "Mouse and keyboard", keys: ["?"], run: showShortcuts },
} as const satisfies Record<string, Command>;

export const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);
export const keyName = (keys: string): string => keys.replace("Mod+", IS_MAC ? "⌘" : "Ctrl+");

export const item = ({ label, keys, enabled, run }: Command): MenuItem => ({
  label,
  run,
  shortcut: keys && keyName(keys[0]),
  disabled: enabled?.() === false,
});
