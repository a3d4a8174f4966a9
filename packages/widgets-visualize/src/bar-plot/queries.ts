import type { Viewport } from "@kumquat/ui/raster";
import { labelReader, rowTip } from "../columns/tip.js";
import { MOST_ELEMENTS } from "../drawing/limits.js";
import { pickTarget, rowScene, type RowContext, type Target } from "../selection/row-scene.js";
import type { PickRequest } from "../selection/rows.js";
import { barsIn, rasterizeBars, type Bars } from "./bars.js";
import type { BarChart } from "./chart.js";

function sceneOf(ctx: RowContext) {
  const [scene, bars] = [rowScene<BarChart>(ctx), ctx.recall<Bars>("bars")];
  return scene && bars && { ...scene, bars };
}

export const queries = {
  /** The bars of a small table from left to right, to draw as vectors. */
  bars(_: unknown, ctx: RowContext) {
    const scene = sceneOf(ctx);
    if (!scene || scene.data.length > MOST_ELEMENTS) return undefined;
    const { data, chart, coloring, selected, marked } = scene;
    const { order, heights } = scene.bars;
    const inOrder = (values: ArrayLike<number>) => order.map((row) => values[row]);
    const { label } = chart.names;
    return {
      heights,
      labels: Array.from(
        order,
        label === undefined ? (row) => `${row + 1}` : labelReader(data, label),
      ),
      color: coloring && {
        palette: coloring.colors.palette,
        codes: inOrder(coloring.colors.codes),
      },
      selected: selected && inOrder(selected),
      marked: marked && inOrder(marked),
    };
  },

  raster({ viewport }: { viewport: Viewport }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    return (
      scene && rasterizeBars(scene.bars, { ...scene, colors: scene.coloring?.colors }, viewport)
    );
  },

  tip({ x, y, viewport }: { x: number; y: number; viewport: Viewport }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    const [row] = scene
      ? barsIn(scene.bars, { kind: "click", x: [x, x], y: [y, y], viewport })
      : [];
    if (!scene || row === undefined) return undefined;
    const { names, colors } = scene.chart;
    return rowTip(scene.data, row, [names.label, names.value, names.group, colors?.title]);
  },

  pick(request: PickRequest & { target?: Target }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    return scene && pickTarget(scene, request, (gesture) => barsIn(scene.bars, gesture));
  },
};
