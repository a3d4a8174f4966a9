import { defineWidget, display, z } from "@kumquat/core";
import { Chooser, columnMessages, columnsSetting } from "../columns/choose.js";
import { figureSettings, targetSetting } from "../columns/choose.js";
import { memoColoring } from "../columns/coloring.js";
import { matrixMessages, matrixOf, NO_VALUES } from "../columns/matrix.js";
import { emptyMessages, NO_NUMBERS, NO_ROWS, show, type Shown } from "../columns/show.js";
import { PLOTTABLE } from "../columns/types.js";
import { dataInput, selectingOutputs, subsetInput } from "../selection/channels.js";
import { reportSubset, rowMessages, rowOutputs } from "../selection/rows.js";
import { rowSettings, subsetMessages } from "../selection/rows.js";
import { chartOf, type LineChart } from "./chart.js";
import { fromOrange } from "./orange.js";
import { queries } from "./queries.js";

/** Draws a line for each row across the columns, and outputs those that are selected. */
export const linePlot = defineWidget({
  id: "line-plot",
  name: "Line Plot",
  description: "Draw each row as a line across the columns, and select lines.",
  keywords: ["profiles", "parallel coordinates", "series", "spectra", "chart", "graph"],
  priority: 50,
  view: "./line-plot/view.js",
  size: { width: 920, height: 600 },
  replaces: ["Orange.widgets.visualize.owlineplot.OWLinePlot"],
  inputs: { data: dataInput, subset: subsetInput },
  outputs: selectingOutputs,
  settings: z.object({
    columns: columnsSetting("Columns"),
    color: targetSetting("Colour", PLOTTABLE),
    scaling: z.enum(["none", "range", "standard"]).default("none").meta({ title: "Scale" }),
    lines: z.boolean().default(true).meta({ title: "Lines", viewOnly: true }),
    mean: z.boolean().default(true).meta({ title: "Mean", viewOnly: true }),
    range: z.boolean().default(false).meta({ title: "Range", viewOnly: true }),
    deviation: z.boolean().default(false).meta({ title: "Standard deviation", viewOnly: true }),
    ...figureSettings,
    ...rowSettings,
  }),
  messages: {
    ...columnMessages,
    ...emptyMessages,
    ...matrixMessages,
    ...rowMessages,
    ...subsetMessages,
  },
  display: display<Shown<LineChart>>(),
  queries,
  fromOrange,
  run({ data, subset }, settings, ctx) {
    const choose = new Chooser(data.domain, ctx.messages);
    const columns = choose.numeric(settings.columns);
    const color = choose.orTarget(settings.color, PLOTTABLE);

    function draw(): LineChart | string {
      if (data.length === 0) return NO_ROWS;
      if (columns.length === 0) return NO_NUMBERS;
      const matrix = matrixOf(data, columns, ctx);
      const coloring = color && memoColoring(data, color.name, ctx.memo);
      const parts = [data, matrix.names, color?.name, settings.scaling];
      return ctx.memo(
        "summaries",
        parts,
        () => chartOf(matrix, coloring, settings.scaling) ?? NO_VALUES,
      );
    }
    show(draw(), ctx);
    reportSubset(data, subset, ctx);
    return rowOutputs(data, settings, ctx);
  },
});
