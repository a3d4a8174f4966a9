// What a query needs to draw and select beside the data. No DOM and no React.
export { continuousColors, DEFAULT_COLOR, paletteColors } from "./raster/colors.js";
export type { ColorCodes, Colors, PaletteName } from "./raster/colors.js";
export { applyMode, nearestPoint, pointAt, pointsIn, rectsIn } from "./raster/hit.js";
export type { Gesture, GestureMode, Rect } from "./raster/hit.js";
export { rasterizePoints } from "./raster/points.js";
export type { PointSeries, RasterImage } from "./raster/series.js";
export { SHAPES, type Shape } from "./raster/shapes.js";
export { extentOf, type Range, type Viewport } from "./raster/viewport.js";
