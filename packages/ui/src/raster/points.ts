import { pack, packedColors } from "./colors.js";
import { shade } from "./density.js";
import { blankImage, countOf, looksOf, shapeAt, sizeAt, stateAt } from "./series.js";
import type { Look, PointSeries, RasterImage } from "./series.js";
import { REACH } from "./shapes.js";
import { blend, stampKey, stampMaker } from "./stamps.js";
import { extentOf, projections, type Viewport } from "./viewport.js";

/** Up to this many CSS pixels of symbols, each point is painted by itself. */
const PAINT_BUDGET = 1_500_000;

/** The points in sight, with the pixel of each. */
interface Placed {
  readonly count: number;
  readonly index: Int32Array;
  readonly column: Int16Array;
  readonly row: Int16Array;
  /** How many points are in each state. */
  readonly states: Int32Array;
  /** How far outside the image a point can be. */
  readonly margin: number;
}

interface Job {
  readonly image: RasterImage;
  readonly scale: number;
  readonly series: PointSeries;
  readonly placed: Placed;
  readonly colorOf: (index: number) => number;
  readonly keyOf: (index: number) => number;
}

function place(
  series: PointSeries,
  viewport: Viewport,
  image: RasterImage,
  margin: number,
): Placed {
  const { x, y } = series;
  const { width, height } = image;
  const [toX, toY] = projections({ ...viewport, width, height });
  const total = countOf(series);
  const index = new Int32Array(total);
  const [column, row] = [new Int16Array(total), new Int16Array(total)];
  const states = new Int32Array(4);
  let count = 0;
  for (let i = 0; i < total; i++) {
    const left = toX(x[i]);
    if (!(left >= -margin && left < width + margin)) continue;
    const top = toY(y[i]);
    if (!(top >= -margin && top < height + margin)) continue;
    index[count] = i;
    column[count] = Math.floor(left);
    row[count++] = Math.floor(top);
    states[stateAt(series, i)]++;
  }
  return { count, index, column, row, states, margin };
}

/** Paints the points of one state in turn, as SVG would. */
function paint(job: Job, state: number, look: Look, ink: number): void {
  const { series, placed, colorOf, keyOf } = job;
  const { width, height, pixels } = job.image;
  const stampOf = stampMaker(job.scale);
  for (let n = 0; n < placed.count; n++) {
    const i = placed.index[n];
    if (stateAt(series, i) !== state) continue;
    const color = colorOf(i);
    const { dx, dy, fill, edge } = stampOf(keyOf(i));
    for (let k = 0; k < dx.length; k++) {
      const x = placed.column[n] + dx[k];
      const y = placed.row[n] + dy[k];
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const at = (y * width + x) * 4;
      const own = fill[k] * look.fill + (look.ink ? 0 : edge[k] * look.edge);
      if (own > 0) blend(pixels, at, color, own);
      if (look.ink && edge[k] > 0) blend(pixels, at, ink, edge[k] * look.edge);
    }
  }
}

/** Sums the points of one state into cells, then stamps each cell once, however many it holds. */
function aggregate(job: Job, state: number, look: Look, cell: number): void {
  const { series, placed, colorOf, keyOf } = job;
  const { width, height } = job.image;
  const { margin } = placed;
  const across = Math.ceil((width + 2 * margin) / cell);
  const keys = new Uint16Array(across * Math.ceil((height + 2 * margin) / cell));
  const cells = new Float32Array(keys.length * 4);
  // A cell is drawn where its last point is, so that a lone point does not snap to the grid.
  const last = new Int32Array(keys.length);
  for (let n = 0; n < placed.count; n++) {
    const i = placed.index[n];
    if (stateAt(series, i) !== state) continue;
    const at =
      (((placed.row[n] + margin) / cell) | 0) * across + (((placed.column[n] + margin) / cell) | 0);
    const color = colorOf(i);
    const key = keyOf(i);
    cells[at * 4] += color & 255;
    cells[at * 4 + 1] += (color >> 8) & 255;
    cells[at * 4 + 2] += color >> 16;
    cells[at * 4 + 3]++;
    if (key > keys[at]) keys[at] = key;
    if (cell > 1) last[at] = n;
  }
  const sums = new Float32Array(width * height * 4);
  const stampOf = stampMaker(0);
  for (let at = 0; at < keys.length; at++) {
    if (keys[at] === 0) continue;
    const { dx, dy, fill } = stampOf(keys[at]);
    const column = cell > 1 ? placed.column[last[at]] : (at % across) - margin;
    const row = cell > 1 ? placed.row[last[at]] : ((at / across) | 0) - margin;
    for (let k = 0; k < dx.length; k++) {
      const x = column + dx[k];
      const y = row + dy[k];
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const to = (y * width + x) * 4;
      sums[to] += cells[at * 4] * fill[k];
      sums[to + 1] += cells[at * 4 + 1] * fill[k];
      sums[to + 2] += cells[at * 4 + 2] * fill[k];
      sums[to + 3] += cells[at * 4 + 3] * fill[k];
    }
  }
  // Symbols this crowded cannot be hollow, so those fade instead.
  const hollow = look.fill < look.edge / 2;
  const most = hollow ? look.edge * 0.35 : look.edge;
  shade(job.image, sums, hollow ? most / 2 : look.fill * (look.ink ? 0.9 : 0.6), most);
}

/**
 * Draws any number of points on a transparent image that covers the viewport. A crowd is summed by
 * pixel, in smaller symbols; zooming in brings back the symbols at their full size.
 */
export function rasterizePoints(series: PointSeries, viewport: Viewport): RasterImage {
  const { image, scale } = blankImage(viewport);
  const { size, shape } = series;
  const largest = Math.min(
    100,
    typeof size === "object" ? (extentOf(size)?.[1] ?? 7) : sizeAt(series, 0),
  );
  const placed = place(series, viewport, image, Math.ceil((largest * REACH * scale) / 2) + 1);
  const shrink = Math.max(0.3, Math.min(1, (10_000 / placed.count) ** 0.3));
  const keyAt = (i: number) => stampKey(shapeAt(series, i), sizeAt(series, i) * scale * shrink);
  const onlyKey = keyAt(0);
  const keyOf = typeof size === "object" || typeof shape === "object" ? keyAt : () => onlyKey;
  const job = { image, scale, series, placed, colorOf: packedColors(series.color), keyOf };
  const diameter = largest * shrink;
  const ink = pack(viewport.dark ? "#ececee" : "#1f2023");
  looksOf(series).forEach((look, state) => {
    const count = placed.states[state];
    if (count === 0) return;
    const few = (look.ink ? count * 10 : placed.count) * (diameter + 1) ** 2 <= PAINT_BUDGET;
    if (few) paint(job, state, look, ink);
    else aggregate(job, state, look, Math.max(1, Math.floor((diameter * scale) / 2.5)));
  });
  return image;
}
