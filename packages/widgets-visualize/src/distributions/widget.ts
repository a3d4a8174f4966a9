import { defineWidget, display, info, output, z } from "@kumquat/core";
import { TableSignal } from "@kumquat/table";
import { Chooser, columnMessages, columnSetting } from "../columns/choose.js";
import { figureSettings, targetSetting } from "../columns/choose.js";
import { reportMerged } from "../columns/levels.js";
import { emptyMessages, NO_COLUMNS, NO_ROWS, noValues, show } from "../columns/show.js";
import { leftOutMessages, reportLeftOut, type Shown } from "../columns/show.js";
import { CATEGORIES, PLOTTABLE } from "../columns/types.js";
import { dataInput, selectingOutputs } from "../selection/channels.js";
import { selectByValue, valueMessages, valueSettings } from "../selection/values.js";
import { total } from "../statistics/counts.js";
import { histogramOf, histogramTable, type Histogram } from "./chart.js";
import { fromOrange } from "./orange.js";

/** Counts the values of a column, and outputs the rows of the selected bars. */
export const distributions = defineWidget({
  id: "distributions",
  name: "Distributions",
  description: "See how often each value of a column occurs, and select bars.",
  keywords: ["histogram", "frequency", "density", "count", "bins", "chart"],
  priority: 20,
  view: "./distributions/view.js",
  size: { width: 880, height: 560 },
  tips: [
    {
      id: "follow",
      text: "Select some bars, then choose another column to see where those rows are in it.",
    },
  ],
  replaces: ["Orange.widgets.visualize.owdistributions.OWDistributions"],
  inputs: { data: dataInput },
  outputs: {
    ...selectingOutputs,
    histogram: output(TableSignal, {
      name: "Histogram Data",
      doc: "The count of each bar.",
      replaces: ["Histogram Data", "histogram_data"],
    }),
  },
  settings: z.object({
    column: columnSetting("Column", PLOTTABLE),
    split: targetSetting("Split by", CATEGORIES),
    bins: z.int().min(0).max(200).default(0).meta({ title: "Bins, roughly (0 is automatic)" }),
    curve: z.enum(["none", "normal", "density"]).default("none").meta({ title: "Fitted curve" }),
    smoothing: z.number().min(0.2).max(3).default(1).meta({ title: "Smoothing" }),
    layout: z
      .enum(["stacked", "beside", "shares"])
      .default("stacked")
      .meta({ title: "Groups", viewOnly: true }),
    cumulative: z.boolean().default(false).meta({ title: "Cumulative", viewOnly: true }),
    byFrequency: z.boolean().default(false).meta({ title: "Sort by frequency", viewOnly: true }),
    ...figureSettings,
    ...valueSettings,
  }),
  messages: {
    ...columnMessages,
    ...emptyMessages,
    ...leftOutMessages,
    ...valueMessages,
    noCurve: info("A curve is fitted only to values that differ."),
  },
  display: display<Shown<Histogram>>(),
  fromOrange,
  run({ data }, settings, ctx) {
    const choose = new Chooser(data.domain, ctx.messages);
    const column = choose.named(settings.column, PLOTTABLE) ?? choose.automatic(PLOTTABLE);
    const split = choose.orTarget(settings.split, CATEGORIES);
    const { mask, outputs } = selectByValue(data, settings.selection, ctx);
    if (data.length === 0 || !column) {
      show(data.length === 0 ? NO_ROWS : NO_COLUMNS, ctx);
      return outputs;
    }
    const chart = histogramOf(data, [column, split], settings, mask, ctx.memo);
    show(chart ?? noValues(column.name), ctx);
    if (!chart) return outputs;
    reportLeftOut(data.length - total(chart.counts.map(total)), column.name, ctx.messages);
    reportMerged([chart.categories, chart.groups], ctx.messages);
    if (chart.curves?.below.every((curve) => !curve)) ctx.messages.noCurve();
    const parts = [data, column.name, split?.name, settings.bins];
    return { ...outputs, histogram: ctx.memo("table", parts, () => histogramTable(chart)) };
  },
});
