import { blankImage, packedColors } from "@kumquat/ui/raster";
import type { Range, RasterImage, Viewport } from "@kumquat/ui/raster";
import { scaled } from "../statistics/scaling.js";
import type { Layout } from "./layout.js";

/** How values become colours: the palette is stretched over the range. */
export interface Ramp {
  readonly palette: readonly string[];
  readonly range: Range;
}

/** The cells from `first` up to `end`, and the pixels that they cover together. */
export interface Slice {
  readonly first: number;
  readonly end: number;
  readonly pixel: number;
  pixels: number;
}

/** Shares the cells in sight among pixels, so that each of them counts in exactly one slice. */
export function slicesOf([from, to]: Range, pixels: number, cells: number): Slice[] {
  const step = (to - from) / pixels;
  const slices: Slice[] = [];
  for (let pixel = 0; pixel < pixels; pixel++) {
    const at = (offset: number) => Math.floor(from + (pixel + offset) * step + 0.5);
    const [start, stop] = step > 1 ? [at(0), at(1)] : [at(0.5), at(0.5) + 1];
    const [first, end] = [Math.max(0, start), Math.min(cells, stop)];
    const last = slices.at(-1);
    if (last?.first === first && first < end) last.pixels++;
    else if (first < end) slices.push({ first, end, pixel, pixels: 1 });
  }
  return slices;
}

/** The mean of the finite values in each pair of slices, by row; NaN where there is none. */
function meansOf({ columns, scales, order }: Layout, down: Slice[], across: Slice[]): Float64Array {
  const means = new Float64Array(down.length * across.length);
  // Reading the bands in their own order, and not in the picture's, keeps to the processor's cache.
  const sliceOf = new Int32Array(order.length).fill(-1);
  let [lowest, highest] = [order.length, -1];
  down.forEach(({ first, end }, slice) => {
    for (let place = first; place < end; place++) {
      sliceOf[order[place]] = slice;
      lowest = Math.min(lowest, order[place]);
      highest = Math.max(highest, order[place]);
    }
  });
  const [sums, counts] = [new Float64Array(down.length), new Float64Array(down.length)];
  across.forEach(({ first, end }, index) => {
    for (let column = first; column < end; column++) {
      const [values, scale] = [columns[column], scales[column]];
      for (let band = lowest; band <= highest; band++) {
        const slice = sliceOf[band];
        if (slice < 0 || !Number.isFinite(values[band])) continue;
        sums[slice] += scaled(values[band], scale);
        counts[slice]++;
      }
    }
    sums.forEach((sum, slice) => (means[slice * across.length + index] = sum / counts[slice]));
    sums.fill(0);
    counts.fill(0);
  });
  return means;
}

/** A pixel that covers several cells has the colour of their mean. One with no value stays clear. */
export function rasterizeCells(
  layout: Layout,
  { palette, range }: Ramp,
  viewport: Viewport,
): RasterImage {
  const { image } = blankImage(viewport);
  const { width, height } = image;
  // The first band is at the top.
  const down = slicesOf([viewport.y[1], viewport.y[0]], height, layout.order.length);
  const across = slicesOf(viewport.x, width, layout.columns.length);
  const means = meansOf(layout, down, across);
  const colorOf = packedColors(palette);
  const colors = Uint32Array.from(palette, (_, index) => colorOf(index) | 0xff000000);
  const pixels = new Uint32Array(image.pixels.buffer);
  const span = range[1] / 2 - range[0] / 2;
  down.forEach((band, row) => {
    const start = band.pixel * width;
    across.forEach(({ pixel, pixels: length }, column) => {
      const mean = means[row * across.length + column];
      if (Number.isNaN(mean)) return;
      const share = span > 0 ? Math.max(0, Math.min(1, (mean / 2 - range[0] / 2) / span)) : 0.5;
      pixels.fill(
        colors[Math.round(share * (colors.length - 1))],
        start + pixel,
        start + pixel + length,
      );
    });
    for (let copy = 1; copy < band.pixels; copy++)
      pixels.copyWithin(start + copy * width, start, start + width);
  });
  return image;
}
