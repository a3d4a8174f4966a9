import { inBlocks } from "./blocks.js";
import { packedAt, type ColorLookup } from "./colors.js";
import { shade } from "./density.js";
import type { Job, Placed } from "./placing.js";
import { scratch } from "./scratch.js";
import type { Look } from "./series.js";
import { stampMaker, type Stamp } from "./stamps.js";

/** Rows of cells that are summed together. So few stay in the processor's cache. */
const STRIP = 16;
/** A cell holds its points' red, green and blue, their count, the last pixel, and the greatest key. */
const CELL = 6;

/** Points by strip, each with its pixel, its colour and, if they differ, the key of its stamp. */
interface Sorted {
  readonly starts: Int32Array;
  readonly pixel: Int32Array;
  readonly color: Int32Array;
  readonly key: Int32Array | undefined;
}

function countBlock(
  pixel: Int32Array,
  stripOf: Int32Array,
  counts: Int32Array,
  start: number,
  end: number,
): void {
  for (let n = start; n < end; n++) counts[stripOf[pixel[n] >>> 16] + 1]++;
}

function moveBlock(
  { index, pixel }: Placed,
  colors: ColorLookup,
  keyOf: Job["keyOf"],
  stripOf: Int32Array,
  next: Int32Array,
  sorted: Sorted,
  start: number,
  end: number,
): void {
  const { pixel: pixels, color, key } = sorted;
  for (let n = start; n < end; n++) {
    const where = pixel[n];
    const to = next[stripOf[where >>> 16]]++;
    pixels[to] = where;
    color[to] = packedAt(colors, index[n]);
    if (key !== undefined && typeof keyOf !== "number") key[to] = keyOf(index[n]);
  }
}

/** A counting sort. */
function byStrip({ colors, keyOf }: Job, placed: Placed, cellOf: Int32Array): Sorted {
  const { length } = placed.index;
  const stripOf = cellOf.map((cell) => cell / STRIP);
  const starts = new Int32Array(stripOf[stripOf.length - 1] + 2);
  inBlocks(length, (start, end) => countBlock(placed.pixel, stripOf, starts, start, end));
  for (let strip = 1; strip < starts.length; strip++) starts[strip] += starts[strip - 1];
  const sorted = {
    starts,
    pixel: scratch("pixel by strip", Int32Array, length),
    color: scratch("color by strip", Int32Array, length),
    key: typeof keyOf === "number" ? undefined : scratch("key by strip", Int32Array, length),
  };
  const next = starts.slice();
  inBlocks(length, (start, end) =>
    moveBlock(placed, colors, keyOf, stripOf, next, sorted, start, end),
  );
  return sorted;
}

function sumStrip(
  cells: Uint32Array,
  { starts, pixel, color, key }: Sorted,
  strip: number,
  cellOf: Int32Array,
): void {
  const across = (cells.length / CELL / STRIP) | 0;
  const first = (strip * STRIP) | 0;
  for (let n = starts[strip], end = starts[strip + 1]; n < end; n++) {
    const own = color[n];
    const where = pixel[n];
    const cell = Math.imul(cellOf[where >>> 16] - first, across) + cellOf[where & 0xffff];
    const at = Math.imul(cell, CELL);
    cells[at] += own & 255;
    cells[at + 1] += (own >> 8) & 255;
    cells[at + 2] += own >> 16;
    cells[at + 3]++;
    cells[at + 4] = where;
    if (key !== undefined && key[n] > cells[at + 5]) cells[at + 5] = key[n];
  }
}

function stampCells(
  sums: Float32Array,
  cells: Uint32Array,
  { image, margin }: Job,
  stamps: Stamp | ((key: number) => Stamp),
): void {
  const { width, height } = image;
  for (let at = 0; at < cells.length; at += CELL) {
    const count = cells[at + 3];
    if (count === 0) continue;
    const { dx, dy, fill } = typeof stamps === "object" ? stamps : stamps(cells[at + 5]);
    // A cell is drawn where its last point is, so that a lone point does not snap to the grid.
    const column = (cells[at + 4] & 0xffff) - margin;
    const row = (cells[at + 4] >>> 16) - margin;
    const red = cells[at];
    const green = cells[at + 1];
    const blue = cells[at + 2];
    for (let k = 0; k < dx.length; k++) {
      const x = column + dx[k];
      const y = row + dy[k];
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const to = (y * width + x) * 4;
      const share = fill[k];
      sums[to] += red * share;
      sums[to + 1] += green * share;
      sums[to + 2] += blue * share;
      sums[to + 3] += count * share;
    }
  }
}

/** Sums points into squares of `cell` pixels, then stamps each once, however many it holds. */
export function aggregate(job: Job, placed: Placed, look: Look, cell: number): void {
  const { image, margin, keyOf } = job;
  const length = Math.max(image.width, image.height) + 2 * margin;
  const cellOf = Int32Array.from({ length }, (_, pixel) => pixel / cell);
  const sorted = byStrip(job, placed, cellOf);
  const cells = new Uint32Array(Math.ceil((image.width + 2 * margin) / cell) * STRIP * CELL);
  const sums = scratch("sums", Float32Array, image.pixels.length).fill(0);
  const stamps = typeof keyOf === "number" ? stampMaker(0)(keyOf) : stampMaker(0);
  for (let strip = 0; strip < sorted.starts.length - 1; strip++) {
    if (sorted.starts[strip] === sorted.starts[strip + 1]) continue;
    sumStrip(cells.fill(0), sorted, strip, cellOf);
    stampCells(sums, cells, job, stamps);
  }
  // Symbols this crowded cannot be hollow, so those fade instead.
  const hollow = look.fill < look.edge / 2;
  const most = hollow ? look.edge * 0.35 : look.edge;
  shade(image, sums, hollow ? most / 2 : look.fill * (look.ink ? 0.9 : 0.6), most);
}
