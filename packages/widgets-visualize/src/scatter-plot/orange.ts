import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import {
  columnIn,
  importedRows,
  listOf,
  numberIn,
  optionalColumnIn,
  recordOf,
} from "../orange-settings/read.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const graph = recordOf(settings.graph);
  const early = numberIn(settings.__version__, 5, 0, 5) < 3;
  const selection =
    (early ? settings.selection_group : undefined) ??
    settings.selection ??
    settings.selection_group;
  const groups = new Set(listOf(selection).map((entry) => listOf(entry)[1] ?? 1));
  if (groups.size > 1) ctx.warn(`The selection's ${groups.size} groups have become one selection.`);
  const orthogonal = graph.show_reg_line === true && graph.orthonormal_regression === true;
  if (orthogonal)
    ctx.warn("The regression line is a least-squares line here, not an orthogonal one.");
  // Before version 5, jitter applied to numbers unless the settings said otherwise.
  const movesNumbers = graph.jitter_continuous ?? numberIn(settings.__version__, 5, 0, 5) < 5;
  const [x, y] = [columnIn(settings, "attr_x"), columnIn(settings, "attr_y")];
  return {
    x,
    y,
    color: optionalColumnIn(settings, "attr_color"),
    shape: columnIn(settings, "attr_shape"),
    size: columnIn(settings, "attr_size"),
    label: columnIn(settings, "attr_label"),
    regression: graph.show_reg_line === true,
    labelOnlySelected: graph.label_only_selected === true,
    // Orange's default size, 10, looks like our 7.
    pointSize: Math.round(numberIn(graph.point_width, 10, 2, 20) * 0.7),
    opacity: Math.round(numberIn(graph.alpha_value, 128, 13, 255) / 12.75) / 20,
    jitter: movesNumbers ? numberIn(graph.jitter_size, 0, 0, 10) : 0,
    grid: graph.show_grid === true,
    legend: graph.show_legend !== false,
    ...importedRows(settings, selection, [x, y].filter(Boolean)),
  };
}
