import { MISSING_COLOR } from "@kumquat/table/browser";
import { rgb } from "d3-color";
import * as schemes from "d3-scale-chromatic";
import type { Range } from "./viewport.js";

/** A colour for each point, as an index into a palette. An index outside it means missing. */
export interface ColorCodes {
  readonly palette: readonly string[];
  readonly codes: ArrayLike<number>;
}

/** One colour for all, or one for each. Rasters cannot resolve `var(…)`, so give those plain colours. */
export type Colors = string | readonly string[] | ColorCodes;

/** The continuous palettes. The last two diverge from their middle. */
export type PaletteName =
  "viridis" | "magma" | "cividis" | "blues" | "greys" | "blue-red" | "purple-orange";

const RAMPS: Record<PaletteName, (share: number) => string> = {
  viridis: schemes.interpolateViridis,
  magma: schemes.interpolateMagma,
  cividis: schemes.interpolateCividis,
  blues: schemes.interpolateBlues,
  greys: schemes.interpolateGreys,
  "blue-red": (share) => schemes.interpolateRdBu(1 - share),
  "purple-orange": schemes.interpolatePuOr,
};

/** The colour of whatever is given none. It stands out in both themes. */
export const DEFAULT_COLOR = "#2b83c6";

/** Evenly spaced colours of a continuous palette, from low to high, as `#rrggbb`. */
export function paletteColors(name: PaletteName = "viridis", count = 256): string[] {
  const shareOf = (index: number) => (count > 1 ? index / (count - 1) : 0.5);
  return Array.from({ length: count }, (_, index) => rgb(RAMPS[name](shareOf(index))).formatHex());
}

/** Colours for numbers. Those beyond `range` get the colour of its end. */
export function continuousColors(
  values: ArrayLike<number>,
  [low, high]: Range,
  palette: PaletteName | readonly string[] = "viridis",
): ColorCodes & { readonly codes: Int32Array } {
  const colors = typeof palette === "string" ? paletteColors(palette) : palette;
  const codes = new Int32Array(values.length);
  const span = high / 2 - low / 2;
  for (let i = 0; i < codes.length; i++) {
    const share = span > 0 ? (values[i] / 2 - low / 2) / span : 0.5;
    const code = Math.round(Math.max(0, Math.min(1, share)) * (colors.length - 1));
    codes[i] = Number.isNaN(values[i]) ? -1 : code;
  }
  return { palette: colors, codes };
}

export function colorAt(colors: Colors | undefined, index: number): string {
  if (typeof colors !== "object") return colors ?? DEFAULT_COLOR;
  if ("codes" in colors) return colors.palette[colors.codes[index]] ?? MISSING_COLOR;
  return colors[colors.length === 1 ? 0 : index] ?? DEFAULT_COLOR;
}

/** A colour as `0xbbggrr`. */
export function pack(color: string): number {
  const { r, g, b } = rgb(color).rgb();
  if (Number.isNaN(r + g + b)) return pack(DEFAULT_COLOR);
  return Math.round(r) | (Math.round(g) << 8) | (Math.round(b) << 16);
}

/** Colours as `0xbbggrr`. The last is for a code outside the palette. Without codes, all are 0. */
export interface ColorLookup {
  readonly palette: Int32Array;
  readonly codes: ArrayLike<number> | undefined;
}

export function lookupOf(colors: Colors | undefined): ColorLookup {
  if (typeof colors === "object" && "codes" in colors) {
    const palette = Int32Array.from([...colors.palette, MISSING_COLOR], pack);
    return { palette, codes: colors.codes };
  }
  if (typeof colors !== "object" || colors.length < 2) {
    return { palette: Int32Array.of(pack(colorAt(colors, 0))), codes: undefined };
  }
  const known = new Map([...new Set(colors)].map((color, code) => [color, code]));
  return {
    palette: Int32Array.from([...known.keys(), DEFAULT_COLOR], pack),
    codes: Int32Array.from(colors, (color) => known.get(color) ?? -1),
  };
}

export function packedAt({ palette, codes }: ColorLookup, index: number): number {
  const code = codes === undefined ? 0 : codes[index];
  return palette[code >= 0 && code < palette.length ? code : palette.length - 1];
}

/** A quick function from an index to its colour, as the number `0xbbggrr`. */
export function packedColors(colors: Colors | undefined): (index: number) => number {
  const lookup = lookupOf(colors);
  return (index) => packedAt(lookup, index);
}
