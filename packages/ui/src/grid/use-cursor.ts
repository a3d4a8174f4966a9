import { useRef, useState, type KeyboardEvent, type MouseEvent } from "react";
import type { GridPick } from "./protocol.js";
import type { Viewport } from "./use-viewport.js";

/** A cell by position as shown. Row -1 is the header. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

interface Commands {
  pick?(pick: GridPick): void;
  sort(column: number, further: boolean): void;
  copy(): void;
}

type Modifiers = Pick<KeyboardEvent, "shiftKey" | "ctrlKey" | "metaKey" | "altKey">;

const NOTHING: GridPick = { first: 0, last: -1, mode: "replace" };

/** The active cell, and what the keyboard and the mouse do with it. */
export function useCursor(viewport: Viewport, end: Place, commands: Commands) {
  const [wanted, setWanted] = useState<Place>({ row: 0, column: 0 });
  const anchor = useRef(0);
  const dragging = useRef<GridPick["mode"]>(undefined);
  const clamp = ({ row, column }: Place): Place => ({
    row: Math.max(-1, Math.min(end.row, row)),
    column: Math.max(0, Math.min(end.column, column)),
  });
  const cursor = clamp(wanted);

  function pickTo(row: number, mode: GridPick["mode"]): void {
    const from = Math.min(anchor.current, end.row);
    commands.pick?.({ first: Math.min(from, row), last: Math.max(from, row), mode });
  }

  function choose(row: number, { shiftKey, ctrlKey, metaKey, altKey }: Modifiers) {
    if (!shiftKey) anchor.current = row;
    const combining = shiftKey ? "add" : "toggle";
    const mode = altKey ? "remove" : ctrlKey || metaKey ? combining : "replace";
    pickTo(row, mode);
    return mode;
  }

  function destination(key: string, command: boolean): Partial<Place> | undefined {
    const { row, column } = cursor;
    return {
      ArrowUp: { row: row - 1 },
      ArrowDown: { row: row + 1 },
      ArrowLeft: { column: column - 1 },
      ArrowRight: { column: column + 1 },
      PageUp: { row: Math.max(0, row - viewport.rowsPerPage) },
      PageDown: { row: row + viewport.rowsPerPage },
      Home: command ? { row: 0, column: 0 } : { column: 0 },
      End: command ? end : { column: end.column },
    }[key];
  }

  /** Returns whether the key meant something. */
  function press(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const change = destination(key, command);
    if (change) {
      const next = clamp({ ...cursor, ...change });
      setWanted(next);
      viewport.reveal(next.row, next.column);
      if (next.row < 0 || next.row === cursor.row) return true;
      // With Ctrl alone the cursor moves and the selection stays, so Space can pick scattered rows.
      if (shiftKey || !command) choose(next.row, event);
    } else if (key === " " || key === "Enter") {
      if (cursor.row < 0) commands.sort(cursor.column, shiftKey);
      else choose(cursor.row, { shiftKey, ctrlKey: key === " ", metaKey: false, altKey: false });
    } else if (command && key.toLowerCase() === "c") commands.copy();
    else if (command && key.toLowerCase() === "a") {
      commands.pick?.(shiftKey ? NOTHING : { first: 0, last: end.row, mode: "replace" });
    } else return false;
    return true;
  }

  return {
    cursor,
    onKeyDown(event: KeyboardEvent): void {
      if (event.target !== event.currentTarget || !press(event)) return;
      // The canvas around the window has its own use for the same keys.
      event.preventDefault();
      event.stopPropagation();
    },
    onCellDown(place: Place, event: MouseEvent): void {
      if (event.button !== 0) return;
      setWanted(place);
      if (place.row < 0) return;
      const mode = choose(place.row, event);
      dragging.current = mode === "toggle" ? "add" : mode;
      window.addEventListener("mouseup", () => (dragging.current = undefined), { once: true });
    },
    onRowEnter(row: number): void {
      if (!dragging.current || row === cursor.row) return;
      setWanted({ ...cursor, row });
      pickTo(row, dragging.current);
    },
  };
}
