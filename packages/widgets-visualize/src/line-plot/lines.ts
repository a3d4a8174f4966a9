import { rowsWhere } from "@kumquat/table";
import { projections, segmentTest, type Gesture, type Viewport } from "@kumquat/ui/raster";
import { scaled, type Scale } from "../statistics/scaling.js";

/** A line for each row, through its value in each column. Column `n` is at x = `n`. */
export interface Lines {
  readonly columns: readonly Float64Array[];
  readonly scales: readonly Scale[];
}

/** How many pixels from a line still count as on it. */
const SLACK = 5;

/**
 * Visits the pieces that begin at a column, with their heights at both ends. A value between two
 * gaps is a piece of no length, which `run` tells: it is 0 for those, and 1 for the others.
 */
export function eachPiece(
  { columns, scales }: Lines,
  column: number,
  visit: (row: number, from: number, to: number, run: number) => void,
): void {
  const [before, own, after] = [-1, 0, 1].map(
    (step) => columns[column + step] as Float64Array | undefined,
  );
  const [scale, nextScale] = [scales[column], scales[column + 1]];
  for (let row = 0; own && row < own.length; row++) {
    if (!Number.isFinite(own[row])) continue;
    const from = scaled(own[row], scale);
    if (after && Number.isFinite(after[row])) visit(row, from, scaled(after[row], nextScale), 1);
    else if (!before || !Number.isFinite(before[row])) visit(row, from, from, 0);
  }
}

/** The columns at which the pieces begin that reach between two values of x. */
export function columnsBetween({ columns }: Lines, left: number, right: number): number[] {
  return columns.map((_, column) => column).filter((at) => at + 1 >= left && at <= right);
}

/** The row whose line is under a position, or close to it on the screen; -1 if there is none. */
export function nearestLine(lines: Lines, x: number, y: number, viewport: Viewport): number {
  const [toX, toY] = projections(viewport);
  const [pitch, top] = [toX(1) - toX(0), toY(y)];
  let [nearest, least] = [-1, SLACK ** 2];
  for (const column of columnsBetween(lines, x - SLACK / pitch, x + SLACK / pitch)) {
    const right = (x - column) * pitch;
    eachPiece(lines, column, (row, from, to, run) => {
      const down = top - toY(from);
      const [across, fall] = [run * pitch, toY(to) - toY(from)];
      const along = (right * across + down * fall) / (across * across + fall * fall) || 0;
      const share = Math.max(0, Math.min(1, along));
      const squared = (right - share * across) ** 2 + (down - share * fall) ** 2;
      if (squared <= least) [nearest, least] = [row, squared];
    });
  }
  return nearest;
}

/** The rows whose lines a gesture touches. A click takes the nearest, and all that are the same. */
export function linesIn(lines: Lines, gesture: Gesture): ArrayLike<number> {
  const { columns } = lines;
  const { kind, x, y, viewport } = gesture;
  if (kind === "click") {
    const nearest = nearestLine(lines, x[0], y[0], viewport);
    const same = (row: number) =>
      columns.every((values) => Object.is(values[row], values[nearest]));
    return nearest < 0 ? [] : rowsWhere(columns[0].length, same);
  }
  const touches = segmentTest(gesture);
  const hit = new Uint8Array(columns[0].length);
  for (const column of columnsBetween(lines, x[0], x[1])) {
    eachPiece(lines, column, (row, from, to, run) => {
      if (hit[row] || Math.max(from, to) < y[0] || Math.min(from, to) > y[1]) return;
      if (touches([column, from], [column + run, to])) hit[row] = 1;
    });
  }
  return rowsWhere(hit.length, (row) => hit[row]);
}
