import { distanceBetween, type Distances } from "@kumquat/learn";
import { paletteColors } from "@kumquat/ui/raster";
import type { PaletteName, Range, RasterImage, Viewport } from "@kumquat/ui/raster";

/** How distances become colours. */
export interface Ramp {
  readonly palette: PaletteName;
  readonly range: Range;
}

const LONGEST_SIDE = 3000;
/** Where a pixel covers several cells, it shows the mean of up to this many in each direction. */
const MOST_SAMPLES = 2;
const FADED = 80;

/** The items that each pixel along one side shows, `samples` at a time. -1 is outside the map. */
function sampleItems(order: Int32Array, [from, to]: Range, pixels: number) {
  const samples = Math.min(MOST_SAMPLES, Math.ceil(Math.abs(to - from) / pixels)) || 1;
  const items = Int32Array.from({ length: pixels * samples }, (_, at) => {
    return order[Math.round(from + ((at + 0.5) / (pixels * samples)) * (to - from))] ?? -1;
  });
  return { items, samples };
}

/** The part of the matrix that is in sight. Cell (i, j) is centred on those coordinates. */
export function paint(
  distances: Distances,
  order: Int32Array,
  selected: Uint8Array,
  { palette, range: [low, high] }: Ramp,
  viewport: Viewport,
): RasterImage {
  const [width, height] = [viewport.width, viewport.height].map((side) =>
    Math.max(1, Math.min(LONGEST_SIDE, Math.round(side * (viewport.scale ?? 1)))),
  );
  const across = sampleItems(order, viewport.x, width);
  const down = sampleItems(order, [viewport.y[1], viewport.y[0]], height);
  const colors = Int32Array.from(paletteColors(palette), (hex) => parseInt(hex.slice(1), 16));
  const [last, fades] = [colors.length - 1, selected.includes(1)];
  const pixels = new Uint8Array(4 * width * height);

  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      let sum = 0;
      let count = 0;
      let chosen = 0;
      for (let i = y * down.samples; i < (y + 1) * down.samples; i++) {
        for (let j = x * across.samples; j < (x + 1) * across.samples; j++) {
          const row = down.items[i];
          const column = across.items[j];
          if (row < 0 || column < 0) continue;
          sum += distanceBetween(distances, row, column);
          chosen |= selected[row] & selected[column];
          count++;
        }
      }
      if (count === 0) continue;
      const share = (sum / count - low) / (high - low) || 0;
      const color = colors[Math.round(last * Math.min(1, Math.max(0, share)))];
      pixels[at] = color >> 16;
      pixels[at + 1] = color >> 8;
      pixels[at + 2] = color;
      pixels[at + 3] = fades && !chosen ? FADED : 255;
    }
  }
  return { width, height, pixels };
}
