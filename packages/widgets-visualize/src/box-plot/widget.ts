import { defineWidget, display, z } from "@kumquat/core";
import { Chooser, columnMessages, columnSetting } from "../columns/choose.js";
import { figureSettings, targetSetting } from "../columns/choose.js";
import { reportMerged } from "../columns/levels.js";
import { emptyMessages, NO_COLUMNS, NO_ROWS, noValues, show } from "../columns/show.js";
import { leftOutMessages, reportLeftOut, type Shown } from "../columns/show.js";
import { CATEGORIES, PLOTTABLE } from "../columns/types.js";
import { dataInput, selectingOutputs } from "../selection/channels.js";
import { selectByValue, valueMessages, valueSettings } from "../selection/values.js";
import { total } from "../statistics/counts.js";
import { byRelevance, chartOf, type BoxChart, type StackChart } from "./chart.js";
import { fromOrange } from "./orange.js";

/** Compares a column across groups, and outputs the rows that are selected. */
export const boxPlot = defineWidget({
  id: "box-plot",
  name: "Box Plot",
  description: "Compare a column across groups, and test whether they differ.",
  keywords: ["whisker", "quartiles", "median", "outliers", "anova", "t-test", "chi-squared"],
  priority: 30,
  view: "./box-plot/view.js",
  size: { width: 900, height: 520 },
  replaces: ["Orange.widgets.visualize.owboxplot.OWBoxPlot"],
  inputs: { data: dataInput },
  outputs: selectingOutputs,
  settings: z.object({
    column: columnSetting("Column", PLOTTABLE),
    group: targetSetting("Group by", CATEGORIES),
    byRelevance: z
      .boolean()
      .default(false)
      .meta({ title: "List the most telling first", viewOnly: true }),
    order: z
      .enum(["given", "median", "mean", "size"])
      .default("given")
      .meta({ title: "Order of groups", viewOnly: true }),
    stretch: z.boolean().default(true).meta({ title: "Stretch bars to 100%", viewOnly: true }),
    numbers: z.boolean().default(true).meta({ title: "Numbers", viewOnly: true }),
    test: z.boolean().default(true).meta({ title: "Test of the difference", viewOnly: true }),
    ...figureSettings,
    ...valueSettings,
  }),
  messages: { ...columnMessages, ...emptyMessages, ...leftOutMessages, ...valueMessages },
  display: display<Shown<BoxChart | StackChart>>(),
  queries: {
    /** The columns by how well they tell the groups apart. */
    relevant({ group }: { group: string }, { inputs: { data }, memo }) {
      const by = data.domain.find(group);
      if (by?.type !== "categorical") return undefined;
      return memo("relevant", [data, group], () => byRelevance(data, by));
    },
  },
  fromOrange,
  run({ data }, settings, ctx) {
    const choose = new Chooser(data.domain, ctx.messages);
    const group = choose.orTarget(settings.group, CATEGORIES);
    const column =
      choose.named(settings.column, PLOTTABLE) ?? choose.automatic(PLOTTABLE, group) ?? group;
    const { mask, outputs } = selectByValue(data, settings.selection, ctx);

    function draw(): BoxChart | StackChart | string {
      if (data.length === 0) return NO_ROWS;
      if (!column) return NO_COLUMNS;
      const chart = chartOf(data, column, group, mask, ctx.memo);
      reportMerged(
        ["categories" in chart ? chart.categories : undefined, chart.groups],
        ctx.messages,
      );
      if ("categories" in chart) return chart;
      const drawn = total(chart.boxes.map((box) => box?.count ?? 0));
      if (drawn === 0) return noValues(column.name);
      reportLeftOut(data.length - drawn, column.name, ctx.messages);
      return chart;
    }
    show(draw(), ctx);
    return outputs;
  },
});
