import type { Range } from "@kumquat/ui/raster";
import type { ColorKey } from "../columns/coloring.js";
import type { Stretch } from "../columns/order.js";

/** What the view needs besides the cells. */
export interface HeatChart {
  readonly bands: number;
  readonly columns: readonly string[];
  readonly names: { readonly split?: string; readonly label?: string };
  readonly extent: Range;
  readonly groups: readonly Stretch[];
  readonly colors?: ColorKey;
  readonly trees: { readonly rows: boolean; readonly columns: boolean };
}
