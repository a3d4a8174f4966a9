import { inBlocks } from "./blocks.js";
import type { RasterImage } from "./series.js";

/** Lays the colour that four sums stand for over the pixel at the same offset. */
function blend({ pixels }: RasterImage, sums: Float32Array, at: number, alpha: number): void {
  const below = pixels[at + 3] * (1 / 255) * (1 - alpha);
  const share = below === 0 ? 1 : alpha / (alpha + below);
  const own = share / sums[at + 3];
  pixels[at] = sums[at] * own + pixels[at] * (1 - share) + 0.49;
  pixels[at + 1] = sums[at + 1] * own + pixels[at + 1] * (1 - share) + 0.49;
  pixels[at + 2] = sums[at + 2] * own + pixels[at + 2] * (1 - share) + 0.49;
  pixels[at + 3] = (alpha + below) * 255 + 0.49;
}

function heaviestIn(sums: Float32Array, heaviest: number, start: number, end: number): number {
  for (let at = start + 3; at < end; at += 4) if (sums[at] > heaviest) heaviest = sums[at];
  return heaviest;
}

function shadeBlock(
  image: RasterImage,
  sums: Float32Array,
  least: number,
  gain: number,
  start: number,
  end: number,
): void {
  for (let at = start; at < end; at += 4) {
    const weight = sums[at + 3];
    if (weight === 0) continue;
    const alpha = weight <= 1 ? least * weight : least + gain * Math.log(weight);
    if (alpha > 0) blend(image, sums, at, alpha);
  }
}

/**
 * Lays sums over an image, four for each pixel: red, green and blue, each times its weight, and the
 * weight. A pixel gets the mean colour of all that fell on it, so no category hides another by being
 * drawn last. Its opacity grows with the logarithm of the weight, from `least` for a single mark to
 * `most` for the densest pixel, so both outliers and the shape of a crowd show.
 */
export function shade(image: RasterImage, sums: Float32Array, least: number, most: number): void {
  let heaviest = 2;
  inBlocks(sums.length, (start, end) => (heaviest = heaviestIn(sums, heaviest, start, end)));
  const gain = (most - least) / Math.log(heaviest);
  inBlocks(sums.length, (start, end) => shadeBlock(image, sums, least, gain, start, end));
}
