/** Two values of an axis. */
export type Range = readonly [number, number];

/** What a plot shows, as JSON that a query can take. */
export interface Viewport {
  /** The values at the left and the right edge. */
  readonly x: Range;
  /** The values at the bottom and the top edge. */
  readonly y: Range;
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** Image pixels for each CSS pixel. The default is 1. */
  readonly scale?: number;
  readonly logX?: boolean;
  readonly logY?: boolean;
  /** Is the background dark? */
  readonly dark?: boolean;
}

/** Maps values to pixels, and back. */
export interface Projection {
  (value: number): number;
  invert(pixel: number): number;
}

export function project([from, to]: Range, [start, end]: Range, log = false): Projection {
  // Halving keeps the widest ranges of doubles from overflowing.
  const warp = log ? Math.log : (value: number) => value / 2;
  const unwarp = log ? Math.exp : (value: number) => value * 2;
  const origin = warp(from);
  const span = warp(to) - origin;
  const forward = (value: number) => start + ((warp(value) - origin) / span) * (end - start);
  const invert = (pixel: number) => unwarp(origin + ((pixel - start) / (end - start)) * span);
  return Object.assign(forward, { invert });
}

/** From data to pixels, counted from the top left corner of the viewport. */
export function projections(viewport: Viewport, scale = 1): [x: Projection, y: Projection] {
  return [
    project(viewport.x, [0, viewport.width * scale], viewport.logX),
    project(viewport.y, [viewport.height * scale, 0], viewport.logY),
  ];
}

/** The least and the greatest finite value, if there is one. */
export function extentOf(values: ArrayLike<number>, above = -Infinity): Range | undefined {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value > above && value < Infinity)) continue;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return least <= most ? [least, most] : undefined;
}

export const ordered = ([a, b]: Range): Range => (a <= b ? [a, b] : [b, a]);
