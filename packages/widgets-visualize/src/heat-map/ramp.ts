import { paletteColors, type PaletteName, type Range } from "@kumquat/ui";
import type { Ramp } from "./raster.js";

/** Values on both sides of zero get a diverging palette, with zero in its middle. */
export function rampOf(
  [least, most]: Range,
  settings: { palette: PaletteName | "automatic"; low: number | null; high: number | null },
): Ramp {
  const signed = least < 0 && most > 0;
  const name =
    settings.palette !== "automatic" ? settings.palette : signed ? "blue-red" : "viridis";
  const reach = Math.max(-least, most);
  const centred = signed && (name === "blue-red" || name === "purple-orange");
  const low = settings.low ?? (centred ? -reach : least);
  const high = settings.high ?? (centred ? reach : most);
  return { palette: paletteColors(name, 129), range: low <= high ? [low, high] : [high, low] };
}
