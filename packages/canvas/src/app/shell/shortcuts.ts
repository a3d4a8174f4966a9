import { useEffect } from "react";
import type { Snapshot } from "../../protocol/events.js";
import { clipboardText, deleteSelected, pasteText } from "../editing/selection.js";
import { addWidget, COMMANDS, IS_MAC, type Command } from "./commands.js";

const TEXT = "textarea, [contenteditable], input:not([type=checkbox], [type=radio], [type=range])";

/** Where the focus is, as far as keys are concerned. */
function focusPlace(): "dialog" | "text" | "window" | "canvas" {
  const focused = document.activeElement;
  if (document.querySelector("dialog[open], [role=menu]")) return "dialog";
  if (focused?.closest(TEXT)) return "text";
  return focused?.closest(".app-window") ? "window" : "canvas";
}

function comboOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const mod = IS_MAC ? metaKey : ctrlKey;
  const name = key.length === 1 ? key.toUpperCase() : key;
  // Shift is part of how a sign such as "?" is typed.
  const shift = shiftKey && (mod || key.length > 1);
  return `${mod ? "Mod+" : ""}${altKey ? "Alt+" : ""}${shift ? "Shift+" : ""}${name}`;
}

function onKey(event: KeyboardEvent, commands: readonly Command[], typingAdds: boolean): void {
  const place = focusPlace();
  if (event.defaultPrevented || place === "dialog" || !event.key) return;
  const combo = comboOf(event);
  const command = commands.find(({ keys, scope = "canvas" }) => {
    const applies =
      scope === "anywhere" || (scope === "outside-text" ? place !== "text" : scope === place);
    return applies && keys?.includes(combo);
  });
  const typed =
    typingAdds && place === "canvas" && /^\p{L}$/u.test(combo) && !event.ctrlKey && !event.metaKey;
  if (!command && !typed) return;
  event.preventDefault();
  // A field that reports its text on leaving has to do so before a save.
  if (place === "text" && combo.startsWith("Mod+")) (document.activeElement as HTMLElement).blur();
  void (command ? command.run() : addWidget(event.key));
}

function onClipboard(event: ClipboardEvent): void {
  if (focusPlace() !== "canvas" || !event.clipboardData) return;
  if (event.type === "paste") return void pasteText(event.clipboardData.getData("text/plain"));
  const text = clipboardText();
  if (!text || getSelection()?.toString()) return;
  event.preventDefault();
  event.clipboardData.setData("text/plain", text);
  if (event.type === "cut") deleteSelected();
}

export function useShortcuts(mode: Snapshot["mode"] | undefined): void {
  useEffect(() => {
    const listening = new AbortController();
    const isCanvas = mode === "canvas";
    const commands = isCanvas ? Object.values(COMMANDS) : [COMMANDS.undo, COMMANDS.redo];
    addEventListener("keydown", (event) => onKey(event, commands, isCanvas), listening);
    for (const type of isCanvas ? (["copy", "cut", "paste"] as const) : []) {
      document.addEventListener(type, onClipboard, listening);
    }
    // Otherwise a file that misses the canvas would replace the page.
    for (const type of ["dragover", "drop"] as const) {
      addEventListener(
        type,
        (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
        listening,
      );
    }
    return () => listening.abort();
  }, [mode]);
}
