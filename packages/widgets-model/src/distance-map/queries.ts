import type { QueryContext } from "@kumquat/core";
import { distanceBetween, type Distances } from "@kumquat/learn";
import { formatNumber, type SelectionMode } from "@kumquat/table";
import type { Range, Viewport } from "@kumquat/ui/raster";
import { itemsOf } from "../unsupervised/items.js";
import { labelsOf } from "../unsupervised/looks.js";
import { picked, selectedFlags, type Selected } from "../unsupervised/selection.js";
import { paint, type Ramp } from "./paint.js";

/** The items from the top down, and the column that names them. */
export interface Arrangement {
  readonly order: Int32Array;
  readonly label?: string;
}

type Context = QueryContext<{ distances: Distances }, Selected>;

function sceneOf({ inputs: { distances }, memo, recall }: Context) {
  const arrangement = recall<Arrangement>("arrangement");
  return arrangement && { ...arrangement, distances, items: itemsOf(distances, memo) };
}

export const queries = {
  labels(_: unknown, ctx: Context) {
    const scene = sceneOf(ctx);
    if (!scene) return undefined;
    const labels = labelsOf(scene.items, scene.label);
    return Array.from(scene.order, (item) => labels[item]);
  },

  raster({ viewport, ramp }: { viewport: Viewport; ramp: Ramp }, ctx: Context) {
    const scene = sceneOf(ctx);
    if (!scene) return undefined;
    const selected = selectedFlags(scene.items, ctx.settings);
    return paint(scene.distances, scene.order, selected, ramp, viewport);
  },

  /** The distance in a cell, as text. */
  cell({ row, column }: { row: number; column: number }, ctx: Context) {
    const scene = sceneOf(ctx);
    const [a, b] = [scene?.order[row], scene?.order[column]];
    if (!scene || a === undefined || b === undefined) return undefined;
    return formatNumber(distanceBetween(scene.distances, a, b), 4);
  },

  /** A block of cells picks the items of its rows and those of its columns. */
  pick(args: { spans: readonly Range[]; mode: SelectionMode; before: Selected }, ctx: Context) {
    const scene = sceneOf(ctx);
    if (!scene) return undefined;
    const inside = (place: number) =>
      args.spans.some(([from, to]) => place >= Math.round(from) && place <= Math.round(to));
    const rows = scene.order.filter((_, place) => inside(place));
    return picked(scene.items, args.before, rows, args.mode);
  },
};
