import type { Colors, PaletteName } from "../raster/colors.js";
import type { GestureMode, Rect } from "../raster/hit.js";
import type { PointSeries, RasterImage } from "../raster/series.js";
import type { Shape } from "../raster/shapes.js";
import type { Projection, Range, Viewport } from "../raster/viewport.js";

/** An axis. An end that is not fixed follows the items and `extent`. */
export interface PlotAxis {
  readonly title?: string;
  /** A time is in milliseconds since 1970, and is shown in UTC. The default is `linear`. */
  readonly type?: "linear" | "log" | "time";
  /** Names for the positions 0, 1, 2… Those that have no room are skipped until the user zooms in. */
  readonly labels?: readonly string[];
  /** Ticks of your own, at any values. These too are skipped where they have no room. */
  readonly ticks?: readonly { readonly value: number; readonly label: string }[];
  readonly min?: number;
  readonly max?: number;
  /** Values to make room for besides the items', as those of a raster or of custom items. */
  readonly extent?: Range;
  /** With `false`, it makes room for `extent` alone, and not for the items. */
  readonly fit?: boolean;
  /** The distance between ticks. */
  readonly step?: number;
  /** Puts ticks at whole numbers only. */
  readonly integer?: boolean;
  readonly format?: (value: number) => string;
  /** Runs from right to left, or from top to bottom. */
  readonly reverse?: boolean;
  /** With `false`, it stays as it is, with its items, while the other axes zoom. */
  readonly zoomable?: boolean;
  /** Keeps the scale, but draws nothing. */
  readonly hidden?: boolean;
  /** By default, the main axes have grid lines unless they have `labels`. */
  readonly grid?: boolean;
  readonly side?: "bottom" | "left" | "top" | "right";
}

/** What a tooltip shows. All of it stays text. */
export interface PlotTip {
  readonly title?: string;
  readonly rows?: readonly (readonly [name: string, value: string])[];
  /** A position to draw a ring around, on the main axes. */
  readonly at?: PlotPoint;
}

/** A position. */
export interface PlotPoint {
  readonly x: number;
  readonly y: number;
}

/** The ids of the axes that something is on. The defaults are `x` and `y`. */
export interface AxisPair {
  readonly xAxis?: string;
  readonly yAxis?: string;
}

interface Named extends AxisPair {
  /** Gives the item an entry in the legend. */
  readonly name?: string;
}

interface Stroke {
  readonly color?: string;
  readonly width?: number;
  readonly dashed?: boolean;
  readonly opacity?: number;
}

/** Points. Above 2,000 they are rasterized. */
export interface PointsItem extends PointSeries, Named {
  readonly type: "points";
  /** Labels that would overlap are left out until the user zooms in. */
  readonly labels?: readonly (string | undefined)[];
  readonly tooltip?: (index: number) => PlotTip | string;
}

/** The labels of points that something else draws, such as a raster. Earlier ones get room first. */
export interface LabelsItem extends Pick<PointSeries, "x" | "y" | "size">, AxisPair {
  readonly type: "labels";
  readonly labels: readonly (string | undefined)[];
}

/** A line through points, with a gap at each missing one. */
export interface CurveItem extends Named, Stroke {
  readonly type: "curve";
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Keeps each value until the next x, instead of sloping. */
  readonly step?: boolean;
  /** Puts this symbol on each point. */
  readonly shape?: Shape;
}

/** The area between two curves. */
export interface BandItem extends Named {
  readonly type: "band";
  readonly x: ArrayLike<number>;
  readonly low: ArrayLike<number>;
  readonly high: ArrayLike<number>;
  readonly color?: string;
  readonly opacity?: number;
}

/** Boxes, such as bars. */
export interface RectsItem extends Named {
  readonly type: "rects";
  readonly rects: readonly Rect[];
  readonly color?: Colors;
  readonly opacity?: number;
  /** 1 for each selected box. The others fade. */
  readonly selected?: ArrayLike<number>;
  /** 1 for each marked box. When it is given, the others are pale. */
  readonly marked?: ArrayLike<number>;
  readonly tooltip?: (index: number) => PlotTip | string;
}

