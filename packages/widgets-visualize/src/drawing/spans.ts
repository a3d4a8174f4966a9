import { shade, type RasterImage } from "@kumquat/ui/raster";

/**
 * Sums upright strokes on an image. Only the two ends of a stroke are noted, so a long one costs no
 * more than a short one.
 */
export class Spans {
  /** For each column of pixels, how red, green, blue and the weight change from row to row. */
  private changes: Float64Array | undefined;

  constructor(private readonly image: RasterImage) {}

  /** `color` is `0xbbggrr`. A pixel that is covered in part gets that part of the weight. */
  add(column: number, top: number, bottom: number, color: number, weight: number): void {
    const { width, height } = this.image;
    if (!(column >= 0 && column < width && bottom > 0 && top < height)) return;
    const changes = (this.changes ??= new Float64Array(width * (height + 2) * 4));
    const red = color & 255;
    const green = (color >> 8) & 255;
    const blue = color >> 16;
    for (let end = 0; end < 2; end++) {
      const y = end === 0 ? Math.max(0, top) : Math.min(height, bottom);
      const signed = end === 0 ? weight : -weight;
      const next = signed * (y - (y | 0));
      const own = signed - next;
      const at = (column * (height + 2) + (y | 0)) * 4;
      changes[at] += red * own;
      changes[at + 1] += green * own;
      changes[at + 2] += blue * own;
      changes[at + 3] += own;
      changes[at + 4] += red * next;
      changes[at + 5] += green * next;
      changes[at + 6] += blue * next;
      changes[at + 7] += next;
    }
  }

  /** Lays what was added over the image, with these opacities for one stroke and for the most. */
  flush(least: number, most: number): void {
    const { changes } = this;
    if (!changes) return;
    this.changes = undefined;
    const { width, height } = this.image;
    const sums = new Float32Array(width * height * 4);
    for (let column = 0; column < width; column++) {
      let [red, green, blue, weight] = [0, 0, 0, 0];
      for (let row = 0, at = column * (height + 2) * 4; row < height; row++, at += 4) {
        red += changes[at];
        green += changes[at + 1];
        blue += changes[at + 2];
        weight += changes[at + 3];
        // What is left where strokes have ended is rounding.
        if (weight < 1e-3) continue;
        const to = (row * width + column) * 4;
        sums[to] = Math.max(0, red);
        sums[to + 1] = Math.max(0, green);
        sums[to + 2] = Math.max(0, blue);
        sums[to + 3] = weight;
      }
    }
    shade(this.image, sums, least, most);
  }
}
