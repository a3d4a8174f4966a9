import { extentOf, project, type Range } from "../raster/viewport.js";
import type { PlotAxis, PlotItem } from "./types.js";

const PADDING = 0.04;
const DAY = 86_400_000;
/** A narrower range could not be divided into pixels, and counts as a single value. */
const NARROWEST = 1e-290;

/** A million values should not be searched again for each step of a zoom. */
const knownExtents = new WeakMap<ArrayLike<number>, Range | undefined>();

function rememberedExtent(values: ArrayLike<number>): Range | undefined {
  if (!knownExtents.has(values)) knownExtents.set(values, extentOf(values));
  return knownExtents.get(values);
}

function valuesOf(item: PlotItem, along: "x" | "y"): ArrayLike<number>[] {
  switch (item.type) {
    case "points":
    case "curve":
    case "image":
      return [item[along]];
    case "band":
      return along === "x" ? [item.x] : [item.low, item.high];
    case "rects":
      return [item.rects.flatMap((rect) => rect[along])];
    case "rule":
    case "marker":
      return [[item[along] ?? NaN]];
    case "arrow":
      return [[item.from[along], item.to[along]]];
    case "labels":
    case "raster":
      return [];
  }
}

function around(value: number, { type }: PlotAxis): Range {
  if (type === "log") return [value / 2, value * 2];
  const reach = type === "time" ? DAY : Math.abs(value) > NARROWEST ? Math.abs(value) / 10 : 1;
  return [value - reach, value + reach];
}

const finite = (value: number) => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));

/** The values at the two ends of an axis, without zoom. They are finite, and never equal. */
export function domainOf(
  id: string,
  axis: PlotAxis,
  along: "x" | "y",
  items: readonly PlotItem[],
): Range {
  const log = axis.type === "log";
  const own = items.filter((item) => (item[`${along}Axis`] ?? along) === id);
  const extents = (axis.fit === false ? [] : own)
    .flatMap((item) => valuesOf(item, along))
    .flatMap((values) => (log ? extentOf(values, 0) : rememberedExtent(values)) ?? []);
  const usable = (value?: number) => extentOf([value ?? NaN], log ? 0 : -Infinity)?.[0];
  const [min, max] = [usable(axis.min), usable(axis.max)];
  const known = [...extents, ...(axis.extent ?? []), min ?? NaN, max ?? NaN];
  let [low, high] = extentOf(known, log ? 0 : -Infinity) ?? (log ? [1, 10] : [0, 1]);
  if (axis.labels) [low, high] = [-0.5, Math.max(1, axis.labels.length) - 0.5];
  else if (high - low < NARROWEST) [low, high] = around(low, axis);
  else if (own.length === 0 || own.some(({ type }) => type !== "image")) {
    const { invert } = project([low, high], [0, 1], log);
    // Bars stand on their axis.
    const grounded = low === 0 && own.some(({ type }) => type === "rects");
    [low, high] = [grounded ? 0 : invert(-PADDING), invert(1 + PADDING)];
  }
  [low, high] = [min ?? low, max ?? high];
  if (!(low < high)) [low, high] = low === high ? around(low, axis) : [high, low];
  return axis.reverse ? [finite(high), finite(low)] : [finite(low), finite(high)];
}
