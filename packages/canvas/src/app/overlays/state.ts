import type { Point } from "@kumquat/core/scheme";
import type { ReactNode } from "react";
import { create } from "zustand";
import type { Notice } from "../../protocol/events.js";

const SHOWN_MS = { info: 6000, warning: 15_000, error: 15_000 };

export interface MenuItem {
  readonly label: string;
  readonly run: () => unknown;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  /** Given for an item that is on or off. */
  readonly checked?: boolean;
}

/** `-` is a line between groups. */
export type MenuEntry = MenuItem | "-" | false | undefined;

interface Overlays {
  readonly toasts: readonly Notice[];
  readonly dialogs: readonly { key: number; content: ReactNode }[];
  readonly menu?: { label: string; at: Point; entries: readonly MenuEntry[] };
}

export const useOverlays = create<Overlays>(() => ({ toasts: [], dialogs: [] }));
const { setState } = useOverlays;
let count = 0;

export function dismissToast(notice: Notice): void {
  setState(({ toasts }) => ({ toasts: toasts.filter((each) => each !== notice) }));
}

export function toast(level: Notice["level"], text: string): void {
  const notice = { level, text };
  setState(({ toasts }) => ({
    toasts: [...toasts.filter((each) => each.text !== text).slice(-3), notice],
  }));
  setTimeout(dismissToast, SHOWN_MS[level], notice);
}

/** Shows a dialog, and resolves to what it is closed with. */
export function showDialog<T = undefined>(render: (close: (result?: T) => void) => ReactNode) {
  return new Promise<T | undefined>((resolve) => {
    const key = count++;
    const opener = document.activeElement as HTMLElement | null;
    const content = render((result) => {
      setState(({ dialogs }) => ({ dialogs: dialogs.filter((each) => each.key !== key) }));
      requestAnimationFrame(() => document.activeElement === document.body && opener?.focus());
      resolve(result);
    });
    setState(({ dialogs }) => ({ dialogs: [...dialogs, { key, content }] }));
  });
}

/** Shows a menu at a point of the screen, or below an element. */
export function showMenu(
  label: string,
  place: Point | Element,
  entries: readonly MenuEntry[],
): void {
  const box = place instanceof Element ? place.getBoundingClientRect() : undefined;
  setState({
    menu: { label, entries, at: box ? { x: box.left, y: box.bottom + 4 } : (place as Point) },
  });
}

export const closeMenu = (): void => setState({ menu: undefined });