/** A line across the plot at one value of `x` or of `y`. */
export interface RuleItem extends Named, Stroke {
  readonly type: "rule";
  readonly x?: number;
  readonly y?: number;
  readonly label?: string;
}

/** Text at a position. */
export interface MarkerItem extends AxisPair, PlotPoint {
  readonly type: "marker";
  readonly text: string;
  /** Where the text is, seen from the position. The default is `center`. */
  readonly place?: "center" | "left" | "right" | "above" | "below";
  readonly color?: string;
  /** The colour of a box behind the text. */
  readonly background?: string;
  readonly bold?: boolean;
  readonly size?: number;
}

/** An arrow with a title at its tip, such as a column's axis in a projection. */
export interface ArrowItem extends AxisPair, Stroke {
  readonly type: "arrow";
  readonly from: PlotPoint;
  readonly to: PlotPoint;
  readonly title?: string;
}

/** Pixels stretched over a box: the first column is at `x[0]`, and the first row at `y[0]`. */
export interface ImageItem extends AxisPair, Rect {
  readonly type: "image";
  readonly image: RasterImage;
}

/** An image that is drawn anew for each zoom, after each run, and sharper for export. */
export interface RasterItem extends AxisPair {
  readonly type: "raster";
  /** Usually asks a query. The image covers the viewport. */
  readonly draw: (viewport: Viewport) => RasterImage | undefined | Promise<RasterImage | undefined>;
  /** JSON. When it changes, the image is drawn anew. */
  readonly version?: unknown;
  /** Keeps the edges of pixels sharp, for an image with one pixel for each cell. */
  readonly crisp?: boolean;
}

/** Something to draw. Later items are on top. */
export type PlotItem =
  | PointsItem
  | LabelsItem
  | CurveItem
  | BandItem
  | RectsItem
  | RuleItem
  | MarkerItem
  | ArrowItem
  | ImageItem
  | RasterItem;

/** One line of a legend. */
export interface LegendEntry {
  readonly label: string;
  readonly color?: string;
  /** The default is `circle`. */
  readonly symbol?: Shape | "line" | "dashed" | "box";
  readonly size?: number;
  /** Makes the entry a button. */
  readonly onPick?: (mode: GestureMode) => void;
}

/** A part of a legend: entries, a continuous palette, or both. */
export interface LegendGroup {
  readonly title?: string;
  readonly entries?: readonly LegendEntry[];
  readonly ramp?: {
    readonly range: Range;
    readonly palette?: PaletteName | readonly string[];
    readonly type?: "linear" | "time";
  };
}

/** Space in pixels on each side. */
export type PlotMargin = Readonly<Record<"top" | "right" | "bottom" | "left", number>>;

/**
 * Where things are. Screen coordinates are the pixels of the SVG, from its top left corner. Plot
 * coordinates are what these would be without zoom.
 */
export interface PlotFrame extends PlotMargin {
  /** The size of the area within the axes, whose edges are at `left`, `right`, `top` and `bottom`. */
  readonly width: number;
  readonly height: number;
  /** From data to screen along the main axes; `invert` goes back. */
  readonly x: Projection;
  readonly y: Projection;
  /** How many times each direction is magnified. */
  readonly zoom: PlotPoint;
  readonly viewport: Viewport;
  viewportOf(axes: AxisPair): Viewport;
  /** From data to screen along any axis, or to plot coordinates with `zoomed: false`. */
  scale(axis: string, options?: { zoomed?: boolean }): Projection;
  toScreen(data: PlotPoint, axes?: AxisPair): PlotPoint;
  fromScreen(screen: PlotPoint, axes?: AxisPair): PlotPoint;
  toPlot(data: PlotPoint, axes?: AxisPair): PlotPoint;
  fromPlot(plot: PlotPoint, axes?: AxisPair): PlotPoint;
}
