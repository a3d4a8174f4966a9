import type { Point } from "@kumquat/core/scheme";

const MARGIN = 8;

/** Moves a fixed element to a point, or as near to it as the screen allows. */
export function placeAt(element: HTMLElement, { x, y }: Point): void {
  const within = (wanted: number, room: number) =>
    `${Math.max(MARGIN, Math.min(wanted, room - MARGIN))}px`;
  element.style.left = within(x, innerWidth - element.offsetWidth);
  element.style.top = within(y, innerHeight - element.offsetHeight);
}
