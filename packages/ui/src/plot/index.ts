export { continuousColors, paletteColors } from "../raster/colors.js";
export type { PaletteName } from "../raster/colors.js";
export { applyMode, nearestPoint, pointAt, pointsIn, rectsIn } from "../raster/hit.js";
export type { Gesture, GestureMode, Rect } from "../raster/hit.js";
export { SHAPES, type Shape } from "../raster/shapes.js";
export { extentOf, type Range, type Viewport } from "../raster/viewport.js";
export { Figure } from "./figure.js";
export { modeOf } from "./gestures.js";
export { Plot, PlotItems, usePlotFrame, type PlotHandle, type PlotProps } from "./plot.js";
export { fitText, textWidth } from "./text.js";
export type {
  CurveItem,
  LegendGroup,
  PlotAxis,
  PlotFrame,
  PlotItem,
  PlotPoint,
  PlotTip,
  PointsItem,
} from "./types.js";
