import { lookupOf, pack } from "./colors.js";
import { aggregate } from "./crowd.js";
import { paint } from "./paint.js";
import { byState, place } from "./placing.js";
import { blankImage, looksOf, shapeAt, sizeAt } from "./series.js";
import type { PointSeries, RasterImage } from "./series.js";
import { REACH } from "./shapes.js";
import { stampKey } from "./stamps.js";
import { extentOf, type Viewport } from "./viewport.js";

/** Up to this many CSS pixels of symbols, each point is painted by itself. */
const PAINT_BUDGET = 1_500_000;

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
  const margin = Math.ceil((largest * REACH * scale) / 2) + 1;
  const placed = place(series, viewport, image, margin);
  const inSight = placed.index.length;
  const shrink = Math.max(0.3, Math.min(1, (10_000 / inSight) ** 0.3));
  const keyAt = (i: number) => stampKey(shapeAt(series, i), sizeAt(series, i) * scale * shrink);
  const keyOf = typeof size === "object" || typeof shape === "object" ? keyAt : keyAt(0);
  const job = { image, scale, margin, colors: lookupOf(series.color), keyOf };
  const diameter = largest * shrink;
  const ink = pack(viewport.dark ? "#ececee" : "#1f2023");
  const looks = looksOf(series);
  byState(placed, series).forEach((own, state) => {
    const [count, look] = [own.index.length, looks[state]];
    if (count === 0) return;
    const few = (look.ink ? count * 10 : inSight) * (diameter + 1) ** 2 <= PAINT_BUDGET;
    if (few) paint(job, own, look, ink);
    else aggregate(job, own, look, Math.max(1, Math.round((diameter * scale) / 2)));
  });
  return image;
}
