import type { Point } from "@kumquat/core/scheme";
import type { PointerEvent as ReactPointerEvent } from "react";

/** A handler for `onPointerDown` that follows the drag, and reports how far it has gone. */
export function dragging(onMove: (by: Point) => void, onEnd?: (by: Point) => void) {
  return (start: ReactPointerEvent): void => {
    if (start.button !== 0 || (start.target as Element).closest("button")) return;
    const element = start.currentTarget as HTMLElement;
    const listening = new AbortController();
    let by: Point | undefined;
    function follow({ clientX, clientY }: PointerEvent): void {
      by = { x: clientX - start.clientX, y: clientY - start.clientY };
      onMove(by);
    }
    function end(): void {
      listening.abort();
      if (by) onEnd?.(by);
    }
    start.stopPropagation();
    element.setPointerCapture(start.pointerId);
    element.addEventListener("pointermove", follow, listening);
    element.addEventListener("lostpointercapture", end, listening);
  };
}
