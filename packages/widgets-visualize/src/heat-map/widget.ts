import { defineWidget, display, warning, z } from "@kumquat/core";
import { Chooser, columnMessages, columnSetting, columnsSetting } from "../columns/choose.js";
import { figureSettings, targetSetting } from "../columns/choose.js";
import { memoColoring } from "../columns/coloring.js";
import { memoLevels, reportMerged } from "../columns/levels.js";
import { matrixMessages, matrixOf, NO_VALUES } from "../columns/matrix.js";
import { stretchesOf } from "../columns/order.js";
import { emptyMessages, NO_NUMBERS, NO_ROWS, show, type Shown } from "../columns/show.js";
import { ANY, CATEGORIES, PLOTTABLE } from "../columns/types.js";
import { grouped } from "../columns/words.js";
import { dataInput, selectingOutputs } from "../selection/channels.js";
import { rowMessages, rowOutputs, rowSettings } from "../selection/rows.js";
import type { HeatChart } from "./chart.js";
import { layOut, MOST_CLUSTERED } from "./layout.js";
import { fromOrange } from "./orange.js";
import { queries } from "./queries.js";

const MOST_GROUPS = 50;
const PALETTES = [
  "automatic",
  "viridis",
  "magma",
  "cividis",
  "blues",
  "greys",
  "blue-red",
  "purple-orange",
] as const;

/** Shows a table's numbers as colours, and outputs the rows that are selected. */
export const heatMap = defineWidget({
  id: "heat-map",
  name: "Heat Map",
  description: "See a table's numbers as colours, cluster its rows and columns, and select rows.",
  keywords: ["heatmap", "matrix", "cluster map", "dendrogram", "expression"],
  priority: 60,
  view: "./heat-map/view.js",
  size: { width: 920, height: 620 },
  replaces: ["Orange.widgets.visualize.owheatmap.OWHeatMap"],
  inputs: { data: dataInput },
  outputs: selectingOutputs,
  settings: z.object({
    columns: columnsSetting("Columns"),
    scaling: z.enum(["none", "range", "standard"]).default("none").meta({ title: "Scale" }),
    split: columnSetting("Split by", CATEGORIES),
    label: columnSetting("Label", ANY),
    color: targetSetting("Side colour", PLOTTABLE),
    clusterRows: z.boolean().default(false).meta({ title: "Cluster rows" }),
    clusterColumns: z.boolean().default(false).meta({ title: "Cluster columns" }),
    merge: z.int().min(0).max(500).default(0).meta({ title: "Merge rows into (0 is off)" }),
    palette: z.enum(PALETTES).default("automatic").meta({ title: "Palette", viewOnly: true }),
    low: z.number().nullable().default(null).meta({ title: "Lowest colour at", viewOnly: true }),
    high: z.number().nullable().default(null).meta({ title: "Highest colour at", viewOnly: true }),
    ...figureSettings,
    ...rowSettings,
  }),
  messages: {
    ...columnMessages,
    ...emptyMessages,
    ...matrixMessages,
    ...rowMessages,
    unclustered: warning(
      "More than {most} rows cannot be clustered. Merge them, or take a sample.",
    ),
  },
  display: display<Shown<HeatChart>>(),
  queries,
  fromOrange,
  async run({ data }, settings, ctx) {
    const choose = new Chooser(data.domain, ctx.messages);
    const columns = choose.numeric(settings.columns);
    const split = choose.named(settings.split, CATEGORIES);
    const label = choose.named(settings.label, ANY);
    const color = choose.orTarget(settings.color, PLOTTABLE);

    async function draw(): Promise<HeatChart | string> {
      if (data.length === 0) return NO_ROWS;
      if (columns.length === 0) return NO_NUMBERS;
      const matrix = matrixOf(data, columns, ctx);
      const groups = memoLevels("groups", data, split, MOST_GROUPS, ctx.memo);
      reportMerged([groups.grouping], ctx.messages);
      const { scaling, merge, clusterRows, clusterColumns } = settings;
      // The outputs do not depend on the clusters, so those are found only for a view.
      const options = ctx.interactive
        ? { scaling, merge, clusterRows, clusterColumns }
        : { scaling, merge: 0, clusterRows: false, clusterColumns: false };
      const progress = (share: number) => ctx.progress.set(100 * share);
      const work = { signal: ctx.signal, task: ctx.task, progress };
      const layout = await ctx.memo("layout", [data, matrix.names, split?.name, options], () =>
        layOut(matrix, groups, options, work),
      );
      if (!layout.extent) return NO_VALUES;
      if (layout.unclustered) ctx.messages.unclustered({ most: grouped(MOST_CLUSTERED) });
      return {
        bands: layout.order.length,
        columns: layout.names,
        names: { split: split?.name, label: label?.name },
        extent: layout.extent,
        groups: split ? stretchesOf(groups.grouping.levels, layout.starts) : [],
        colors: color && memoColoring(data, color.name, ctx.memo).key,
        trees: { rows: layout.rowForks.length > 0, columns: layout.columnForks.length > 0 },
      };
    }
    show(await draw(), ctx);
    return rowOutputs(data, settings, ctx);
  },
});
