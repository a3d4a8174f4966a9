import { defineWidget, display, z } from "@kumquat/core";
import { Chooser, columnMessages, columnSetting } from "../columns/choose.js";
import { figureSettings, targetSetting } from "../columns/choose.js";
import { memoColoring } from "../columns/coloring.js";
import { memoLevels, reportMerged } from "../columns/levels.js";
import { stretchesOf } from "../columns/order.js";
import { emptyMessages, NO_NUMBERS, NO_ROWS, noValues, show } from "../columns/show.js";
import { leftOutMessages, reportLeftOut, type Shown } from "../columns/show.js";
import { ANY, CATEGORIES, NUMERIC, PLOTTABLE } from "../columns/types.js";
import { dataInput, selectingOutputs, subsetInput } from "../selection/channels.js";
import { reportSubset, rowMessages, rowOutputs } from "../selection/rows.js";
import { rowSettings, subsetMessages } from "../selection/rows.js";
import { momentsOf } from "../statistics/moments.js";
import { arrangeBars } from "./bars.js";
import type { BarChart } from "./chart.js";
import { fromOrange } from "./orange.js";
import { queries } from "./queries.js";

const MOST_GROUPS = 200;

/** Draws a bar for each row, and outputs those that are selected. */
export const barPlot = defineWidget({
  id: "bar-plot",
  name: "Bar Plot",
  description: "Draw a bar for each row, and select bars.",
  keywords: ["column chart", "bar chart", "ranking", "graph"],
  priority: 40,
  view: "./bar-plot/view.js",
  size: { width: 900, height: 560 },
  replaces: ["Orange.widgets.visualize.owbarplot.OWBarPlot"],
  inputs: { data: dataInput, subset: subsetInput },
  outputs: selectingOutputs,
  settings: z.object({
    value: columnSetting("Value", NUMERIC),
    group: columnSetting("Group by", CATEGORIES),
    label: columnSetting("Label", ANY),
    color: targetSetting("Colour", PLOTTABLE),
    sort: z.enum(["none", "ascending", "descending"]).default("none").meta({ title: "Order" }),
    ...figureSettings,
    ...rowSettings,
  }),
  messages: {
    ...columnMessages,
    ...emptyMessages,
    ...leftOutMessages,
    ...rowMessages,
    ...subsetMessages,
  },
  display: display<Shown<BarChart>>(),
  queries,
  fromOrange,
  run({ data, subset }, settings, ctx) {
    const choose = new Chooser(data.domain, ctx.messages);
    const value = (choose.named(settings.value, NUMERIC) ?? choose.automatic(NUMERIC))?.name;
    const group = choose.named(settings.group, CATEGORIES);
    const label = choose.named(settings.label, ANY)?.name;
    const color = choose.orTarget(settings.color, PLOTTABLE);

    function draw(): BarChart | string {
      if (data.length === 0) return NO_ROWS;
      if (value === undefined) return NO_NUMBERS;
      const values = data.numbers(value);
      const [{ count, min, max }] = momentsOf(values);
      if (count === 0) return noValues(value);
      reportLeftOut(data.length - count, value, ctx.messages);
      const groups = memoLevels("groups", data, group, MOST_GROUPS, ctx.memo);
      reportMerged([groups.grouping], ctx.messages);
      const { starts } = ctx.memo("bars", [data, value, group?.name, settings.sort], () =>
        arrangeBars(values, groups, settings.sort),
      );
      return {
        rows: data.length,
        names: { value, group: group?.name, label },
        extent: [Math.min(0, min), Math.max(0, max)],
        groups: group ? stretchesOf(groups.grouping.levels, starts) : [],
        colors: color && memoColoring(data, color.name, ctx.memo).key,
      };
    }
    show(draw(), ctx);
    reportSubset(data, subset, ctx);
    return rowOutputs(data, settings, ctx);
  },
});
