import type { Range } from "@kumquat/ui/raster";
import type { ColorKey } from "../columns/coloring.js";
import type { Stretch } from "../columns/order.js";

/** Half the width of a bar, where bars are one unit apart. */
export const HALF_WIDTH = 0.4;

/** What the view needs besides the bars. */
export interface BarChart {
  readonly rows: number;
  readonly names: { readonly value: string; readonly group?: string; readonly label?: string };
  readonly extent: Range;
  readonly groups: readonly Stretch[];
  readonly colors?: ColorKey;
}
