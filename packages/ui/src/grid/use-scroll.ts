import { useEffect, useLayoutEffect, useRef, useState } from "react";

/** Browsers cap an element's size at about 17 million pixels, and lose precision before that. */
const LARGEST_EXTENT = 8_000_000;
const LINE_HEIGHT = 26;

export interface Scroll {
  /** The first pixel of the content that is in sight. */
  readonly position: number;
  /** The size to give the scrolled element. */
  readonly extent: number;
  moveTo(position: number): void;
  /** Scrolls just far enough to show this stretch. */
  reveal(start: number, end: number): void;
}

/** Scrolling along one axis, through content that may be larger than any element can be. */
export function useScroll(
  element: HTMLElement | null,
  axis: "scrollTop" | "scrollLeft",
  content: number,
  room: number,
): Scroll {
  const [wanted, setWanted] = useState(0);
  const extent = Math.min(content, LARGEST_EXTENT);
  const limit = Math.max(0, content - room);
  const scale = content > extent ? limit / (extent - room) : 1;
  const position = Math.min(wanted, limit);
  /** Where the scroll bar is known to be, to tell the user's scrolling from our own. */
  const bar = useRef({ at: 0, position: 0, scale });

  useLayoutEffect(() => {
    if (!element || (bar.current.position === position && bar.current.scale === scale)) return;
    element[axis] = position / scale;
    bar.current = { at: element[axis], position, scale };
  }, [element, axis, position, scale]);

  useEffect(() => {
    if (!element) return;
    const follow = () => {
      const at = element[axis];
      if (at === bar.current.at) return;
      const atEnd = at >= limit / scale - 1;
      bar.current = { at, position: atEnd ? limit : Math.max(0, at * scale), scale };
      setWanted(bar.current.position);
    };
    // One pixel of a scaled bar is many rows, so the wheel moves the content directly.
    const wheel = (event: WheelEvent) => {
      const [along, across] =
        axis === "scrollTop" ? [event.deltaY, event.deltaX] : [event.deltaX, event.deltaY];
      if (event.ctrlKey || event.shiftKey || Math.abs(along) <= Math.abs(across)) return;
      event.preventDefault();
      const step = along * [1, LINE_HEIGHT, room][event.deltaMode];
      setWanted((old) => Math.max(0, Math.min(limit, Math.min(old, limit) + step)));
    };
    element.addEventListener("scroll", follow);
    if (scale > 1) element.addEventListener("wheel", wheel, { passive: false });
    return () => {
      element.removeEventListener("scroll", follow);
      element.removeEventListener("wheel", wheel);
    };
  }, [element, axis, limit, room, scale]);

  const moveTo = (target: number) => setWanted(Math.max(0, Math.min(limit, target)));
  const reveal = (start: number, end: number) =>
    moveTo(Math.min(start, Math.max(position, end - room)));
  return { position, extent, moveTo, reveal };
}
