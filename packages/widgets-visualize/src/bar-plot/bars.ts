import { blankImage, packedColors, projections } from "@kumquat/ui/raster";
import type { Colors, Gesture, RasterImage, Viewport } from "@kumquat/ui/raster";
import { byGroup } from "../columns/order.js";
import { layerOf, strengthsOf, type Flags } from "../drawing/emphasis.js";
import { Spans } from "../drawing/spans.js";
import { HALF_WIDTH } from "./chart.js";

/** The bars from left to right. A row without a finite value keeps its place, which stays empty. */
export interface Bars {
  readonly order: Int32Array;
  /** By place, not by row. */
  readonly heights: Float64Array;
  readonly starts: Int32Array;
}

export function arrangeBars(
  values: Float64Array,
  groups: { readonly codes: Int32Array; readonly size: number },
  sort: "none" | "ascending" | "descending",
): Bars {
  const { order, starts } = byGroup(groups.codes, groups.size);
  if (sort !== "none") {
    const sign = sort === "ascending" ? 1 : -1;
    const keys = values.map((value) => (Number.isFinite(value) ? sign * value : Infinity));
    for (let group = 0; group < groups.size; group++) {
      order.subarray(starts[group], starts[group + 1]).sort((a, b) => keys[a] - keys[b] || a - b);
    }
  }
  const heights = new Float64Array(order.length);
  for (let place = 0; place < order.length; place++) heights[place] = values[order[place]];
  return { order, heights, starts };
}

/** The rows whose bars a gesture touches. A click takes the one bar that is nearest. */
export function barsIn(
  { order, heights }: Bars,
  gesture: Pick<Gesture, "kind" | "x" | "y" | "viewport">,
): Int32Array {
  const { kind, x, y, viewport } = gesture;
  const [reach, pixels] = kind === "click" ? [0.5, 4] : [HALF_WIDTH, 0];
  const slack = (pixels * (viewport.y[1] - viewport.y[0])) / viewport.height;
  const first = Math.max(0, Math.ceil(x[0] - reach));
  const last = Math.min(
    order.length - 1,
    kind === "click" ? Math.ceil(x[0] - reach) : x[1] + reach,
  );
  return order.subarray(first, Math.max(first, Math.floor(last) + 1)).filter((_, index) => {
    const height = heights[first + index];
    const [low, high] = [Math.min(0, height) - slack, Math.max(0, height) + slack];
    return Number.isFinite(height) && low <= y[1] && high >= y[0];
  });
}

/** Where many bars share a pixel, it has their mean colour, and is the stronger the more reach it. */
export function rasterizeBars(
  { order, heights }: Bars,
  look: Flags & { readonly colors?: Colors },
  viewport: Viewport,
): RasterImage {
  const { image } = blankImage(viewport);
  const [toX, toY] = projections({ ...viewport, width: image.width, height: image.height });
  const colorOf = packedColors(look.colors);
  const [first, last] = [
    Math.max(0, Math.floor(viewport.x[0])),
    Math.min(order.length - 1, viewport.x[1] + 1),
  ];
  const [origin, pitch, base] = [toX(first), toX(first + 1) - toX(first), toY(0)];
  const spans = new Spans(image);
  strengthsOf(look).forEach((strength, layer) => {
    if ((layer === 1 && !look.marked) || (layer === 2 && !look.selected)) return;
    for (let place = first; place <= last; place++) {
      const row = order[place];
      if (!Number.isFinite(heights[place]) || layerOf(look, row) !== layer) continue;
      const tip = toY(heights[place]);
      const [top, bottom] = [Math.min(tip, base), Math.max(tip, base)];
      const middle = origin + (place - first) * pitch;
      // Bars too thin for a gap between them fill whole pixels, or they would shimmer.
      const half = pitch * (pitch < 3 ? 0.5 : HALF_WIDTH);
      const left = Math.max(0, Math.floor(middle - half));
      const right = Math.min(
        image.width,
        Math.max(Math.floor(middle - half) + 1, Math.floor(middle + half)),
      );
      for (let column = left; column < right; column++)
        spans.add(column, top, bottom, colorOf(row), 1);
    }
    spans.flush((pitch < 0.25 ? 0.45 : 0.9) * strength, 0.95 * strength);
  });
  return image;
}
