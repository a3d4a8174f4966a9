import { packedAt } from "./colors.js";
import type { Job, Placed } from "./placing.js";
import { scratch } from "./scratch.js";
import type { Look, RasterImage } from "./series.js";
import { stampMaker, type Stamp } from "./stamps.js";

/** Pixels as `0xaabbggrr`, with each colour multiplied by the opacity. */
interface Sheet {
  readonly pixels: Int32Array;
  readonly width: number;
  readonly height: number;
}

function press(
  { pixels, width, height }: Sheet,
  { dx, dy, fill, edge }: Stamp,
  column: number,
  row: number,
  color: number,
  inside: number,
  rim: number,
): void {
  // Two channels are mixed at once, each in 16 bits of its own.
  const redBlue = color & 0xff00ff;
  const greenAlpha = ((color >> 8) & 255) | 0xff0000;
  for (let k = 0; k < dx.length; k++) {
    const x = column + dx[k];
    const y = row + dy[k];
    if (x < 0 || y < 0 || x >= width || y >= height) continue;
    const own = ((fill[k] * inside + edge[k] * rim) * 256 + 0.5) | 0;
    const below = pixels[y * width + x];
    const low = Math.imul(redBlue, own) + Math.imul(below & 0xff00ff, 256 - own) + 0x800080;
    const high =
      Math.imul(greenAlpha, own) + Math.imul((below >> 8) & 0xff00ff, 256 - own) + 0x800080;
    pixels[y * width + x] = ((low >> 8) & 0xff00ff) | (high & 0xff00ff00);
  }
}

function layOver({ pixels }: RasterImage, sheet: Sheet, strength: number): void {
  const gain = 255 * strength;
  for (let at = 0; at < pixels.length; at += 4) {
    const own = sheet.pixels[at >> 2];
    if (own === 0) continue;
    const alpha = (own >>> 24) * strength;
    const below = pixels[at + 3] * (1 - alpha / 255);
    const scale = 1 / (alpha + below);
    pixels[at] = ((own & 255) * gain + pixels[at] * below) * scale + 0.49;
    pixels[at + 1] = (((own >> 8) & 255) * gain + pixels[at + 1] * below) * scale + 0.49;
    pixels[at + 2] = (((own >> 16) & 255) * gain + pixels[at + 2] * below) * scale + 0.49;
    pixels[at + 3] = alpha + below + 0.49;
  }
}

/** Paints points in turn, as SVG would. They fade as one layer, or overlaps would undo the fading. */
export function paint(job: Job, { index, pixel }: Placed, look: Look, ink: number): void {
  const { colors, keyOf, margin } = job;
  const { width, height } = job.image;
  const sheet = { pixels: scratch("sheet", Int32Array, width * height).fill(0), width, height };
  const stampOf = stampMaker(job.scale);
  const [fill, edge] = [look.fill / look.strength, look.edge / look.strength];
  for (let n = 0; n < index.length; n++) {
    const stamp = stampOf(typeof keyOf === "number" ? keyOf : keyOf(index[n]));
    const column = (pixel[n] & 0xffff) - margin;
    const row = (pixel[n] >>> 16) - margin;
    const color = packedAt(colors, index[n]);
    press(sheet, stamp, column, row, color, fill, look.ink ? 0 : edge);
    if (look.ink) press(sheet, stamp, column, row, ink, 0, edge);
  }
  layOver(job.image, sheet, look.strength);
}
