// What a query needs to draw and select beside the data. No DOM and no React.
export { continuousColors, DEFAULT_COLOR, packedColors, paletteColors } from "./raster/colors.js";
export type { ColorCodes, Colors, PaletteName } from "./raster/colors.js";
export { shade } from "./raster/density.js";
export { nearestPoint, pointAt, pointsIn, segmentTest } from "./raster/hit.js";
export type { Gesture, GestureMode } from "./raster/hit.js";
export { rasterizePoints } from "./raster/points.js";
export { blankImage, type PointSeries, type RasterImage } from "./raster/series.js";
export { SHAPES, type Shape } from "./raster/shapes.js";
export { extentOf, projections, type Range, type Viewport } from "./raster/viewport.js";
