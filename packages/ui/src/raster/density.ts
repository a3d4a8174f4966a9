import type { RasterImage } from "./series.js";
import { blend } from "./stamps.js";

/**
 * Lays sums over an image, four for each pixel: red, green and blue, each times its weight, and the
 * weight. A pixel gets the mean colour of all that fell on it, so no category hides another by being
 * drawn last. Its opacity grows with the logarithm of the weight, from `least` for a single mark to
 * `most` for the densest pixel, so both outliers and the shape of a crowd show.
 */
export function shade(image: RasterImage, sums: Float32Array, least: number, most: number): void {
  let heaviest = 2;
  for (let at = 3; at < sums.length; at += 4) if (sums[at] > heaviest) heaviest = sums[at];
  const gain = (most - least) / Math.log(heaviest);
  for (let at = 0; at < sums.length; at += 4) {
    const weight = sums[at + 3];
    if (weight === 0) continue;
    const alpha = weight <= 1 ? least * weight : least + gain * Math.log(weight);
    const color =
      (sums[at] / weight) | ((sums[at + 1] / weight) << 8) | ((sums[at + 2] / weight) << 16);
    if (alpha > 0) blend(image.pixels, at, color, alpha);
  }
}
