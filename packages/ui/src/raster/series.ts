import type { Colors } from "./colors.js";
import { SHAPES, type Shape } from "./shapes.js";
import type { Viewport } from "./viewport.js";

/** Points. One whose position is missing or infinite is left out, and the others keep their index. */
export interface PointSeries {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly color?: Colors;
  /** Diameters in pixels. The default is 7. */
  readonly size?: number | ArrayLike<number>;
  /** One symbol, or for each point an index into `SHAPES`. */
  readonly shape?: Shape | ArrayLike<number>;
  /** From 0 to 1. The default is 0.75. */
  readonly opacity?: number;
  /** 1 for each selected point. These get a dark edge, and the others fade. */
  readonly selected?: ArrayLike<number>;
  /** 1 for each marked point. When it is given, the others are hollow. */
  readonly marked?: ArrayLike<number>;
}

/** Pixels as RGBA bytes, row by row from the top. */
export interface RasterImage {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array | Uint8ClampedArray;
}

const DEFAULT_SIZE = 7;

export const countOf = ({ x, y }: PointSeries): number => Math.min(x.length, y.length);

export function sizeAt({ size = DEFAULT_SIZE }: PointSeries, index: number): number {
  if (typeof size === "number") return size;
  const own = size[size.length === 1 ? 0 : index];
  return own >= 0 ? own : DEFAULT_SIZE;
}

/** An index into `SHAPES`. */
export function shapeAt({ shape }: PointSeries, index: number): number {
  if (shape === undefined) return 0;
  if (typeof shape === "string") return SHAPES.indexOf(shape);
  const own = shape[shape.length === 1 ? 0 : index];
  return own >= 0 ? own % SHAPES.length : 0;
}

/** How the points of one state are drawn, in SVG and in rasters alike. */
export interface Look {
  readonly fill: number;
  readonly edge: number;
  /** The opacity that they reach together, however many overlap. `fill` and `edge` include it. */
  readonly strength: number;
  /** Is the edge in the colour of text, instead of the point's own? */
  readonly ink: boolean;
}

/** From 0 to 3. Higher states are drawn on top. */
export function stateAt(
  { selected, marked }: Pick<PointSeries, "selected" | "marked">,
  index: number,
): number {
  return (selected?.[index] ? 2 : 0) + (marked?.[index] ? 1 : 0);
}

export function anySet(flags: ArrayLike<number> | undefined): boolean {
  for (let i = 0; flags && i < flags.length; i++) if (flags[i]) return true;
  return false;
}

/** The look of each state. */
export function looksOf({ opacity = 0.75, selected, marked }: PointSeries): Look[] {
  const fading = anySet(selected);
  return [0, 1, 2, 3].map((state) => {
    const [isSelected, isMarked] = [state >= 2, state % 2 === 1];
    const strength = fading && !isSelected ? (isMarked ? 0.65 : 0.4) : 1;
    const solid = isSelected || isMarked ? Math.max(opacity, 0.9) : opacity;
    return {
      fill: (marked && !isMarked ? 0.08 : solid) * strength,
      edge: isSelected ? 1 : Math.min(1, opacity + 0.2) * strength,
      strength,
      ink: isSelected,
    };
  });
}

/** More pixels than this are of no use, on paper either. */
const MOST_PIXELS = 16_000_000;

/** An empty image that covers a viewport, and its pixels for each CSS pixel. */
export function blankImage(viewport: Viewport): { image: RasterImage; scale: number } {
  const area = viewport.width * viewport.height;
  if (!(viewport.width > 0 && area > 0 && area < Infinity)) {
    throw new RangeError("A viewport needs a width and a height above zero.");
  }
  const scale = Math.min(viewport.scale ?? 1, Math.sqrt(MOST_PIXELS / area));
  const width = Math.max(1, Math.round(viewport.width * scale));
  const height = Math.max(1, Math.round(viewport.height * scale));
  return { image: { width, height, pixels: new Uint8Array(width * height * 4) }, scale };
}
