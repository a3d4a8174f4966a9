import { counted, formatNumber } from "@kumquat/table";
import type { Gesture, Viewport } from "@kumquat/ui/raster";
import { labelReader, rowTip } from "../columns/tip.js";
import { pickTarget, rowScene, type RowContext, type Target } from "../selection/row-scene.js";
import type { PickRequest } from "../selection/rows.js";
import type { HeatChart } from "./chart.js";
import { MOST_CLUSTERED, rowsAt, type Layout } from "./layout.js";
import { rasterizeCells, slicesOf, type Ramp } from "./raster.js";

/** Neighbouring bands that are alike in something, from the place `first` up to `end`. */
export interface Run {
  readonly first: number;
  end: number;
  readonly value: number;
}

function sceneOf(ctx: RowContext) {
  const [scene, layout] = [rowScene<HeatChart>(ctx), ctx.recall<Layout>("layout")];
  return scene && layout && { ...scene, layout };
}

function rowsBetween(layout: Layout, first: number, end: number): Int32Array {
  if (!layout.members) return layout.order.subarray(first, end);
  const bands = Array.from({ length: end - first }, (_, index) => rowsAt(layout, first + index));
  return Int32Array.from(bands.flatMap((rows) => [...rows]));
}

/** A click takes one band, and a drag all that it touches. */
function rowsIn(layout: Layout, { y }: Pick<Gesture, "y">): Int32Array {
  const [first, last] = [
    Math.max(0, Math.round(y[0])),
    Math.min(layout.order.length - 1, Math.round(y[1])),
  ];
  return rowsBetween(layout, first, Math.max(first, last + 1));
}

function commonest(rows: Int32Array, codes: Int32Array): number {
  const counts = new Map<number, number>();
  const stride = Math.ceil(rows.length / 200);
  for (let i = 0; i < rows.length; i += stride)
    counts.set(codes[rows[i]], (counts.get(codes[rows[i]]) ?? 0) + 1);
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
}

export const queries = {
  raster({ viewport, ramp }: { viewport: Viewport; ramp: Ramp }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    return scene && rasterizeCells(scene.layout, ramp, viewport);
  },

  /** The trees, and a label for each band if they are few enough. */
  margins(_: unknown, ctx: RowContext) {
    const scene = sceneOf(ctx);
    if (!scene) return undefined;
    const { layout, data, chart } = scene;
    const read = chart.names.label === undefined ? undefined : labelReader(data, chart.names.label);
    function labelAt(_: number, place: number): string {
      const rows = rowsAt(layout, place);
      if (!read) return counted(rows.length, "row");
      return rows.length > 1 ? `${read(rows[0])} and ${rows.length - 1} more` : read(rows[0]);
    }
    const labelled = (read ?? layout.members) && chart.bands <= MOST_CLUSTERED;
    const { rowForks, columnForks } = layout;
    return {
      rowForks,
      columnForks,
      labels: labelled ? Array.from(layout.order, labelAt) : undefined,
    };
  },

  /** For the bands in sight, to the pixel: which are selected, and their commonest colour. */
  runs({ viewport }: { viewport: Viewport }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    if (!scene) return undefined;
    const { layout, selected, coloring } = scene;
    const slices = slicesOf([viewport.y[1], viewport.y[0]], viewport.height, layout.order.length);
    function runsOf(valueOf: (rows: Int32Array) => number): Run[] {
      const runs: Run[] = [];
      for (const { first, end } of slices) {
        const [last, value] = [runs.at(-1), valueOf(rowsBetween(layout, first, end))];
        if (last?.value === value) last.end = end;
        else runs.push({ first, end, value });
      }
      return runs;
    }
    return {
      selected: selected?.includes(1) ? runsOf((rows) => +rows.some((row) => selected[row])) : [],
      colors: coloring ? runsOf((rows) => commonest(rows, coloring.colors.codes)) : [],
    };
  },

  tip({ x, y }: { x: number; y: number }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    const column = scene?.layout.names[Math.round(x)];
    const rows = scene ? rowsIn(scene.layout, { y: [y, y] }) : [];
    if (!scene || column === undefined || rows.length === 0) return undefined;
    const { layout, chart } = scene;
    if (rows.length === 1) {
      return rowTip(scene.data, rows[0], [
        column,
        chart.names.label,
        chart.names.split,
        chart.colors?.title,
      ]);
    }
    const mean = layout.columns[Math.round(x)][layout.order[Math.round(y)]];
    return {
      title: `Mean of ${counted(rows.length, "row")}`,
      rows: [[column, formatNumber(mean)] as const],
    };
  },

  pick(request: PickRequest & { target?: Target }, ctx: RowContext) {
    const scene = sceneOf(ctx);
    return scene && pickTarget(scene, request, (gesture) => rowsIn(scene.layout, gesture));
  },
};
