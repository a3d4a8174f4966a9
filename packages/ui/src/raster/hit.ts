import { countOf, sizeAt, type PointSeries } from "./series.js";
import { inPolygon, type Polygon } from "./shapes.js";
import { ordered, projections, type Range, type Viewport } from "./viewport.js";

/** How what a gesture picks combines with what was picked before. */
export type GestureMode = "replace" | "add" | "remove" | "toggle";

/** A click, a rectangle or a lasso, in data coordinates, as JSON that a query can take. */
export interface Gesture {
  readonly kind: "click" | "rectangle" | "lasso";
  readonly mode: GestureMode;
  /** The least and the greatest value that it covers. For a click, the two are equal. */
  readonly x: Range;
  readonly y: Range;
  /** The path of the pointer: one point for a click, two corners for a rectangle. */
  readonly path: readonly (readonly [x: number, y: number])[];
  readonly viewport: Viewport;
}

/** A box in data coordinates. */
export interface Rect {
  readonly x: Range;
  readonly y: Range;
}

/** How many pixels from a symbol still count as on it. */
const SLACK = 5;

/** The index of the point under a position, or close to it on the screen; -1 if there is none. */
export function nearestPoint(
  series: PointSeries,
  at: { readonly x: number; readonly y: number },
  viewport: Viewport,
): number {
  const [toX, toY] = projections(viewport);
  const [left, top] = [toX(at.x), toY(at.y)];
  let [nearest, least] = [-1, Infinity];
  for (let i = 0, count = countOf(series); i < count; i++) {
    const squared = (toX(series.x[i]) - left) ** 2 + (toY(series.y[i]) - top) ** 2;
    if (squared <= least && squared <= (sizeAt(series, i) / 2 + SLACK) ** 2) {
      nearest = i;
      least = squared;
    }
  }
  return nearest;
}

/** The index of the first point with exactly these coordinates; -1 if there is none. */
export function pointAt(series: PointSeries, x: number, y: number): number {
  for (let i = 0, count = countOf(series); i < count; i++) {
    if (series.x[i] === x && series.y[i] === y) return i;
  }
  return -1;
}

/** A gesture's path in pixels. */
function pathOnScreen({ path, viewport }: Gesture): Polygon {
  const [toX, toY] = projections(viewport);
  return path.map(([x, y]) => [toX(x), toY(y)]);
}

/** The same gesture, in the coordinates of another pair of axes. */
function onAxes(gesture: Gesture, viewport: Viewport): Gesture {
  const [toX, toY] = projections(viewport);
  const [fromX, fromY] = projections(gesture.viewport);
  const convertX = (x: number) => toX.invert(fromX(x));
  const convertY = (y: number) => toY.invert(fromY(y));
  return {
    ...gesture,
    viewport,
    x: ordered([convertX(gesture.x[0]), convertX(gesture.x[1])]),
    y: ordered([convertY(gesture.y[0]), convertY(gesture.y[1])]),
    path: gesture.path.map(([x, y]) => [convertX(x), convertY(y)]),
  };
}

/** Tests pixels against a long outline, looking only at the edges that cross the pixel's row. */
function lassoTest(outline: Polygon): (x: number, y: number) => boolean {
  const top = Math.min(...outline.map(([, y]) => y));
  const bottom = Math.max(...outline.map(([, y]) => y));
  const rowOf = (y: number) => Math.floor(((y - top) / (bottom - top || 1)) * 255);
  const rows = Array.from({ length: 256 }, (): number[] => []);
  outline.forEach((a, index) => {
    const b = outline[(index + 1) % outline.length];
    const [first, last] = ordered([rowOf(a[1]), rowOf(b[1])]);
    for (let row = first; row <= last; row++) rows[row].push(a[0], a[1], b[0], b[1]);
  });
  return (x, y) => {
    if (!(y >= top && y <= bottom)) return false;
    const edges = rows[rowOf(y)];
    let inside = false;
    for (let e = 0; e < edges.length; e += 4) {
      if (edges[e + 1] > y === edges[e + 3] > y) continue;
      const share = (y - edges[e + 1]) / (edges[e + 3] - edges[e + 1]);
      if (x < edges[e] + share * (edges[e + 2] - edges[e])) inside = !inside;
    }
    return inside;
  };
}

