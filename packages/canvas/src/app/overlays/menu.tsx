import type { Point } from "@kumquat/core/scheme";
import { Check } from "lucide-react";
import { useLayoutEffect, useRef, type KeyboardEvent, type ReactNode } from "react";
import { placeAt } from "./placing.js";
import { closeMenu, type MenuEntry, type MenuItem } from "./state.js";

const itemsIn = (menu: Element) => [...menu.querySelectorAll<HTMLElement>("button:enabled")];

export function Menu({
  label,
  at,
  entries,
}: {
  label: string;
  at: Point;
  entries: readonly MenuEntry[];
}): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const opener = useRef(document.activeElement as HTMLElement | null);
  useLayoutEffect(() => {
    const menu = ref.current as HTMLElement;
    placeAt(menu, at);
    menu.focus();
    const onPress = ({ target }: Event) => menu.contains(target as Node) || closeMenu();
    addEventListener("pointerdown", onPress, true);
    return () => removeEventListener("pointerdown", onPress, true);
  }, [at]);

  function finish(item?: MenuItem): void {
    closeMenu();
    opener.current?.focus();
    void item?.run();
  }
  function onKeyDown(event: KeyboardEvent): void {
    const items = itemsIn(event.currentTarget);
    const now = items.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: now + 1, ArrowUp: Math.max(now, 0) - 1, Home: 0, End: -1 }[event.key];
    event.stopPropagation();
    if (next !== undefined) items.at(next % items.length)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") finish();
    else return;
    event.preventDefault();
  }
  return (
    <div
      ref={ref}
      className="app-menu"
      role="menu"
      aria-label={label}
      tabIndex={-1}
      onKeyDown={onKeyDown}
    >
      {entries.map((entry, index) =>
        entry === "-" ? (
          <hr key={index} />
        ) : (
          entry && (
            <button
              key={index}
              type="button"
              role={entry.checked === undefined ? "menuitem" : "menuitemcheckbox"}
              aria-checked={entry.checked}
              disabled={entry.disabled}
              onPointerMove={({ currentTarget }) => currentTarget.focus()}
              onClick={() => finish(entry)}
            >
              <Check style={{ visibility: entry.checked ? "visible" : "hidden" }} />
              <span>{entry.label}</span>
              <kbd aria-hidden>{entry.shortcut}</kbd>
            </button>
          )
        ),
      )}
    </div>
  );
}
