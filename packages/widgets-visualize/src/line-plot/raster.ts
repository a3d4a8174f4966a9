import { blankImage, packedColors, projections } from "@kumquat/ui/raster";
import type { Colors, Range, RasterImage, Viewport } from "@kumquat/ui/raster";
import { layerOf, strengthsOf, type Flags } from "../drawing/emphasis.js";
import { Spans } from "../drawing/spans.js";
import { columnsBetween, eachPiece, type Lines } from "./lines.js";

/** Up to this many columns of pixels in all, each line is drawn by itself. */
const EXACT_BUDGET = 4_000_000;
/** Beyond that, pieces whose ends are in the same two of these bands are drawn as one. */
const BANDS = 128;

export interface LineLook extends Flags {
  readonly colors?: Colors;
  /** The least and the greatest height of any line. */
  readonly extent: Range;
  /** Leaves out the lines that are neither selected nor marked. */
  readonly onlyChosen: boolean;
}

/** Pieces that run alike, summed: their count, their two heights, and red, green and blue. */
class Bundles {
  private readonly sums = new Float64Array(BANDS * BANDS * 6);
  private readonly used: number[] = [];
  private readonly perUnit: number;

  constructor(private readonly extent: Range) {
    this.perUnit = (BANDS - 0.001) / (extent[1] / 2 - extent[0] / 2 || 1);
  }

  add(from: number, to: number, color: number): void {
    const { sums, perUnit } = this;
    const low = this.extent[0] / 2;
    const at = ((((from / 2 - low) * perUnit) | 0) * BANDS + (((to / 2 - low) * perUnit) | 0)) * 6;
    if (sums[at]++ === 0) this.used.push(at);
    sums[at + 1] += from;
    sums[at + 2] += to;
    sums[at + 3] += color & 255;
    sums[at + 4] += (color >> 8) & 255;
    sums[at + 5] += color >> 16;
  }

  drain(draw: (from: number, to: number, color: number, count: number) => void): void {
    for (const at of this.used.splice(0)) {
      const mean = (part: number) => this.sums[at + part] / this.sums[at];
      draw(mean(1), mean(2), mean(3) | (mean(4) << 8) | (mean(5) << 16), this.sums[at]);
      this.sums.fill(0, at, at + 6);
    }
  }
}

/** Draws any number of lines. A pixel has their mean colour, and is the stronger the more cross it. */
export function rasterizeLines(lines: Lines, look: LineLook, viewport: Viewport): RasterImage {
  const { image, scale } = blankImage(viewport);
  const [toX, toY] = projections({ ...viewport, width: image.width, height: image.height });
  const [spans, bundles, colorOf] = [
    new Spans(image),
    new Bundles(look.extent),
    packedColors(look.colors),
  ];
  const inSight = columnsBetween(lines, viewport.x[0], viewport.x[1]);
  const [bottom, top] = viewport.y;
  const bandHeight = (toY(look.extent[0]) - toY(look.extent[1])) / BANDS;

  /** A bundle is as thick as its band, so that bundles side by side leave no stripes. */
  function stroke(
    left: number,
    right: number,
    from: number,
    to: number,
    color: number,
    count: number,
  ) {
    const [start, slope] = [toY(from), (toY(to) - toY(from)) / (right - left)];
    const thickness =
      count > 1 ? Math.max(scale, bandHeight) : right - left <= 3 * scale ? 2 * scale : scale;
    const reach = (Math.abs(slope) * Math.min(1, right - left) + thickness) / 2;
    const weight = (count * scale * Math.hypot(1, slope * Math.min(1, right - left))) / (2 * reach);
    const first = Math.round(left);
    const end = Math.min(image.width, Math.max(first + 1, Math.round(right)));
    for (let column = Math.max(0, first); column < end; column++) {
      const middle = start + slope * (right - left < 1 ? (right - left) / 2 : column + 0.5 - left);
      spans.add(column, middle - reach, middle + reach, color, weight);
    }
  }

  const sizes = [0, 0, 0];
  for (let row = 0; row < lines.columns[0].length; row++) sizes[layerOf(look, row)]++;
  strengthsOf(look).forEach((strength, layer) => {
    if (sizes[layer] === 0 || (layer === 0 && look.onlyChosen)) return;
    const exact = sizes[layer] * Math.max(viewport.width, inSight.length) <= EXACT_BUDGET;
    const alone = sizes[layer] === lines.columns[0].length;
    for (const column of inSight) {
      const [left, right] = [toX(column), toX(column + 1)];
      eachPiece(lines, column, (row, from, to, run) => {
        if (Math.max(from, to) < bottom || Math.min(from, to) > top) return;
        if (!alone && layerOf(look, row) !== layer) return;
        if (run === 0) stroke(left - 1.5 * scale, left + 1.5 * scale, from, to, colorOf(row), 1);
        else if (exact) stroke(left, right, from, to, colorOf(row), 1);
        else bundles.add(from, to, colorOf(row));
      });
      bundles.drain((from, to, color, count) => stroke(left, right, from, to, color, count));
    }
    spans.flush((layer > 0 && sizes[layer] < 200 ? 0.9 : 0.25) * strength, 0.9 * strength);
  });
  return image;
}
