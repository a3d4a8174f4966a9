import { TypeBadge, type ColumnInfo } from "@kumquat/ui";
import { useId, useState, type DragEvent, type KeyboardEvent, type ReactNode } from "react";
import "./editors.css";

/** A column in a list. One that the data lacks has no type. */
export interface PickItem {
  readonly name: string;
  readonly type?: ColumnInfo["type"];
  readonly note?: string;
  /** The note tells of a choice made for this very column. */
  readonly own?: boolean;
}

interface Props {
  readonly label: string;
  readonly items: readonly PickItem[];
  readonly picked: readonly string[];
  readonly onPick: (names: string[]) => void;
  readonly single?: boolean;
  /** What to say when there are no items. */
  readonly empty: string;
  /** Makes the items draggable. Gets the item above which they were dropped, if any. */
  readonly onDrop?: (before: string | undefined) => void;
}

const ROW_HEIGHT = 26;
/** Only this many rows are on the page, so that 20,000 columns do not stall it. */
const DRAWN = 100;
const DRAGGED = "application/x-kumquat-columns";

type Keys = Pick<KeyboardEvent, "shiftKey" | "ctrlKey" | "metaKey">;

/** A list of columns to pick from, with Shift for a range and Ctrl for one more. */
export function PickList({ items, picked, onPick, onDrop, single, ...props }: Props): ReactNode {
  const id = useId();
  const [scrolled, setScrolled] = useState(0);
  const [ends, setEnds] = useState<{ anchor?: string; cursor?: string }>({});
  const [dropAt, setDropAt] = useState<number>();
  const names = items.map(({ name }) => name);
  const chosen = new Set(picked);
  const cursor = names.indexOf(ends.cursor ?? picked[0]);
  const first = Math.max(0, Math.min(scrolled - 20, items.length - DRAWN));

  function pick(index: number, keys?: Keys): void {
    const name = names[index];
    const anchor = names.indexOf(ends.anchor ?? name);
    if (!single && keys?.shiftKey && anchor >= 0) {
      setEnds({ anchor: names[anchor], cursor: name });
      return onPick(names.slice(Math.min(anchor, index), Math.max(anchor, index) + 1));
    }
    setEnds({ anchor: name, cursor: name });
    if (single || !(keys?.ctrlKey || keys?.metaKey)) return onPick([name]);
    onPick(names.filter((each) => (each === name) !== chosen.has(each)));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const command = event.ctrlKey || event.metaKey;
    const moves = { ArrowUp: cursor - 1, ArrowDown: cursor + 1, Home: 0, End: Infinity };
    const to = { ...moves, PageUp: cursor - 10, PageDown: cursor + 10 }[event.key];
    if (to !== undefined && items.length > 0) {
      const index = Math.max(0, Math.min(to, items.length - 1));
      if (command && !single) setEnds({ ...ends, cursor: names[index] });
      else pick(index, event);
      const list = event.currentTarget;
      const lowest = (index + 1) * ROW_HEIGHT - list.clientHeight;
      list.scrollTop = Math.min(index * ROW_HEIGHT, Math.max(list.scrollTop, lowest));
    } else if (event.key === " " && cursor >= 0) {
      pick(cursor, { shiftKey: false, ctrlKey: true, metaKey: false });
    } else if (event.key === "a" && command && !single) onPick(names);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const dropTarget = (index: number) => ({
    onDragOver(event: DragEvent) {
      if (!onDrop || !event.dataTransfer.types.includes(DRAGGED)) return;
      event.preventDefault();
      event.stopPropagation();
      setDropAt(index);
    },
    onDrop(event: DragEvent) {
      if (dropAt === undefined) return;
      event.preventDefault();
      event.stopPropagation();
      setDropAt(undefined);
      onDrop?.(names[index]);
    },
  });

  return (
    <div
      role={items.length > 0 ? "listbox" : "group"}
      className={`kq-picks ${dropAt === undefined ? "" : "kq-drop-here"}`}
      tabIndex={0}
      aria-label={props.label}
      aria-multiselectable={items.length > 0 ? !single : undefined}
      aria-activedescendant={cursor < 0 ? undefined : `${id}-${cursor}`}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) =>
        setScrolled(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))
      }
      onDragLeave={() => setDropAt(undefined)}
      {...dropTarget(items.length)}
    >
      <div
        style={{
          height: items.length * ROW_HEIGHT,
          paddingTop: first * ROW_HEIGHT,
          boxSizing: "border-box",
        }}
      >
        {items.slice(first, first + DRAWN).map(({ name, type, note, own }, offset) => {
          const index = first + offset;
          const shownNote = type ? note : "missing";
          return (
            <div
              key={name}
              id={`${id}-${index}`}
              role="option"
              className={`kq-pick ${index === cursor ? "kq-cursor" : ""} ${index === dropAt ? "kq-drop-here" : ""}`}
              style={{ height: ROW_HEIGHT }}
              title={shownNote ? `${name}: ${shownNote}` : name}
              aria-selected={chosen.has(name)}
              draggable={onDrop !== undefined}
              onClick={(event) => pick(index, event)}
              onDragStart={(event) => {
                event.dataTransfer.setData(DRAGGED, id);
                if (!chosen.has(name)) pick(index);
              }}
              {...dropTarget(index)}
            >
              {type && <TypeBadge type={type} />}
              <span className="kq-pick-name">{name}</span>
              {shownNote && (
                <span className={`kq-pick-note ${own ? "kq-own" : ""}`}>{shownNote}</span>
              )}
            </div>
          );
        })}
      </div>
      {items.length === 0 && <p className="kq-hint">{props.empty}</p>}
    </div>
  );
}
