import type { QueryContext } from "@kumquat/core";
import type { RowSelection, Table } from "@kumquat/table";
import { nearestPoint, pointsIn, rasterizePoints } from "@kumquat/ui/raster";
import type { PointSeries, Viewport } from "@kumquat/ui/raster";
import { memoColoring } from "../columns/coloring.js";
import { shownChart } from "../columns/show.js";
import { labelReader, rowTip } from "../columns/tip.js";
import { pickTarget, type Target } from "../selection/row-scene.js";
import { markedMask, selectedMask } from "../selection/rows.js";
import type { PickRequest, RowSettings } from "../selection/rows.js";
import { memoShapes, type ScatterAxis, type ScatterChart } from "./chart.js";
import { reachOf } from "./jitter.js";
import { MOST_ELEMENTS } from "../drawing/limits.js";
import { jittered, sizesOf } from "./symbols.js";

type Context = QueryContext<
  { data: Table; subset: Table | undefined },
  RowSettings & { marks: RowSelection }
>;

/** The view-only settings that decide how points are drawn. */
export interface Look {
  readonly pointSize: number;
  readonly opacity: number;
  readonly jitter: number;
}

const MOST_LABELS = 400;

function sceneOf({ pointSize, opacity, jitter }: Look, ctx: Context) {
  const chart = shownChart<ScatterChart>(ctx);
  if (!chart) return undefined;
  const { inputs, settings, memo } = ctx;
  const { data } = inputs;
  const { color, shape, size } = chart.names;
  function positions(axis: ScatterAxis, index: number): Float64Array {
    const [reach, log] = [reachOf(axis, jitter), axis.type === "log"];
    if (reach === 0 && !data.isSparse(axis.title)) return data.numbers(axis.title);
    const move = () => jittered(data, axis.title, index, reach, log);
    return memo(`positions ${index}`, [data, axis.title, reach, log], move);
  }
  const coloring = color === undefined ? undefined : memoColoring(data, color, memo);
  const series: PointSeries = {
    x: positions(chart.x, 0),
    y: positions(chart.y, 1),
    color: coloring?.colors,
    shape: shape === undefined ? undefined : memoShapes(data, shape, memo).codes,
    size:
      size === undefined
        ? pointSize
        : memo("sizes", [data, size, pointSize], () => sizesOf(data, size, pointSize)),
    opacity,
    selected: selectedMask(data, settings, memo),
    marked: markedMask(data, inputs.subset, memo, settings.marks),
  };
  return { chart, series, data, coloring };
}

export const queries = {
  /** The points of a small table, to draw as vectors. */
  points({ look }: { look: Look }, ctx: Context) {
    const scene = sceneOf(look, ctx);
    return scene && scene.data.length <= MOST_ELEMENTS ? scene.series : undefined;
  },

  raster({ look, viewport }: { look: Look; viewport: Viewport }, ctx: Context) {
    const scene = sceneOf(look, ctx);
    return scene && rasterizePoints(scene.series, viewport);
  },

  /** Labels for points in sight: the selected and marked ones first, and an even sample if many. */
  labels(args: { look: Look; viewport: Viewport; onlySelected: boolean }, ctx: Context) {
    const scene = sceneOf(args.look, ctx);
    const name = scene?.chart.names.label;
    if (!scene || name === undefined) return undefined;
    const { viewport } = args;
    const { x, y, size, selected, marked } = scene.series;
    const all = {
      kind: "rectangle",
      mode: "replace",
      x: viewport.x,
      y: viewport.y,
      path: [],
      viewport,
    } as const;
    const inSight = pointsIn(scene.series, all);
    const sample = (rows: Int32Array) => {
      const stride = Math.ceil(rows.length / MOST_LABELS);
      return [...rows.filter((_, index) => index % stride === 0)];
    };
    const chosen = sample(inSight.filter((row) => selected?.[row] || marked?.[row]));
    const rows = [...new Set([...chosen, ...(args.onlySelected ? [] : sample(inSight))])];
    return {
      x: rows.map((row) => x[row]),
      y: rows.map((row) => y[row]),
      size: typeof size === "object" ? rows.map((row) => size[row]) : size,
      labels: rows.map(labelReader(scene.data, name)),
    };
  },

  tip({ look, ...at }: { look: Look; x: number; y: number; viewport: Viewport }, ctx: Context) {
    const scene = sceneOf(look, ctx);
    const row = scene ? nearestPoint(scene.series, at, at.viewport) : -1;
    if (!scene || row < 0) return undefined;
    const { x, y, color, shape, size, label } = scene.chart.names;
    const position = { x: scene.series.x[row], y: scene.series.y[row] };
    return { ...rowTip(scene.data, row, [label, x, y, color, shape, size]), at: position };
  },

  pick(request: PickRequest & { look: Look; target?: Target }, ctx: Context) {
    const scene = sceneOf(request.look, ctx);
    return scene && pickTarget(scene, request, (gesture) => pointsIn(scene.series, gesture));
  },
};
