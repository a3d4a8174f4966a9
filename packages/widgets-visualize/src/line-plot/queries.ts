import type { Viewport } from "@kumquat/ui/raster";
import type { Matrix } from "../columns/matrix.js";
import { rowTip } from "../columns/tip.js";
import { layerOf, strengthsOf } from "../drawing/emphasis.js";
import { pickTarget, rowScene, type RowContext, type Target } from "../selection/row-scene.js";
import type { PickRequest } from "../selection/rows.js";
import { scaled } from "../statistics/scaling.js";
import type { LineChart } from "./chart.js";
import { fitsVectors } from "./limits.js";
import { linesIn, nearestLine } from "./lines.js";
import { rasterizeLines } from "./raster.js";

function sceneOf(ctx: RowContext) {
  const [scene, matrix] = [rowScene<LineChart>(ctx), ctx.recall<Matrix>("matrix")];
  if (!scene || !matrix) return undefined;
  return { ...scene, lines: { columns: matrix.columns, scales: scene.chart.scales } };
}

export const queries = {
  /** The lines of a small table from the bottom layer up, to draw as vectors. */
  lines(_: unknown, ctx: RowContext) {
    const scene = sceneOf(ctx);
    if (!scene || !fitsVectors(scene.chart)) return undefined;
    const { columns, scales } = scene.lines;
    const [colors, strengths] = [scene.coloring?.colors, strengthsOf(scene)];
    return Array.from({ length: scene.data.length }, (_, row) => ({
      y: Float64Array.from(columns, (values, column) => scaled(values[row], scales[column])),
      code: colors?.codes[row] ?? 0,
      layer: layerOf(scene, row),
      strength: strengths[layerOf(scene, row)],
    })).sort((a, b) => a.layer - b.layer);
  },

  raster({ viewport, onlyChosen }: { viewport: Viewport; onlyChosen: boolean }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    if (!scene) return undefined;
    const look = {
      ...scene,
      colors: scene.coloring?.colors,
      extent: scene.chart.extent,
      onlyChosen,
    };
    return rasterizeLines(scene.lines, look, viewport);
  },

  tip({ x, y, viewport }: { x: number; y: number; viewport: Viewport }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    const row = scene ? nearestLine(scene.lines, x, y, viewport) : -1;
    if (!scene || row < 0) return undefined;
    const { names, colors } = scene.chart;
    const column = Math.max(0, Math.min(names.length - 1, Math.round(x)));
    const height = scaled(scene.lines.columns[column][row], scene.lines.scales[column]);
    const at = Number.isFinite(height) ? { x: column, y: height } : undefined;
    return { ...rowTip(scene.data, row, [names[column], colors?.title]), at };
  },

  pick(request: PickRequest & { target?: Target }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    return scene && pickTarget(scene, request, (gesture) => linesIn(scene.lines, gesture));
  },
};
