import type { QueryContext } from "@kumquat/core";
import type { Table } from "@kumquat/table";
import type { Gesture } from "@kumquat/ui/raster";
import { rowsOfEntry, type Coloring } from "../columns/coloring.js";
import { shownChart } from "../columns/show.js";
import { afterPicking, markedMask, selectedMask } from "./rows.js";
import type { PickRequest, RowSettings } from "./rows.js";

export type RowContext = QueryContext<{ data: Table; subset?: Table }, RowSettings>;

/** A gesture, or an entry of the colours' legend. */
export type Target = Gesture | number;

/** What the queries of a plot with a mark for each row start from. There is none without a chart. */
export function rowScene<Chart>(ctx: RowContext) {
  const chart = shownChart<Chart>(ctx);
  if (!chart) return undefined;
  const { inputs, settings, memo } = ctx;
  const { data, subset } = inputs;
  return {
    chart,
    data,
    coloring: ctx.recall<Coloring>("colors"),
    selected: selectedMask(data, settings, memo),
    marked: markedMask(data, subset, memo),
  };
}

/** The selection after a gesture, whose rows `rowsIn` finds, or after a click in the legend. */
export function pickTarget(
  { data, coloring }: { data: Table; coloring: Coloring | undefined },
  request: PickRequest & { target?: Target },
  rowsIn: (gesture: Gesture) => ArrayLike<number>,
) {
  const { target } = request;
  if (typeof target === "object") return afterPicking(data, rowsIn(target), request);
  const rows = target === undefined || !coloring ? [] : rowsOfEntry(coloring, target);
  return afterPicking(data, rows, request);
}
