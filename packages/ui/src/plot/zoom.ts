import type { Range } from "../raster/viewport.js";

/** The part of each direction that is shown, where 0 to 1 is all of it, from the bottom left. */
export interface Zoom {
  readonly x: Range;
  readonly y: Range;
}

export const NO_ZOOM: Zoom = { x: [0, 1], y: [0, 1] };

/** Which directions can be zoomed. */
export type ZoomDirections = boolean | "x" | "y";

const [NARROWEST, WIDEST] = [1e-7, 4];

function along(
  zoom: Zoom,
  allowed: ZoomDirections,
  change: (r: Range, axis: 0 | 1) => Range,
): Zoom {
  if (!allowed) return zoom;
  // Some of the data always stays within reach, and a single direction never leaves it.
  const confine = ([low, high]: Range): Range => {
    const span = allowed === true ? high - low : Math.min(1, high - low);
    const [least, most] = allowed === true ? [-span * 0.9, 1 - span * 0.1] : [0, 1 - span];
    const start = Math.max(least, Math.min(most, low));
    return [start, start + span];
  };
  return {
    x: allowed === "y" ? zoom.x : confine(change(zoom.x, 0)),
    y: allowed === "x" ? zoom.y : confine(change(zoom.y, 1)),
  };
}

/** Magnifies around a position, given as shares of the width and the height. */
export function magnify(zoom: Zoom, allowed: ZoomDirections, factor: number, at: Range): Zoom {
  return along(zoom, allowed, ([low, high], axis) => {
    const span = Math.max(NARROWEST, Math.min(WIDEST, (high - low) / factor));
    const start = low + (high - low - span) * at[axis];
    return [start, start + span];
  });
}

/** Moves by shares of what is shown. */
export function pan(zoom: Zoom, allowed: ZoomDirections, by: Range): Zoom {
  return along(zoom, allowed, ([low, high], axis) => {
    const shift = (high - low) * by[axis];
    return [low + shift, high + shift];
  });
}

/** Shows only a part of what is shown. */
export function zoomInto(zoom: Zoom, allowed: ZoomDirections, part: Zoom): Zoom {
  return along(zoom, allowed, ([low, high], axis) => {
    const [from, to] = axis === 0 ? part.x : part.y;
    const start = low + (high - low) * from;
    return [start, start + Math.max(NARROWEST, (high - low) * (to - from))];
  });
}
