import { useElementSize, useQuery } from "@kumquat/ui";
import { useCallback, useEffect, useId, useRef, useState } from "react";
import type { KeyboardEvent, MouseEvent, ReactNode } from "react";
import type { Page, PageRequest } from "../search/excerpts.js";
import type { Range } from "../search/picking.js";

interface PagedListProps<T, Args> {
  readonly label: string;
  readonly query: (request: PageRequest & NoInfer<Args>) => Promise<Page<T> | undefined>;
  /** Further arguments for the query. */
  readonly args?: Args;
  readonly rowHeight: number;
  /** The list goes back to its start when this changes. */
  readonly resetOn: string;
  readonly isSelected?: (entry: T) => boolean;
  /** With this, entries can be picked by mouse and keyboard. */
  readonly onPick?: (range: Range) => void;
  /** Hears of the entry that the user has moved to. */
  readonly onVisit?: (index: number) => void;
  readonly children: (entry: T) => ReactNode;
}

const BLOCK = 32;
/** Browsers limit an element's height, so a longer list scrolls faster instead. */
const TALLEST = 8_000_000;

/** A list of any length, of which only the entries in sight are fetched. */
export function PagedList<T, Args = object>(props: PagedListProps<T, Args>): ReactNode {
  const { rowHeight, onPick } = props;
  const id = useId();
  const [measure, { height }] = useElementSize();
  const element = useRef<HTMLElement | null>(null);
  const ref = useCallback(
    (node: HTMLElement | null) => measure((element.current = node)),
    [measure],
  );
  const [scroll, setScroll] = useState({ top: 0, offset: 0 });
  const [cursor, setCursor] = useState({ at: -1, anchor: 0 });
  const inSight = Math.ceil(height / rowHeight);
  const start = Math.max(0, Math.floor(scroll.offset / rowHeight / BLOCK) - 1) * BLOCK;
  const request = { ...(props.args as Args), start, count: inSight + 3 * BLOCK };
  const { data: page, error } = useQuery(props.query, request);
  const total = page?.total ?? 0;
  const tall = Math.min(total * rowHeight, TALLEST);
  const speed = tall < TALLEST ? 1 : (total * rowHeight - height) / (tall - height);

  useEffect(() => {
    if (element.current) element.current.scrollTop = 0;
    setCursor({ at: -1, anchor: 0 });
  }, [props.resetOn]);

  function moveTo(at: number, event: KeyboardEvent | MouseEvent, picks = true): void {
    const toggles = event.ctrlKey || event.metaKey;
    const anchor = event.shiftKey ? Math.min(cursor.anchor, total - 1) : at;
    setCursor({ at, anchor });
    props.onVisit?.(at);
    const mode = !toggles ? "replace" : event.shiftKey ? "add" : "toggle";
    if (picks) onPick?.({ from: Math.min(anchor, at), to: Math.max(anchor, at) + 1, mode });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const command = event.ctrlKey || event.metaKey;
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: inSight, PageUp: -inSight };
    const step = { ...steps, Home: -total, End: total }[key];
    if (total === 0) return;
    if (step !== undefined) {
      const at = Math.max(0, Math.min(total - 1, cursor.at + step));
      const shown = Math.min(
        at * rowHeight,
        Math.max(scroll.offset, (at + 1) * rowHeight - height),
      );
      if (element.current) element.current.scrollTop = shown / speed;
      moveTo(at, event, !command);
    } else if (key === " " && cursor.at >= 0) {
      onPick?.({ from: cursor.at, to: cursor.at + 1, mode: "toggle" });
    } else if (key === "a" && command) onPick?.({ from: 0, to: total, mode: "replace" });
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={ref}
      className="kq-text-list"
      role={onPick ? "listbox" : "list"}
      aria-label={props.label}
      aria-multiselectable={onPick && true}
      aria-activedescendant={onPick && cursor.at >= 0 ? `${id}-${cursor.at}` : undefined}
      tabIndex={0}
      onKeyDown={onPick && onKeyDown}
      onScroll={({ currentTarget: { scrollTop: top } }) => setScroll({ top, offset: top * speed })}
    >
      {error && <p className="kq-text-problem">{error}</p>}
      <div role="presentation" style={{ height: tall }}>
        {page?.entries.map((entry, index) => {
          const at = page.start + index;
          return (
            <div
              key={at}
              id={`${id}-${at}`}
              role={onPick ? "option" : "listitem"}
              aria-selected={props.isSelected?.(entry)}
              aria-posinset={at + 1}
              aria-setsize={total}
              data-cursor={at === cursor.at || undefined}
              style={{ top: at * rowHeight - scroll.offset + scroll.top, height: rowHeight }}
              onClick={onPick && ((event) => moveTo(at, event))}
            >
              {props.children(entry)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
