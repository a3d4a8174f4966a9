import type { Point } from "@kumquat/core/scheme";
import type { ReactFlowInstance } from "@xyflow/react";
import { app } from "../session/store.js";
import { nodeNear } from "./geometry.js";

const STEP = { x: 180, y: 120 };
export const FIT = { maxZoom: 1, padding: { x: "90px", y: "70px" } } as const;

/** The part of the canvas that is on screen. */
export const viewport = {
  /** Set while the editor is on the page. */
  flow: undefined as ReactFlowInstance | undefined,

  /** The place of the area that the editor and the windows share, on the screen. */
  stage: (): DOMRect =>
    (document.querySelector(".app-stage") ?? document.body).getBoundingClientRect(),
  toCanvas: (point: Point): Point => viewport.flow?.screenToFlowPosition(point) ?? point,
  toScreen: (point: Point): Point => viewport.flow?.flowToScreenPosition(point) ?? point,

  /** Room for a new node: to the right of the selected one, or else in view on the left. */
  freePlace(): Point {
    const { scheme, selection } = app();
    const { left, top, height } = viewport.stage();
    const last = scheme.nodes.findLast(({ id }) => selection.has(id))?.position;
    const start = last
      ? { x: last.x + STEP.x, y: last.y }
      : viewport.toCanvas({ x: left + 130, y: top + height / 3 });
    const place = { x: Math.round(start.x), y: Math.round(start.y) };
    while (nodeNear(scheme, place, 90)) place.y += STEP.y;
    return place;
  },

  /** Scrolls no further than needed to show a point. */
  reveal(point: Point): void {
    const [{ flow }, { x, y }, { left, right, top, bottom }] = [
      viewport,
      viewport.toScreen(point),
      viewport.stage(),
    ];
    const overshoot = (at: number, low: number, high: number) =>
      at - Math.max(low + 70, Math.min(at, high - 70));
    const now = flow?.getViewport();
    if (now)
      void flow?.setViewport({
        ...now,
        x: now.x - overshoot(x, left, right),
        y: now.y - overshoot(y, top, bottom),
      });
  },
};