/**
 * The indices of the points that a gesture picks, judged by their values and not by pixels. A click
 * picks the nearest point and all that lie exactly under it. For a series on extra axes, give their
 * viewport.
 */
export function pointsIn(series: PointSeries, given: Gesture, viewport?: Viewport): Int32Array {
  const gesture = viewport ? onAxes(given, viewport) : given;
  const { x, y } = series;
  let [[left, right], [bottom, top]] = [gesture.x, gesture.y];
  if (gesture.kind === "click") {
    const nearest = nearestPoint(series, { x: left, y: bottom }, gesture.viewport);
    if (nearest < 0) return new Int32Array(0);
    [left, right, bottom, top] = [x[nearest], x[nearest], y[nearest], y[nearest]];
  }
  const [toX, toY] = projections(gesture.viewport);
  const inLasso = gesture.kind === "lasso" ? lassoTest(pathOnScreen(gesture)) : undefined;
  const found = new Int32Array(countOf(series));
  let count = 0;
  for (let i = 0; i < found.length; i++) {
    if (!(x[i] >= left && x[i] <= right && y[i] >= bottom && y[i] <= top)) continue;
    if (!inLasso || inLasso(toX(x[i]), toY(y[i]))) found[count++] = i;
  }
  return found.slice(0, count);
}

/** The indices of the boxes that a gesture touches. */
export function rectsIn(rects: readonly Rect[], gesture: Gesture): number[] {
  const meet = ([a, b]: Range, [low, high]: Range) => a <= high && b >= low;
  const { kind, path } = gesture;
  const touches = (rect: Rect) => {
    const [x, y] = [ordered(rect.x), ordered(rect.y)];
    if (!meet(x, gesture.x) || !meet(y, gesture.y)) return false;
    if (kind !== "lasso" || inPolygon(path, x[0], y[0])) return true;
    return path.some((from, index) => crosses(from, path[(index + 1) % path.length], x, y));
  };
  return rects.flatMap((rect, index) => (touches(rect) ? [index] : []));
}

/** A test of whether a rectangle or a lasso touches the straight line between two positions. */
export function segmentTest(gesture: Gesture): (from: Range, to: Range) => boolean {
  const [toX, toY] = projections(gesture.viewport);
  const across = ordered([toX(gesture.x[0]), toX(gesture.x[1])]);
  const down = ordered([toY(gesture.y[0]), toY(gesture.y[1])]);
  const outline = gesture.kind === "lasso" ? pathOnScreen(gesture) : undefined;
  const sideOf = (a: Range, b: Range, c: Range) =>
    Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  return (from, to) => {
    const a: Range = [toX(from[0]), toY(from[1])];
    const b: Range = [toX(to[0]), toY(to[1])];
    if (!crosses(a, b, across, down)) return false;
    if (!outline) return true;
    const cuts = outline.some((c, index) => {
      const d = outline[(index + 1) % outline.length];
      return sideOf(a, b, c) !== sideOf(a, b, d) && sideOf(c, d, a) !== sideOf(c, d, b);
    });
    return cuts || inPolygon(outline, a[0], a[1]);
  };
}

/** Does the line from `a` to `b` touch a box? */
function crosses(a: Range, b: Range, x: Range, y: Range): boolean {
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    const [low, high] = axis === 0 ? x : y;
    const run = b[axis] - a[axis];
    if (run === 0 && (a[axis] < low || a[axis] > high)) return false;
    if (run === 0) continue;
    const [first, second] = [(low - a[axis]) / run, (high - a[axis]) / run];
    enter = Math.max(enter, Math.min(first, second));
    leave = Math.min(leave, Math.max(first, second));
  }
  return enter <= leave;
}

/** What is picked after a gesture. It suits indices, names and any other keys. */
export function applyMode<T>(before: Iterable<T>, picked: Iterable<T>, mode: GestureMode): T[] {
  const after = new Set(mode === "replace" ? [] : before);
  for (const key of new Set(picked)) {
    if (mode === "remove" || (mode === "toggle" && after.has(key))) after.delete(key);
    else after.add(key);
  }
  return [...after];
}
