import { defineWidget, display, info, z } from "@kumquat/core";
import { counted, rowSelection } from "@kumquat/table";
import {
  Chooser,
  columnMessages,
  columnSetting,
  figureSettings,
  targetSetting,
} from "../columns/choose.js";
import { emptyMessages, NO_COLUMNS, NO_ROWS, show, type Shown } from "../columns/show.js";
import { reportMerged } from "../columns/levels.js";
import { ANY, CATEGORIES, NUMBERS, PLOTTABLE } from "../columns/types.js";
import { dataInput, selectingOutputs, subsetInput } from "../selection/channels.js";
import {
  reportSubset,
  rowMessages,
  rowOutputs,
  rowSettings,
  subsetMessages,
} from "../selection/rows.js";
import { axesOf, chartOf, memoShapes, type ScatterChart } from "./chart.js";
import { fromOrange } from "./orange.js";
import { queries } from "./queries.js";

/** Plots rows as points, and outputs those that are selected. */
export const scatterPlot = defineWidget({
  id: "scatter-plot",
  name: "Scatter Plot",
  description: "Plot two columns against each other, and select points.",
  keywords: ["points", "xy", "correlation", "regression", "bubble", "chart", "graph"],
  priority: 10,
  view: "./scatter-plot/view.js",
  size: { width: 920, height: 600 },
  tips: [
    {
      id: "modifiers",
      text: "Drag to select. Hold Shift to add, Alt to remove, Ctrl or ⌘ to toggle. Scroll to zoom.",
    },
  ],
  replaces: ["Orange.widgets.visualize.owscatterplot.OWScatterPlot"],
  inputs: { data: dataInput, subset: subsetInput },
  outputs: selectingOutputs,
  settings: z.object({
    x: columnSetting("X axis", PLOTTABLE),
    y: columnSetting("Y axis", PLOTTABLE),
    color: targetSetting("Colour", PLOTTABLE),
    shape: columnSetting("Shape", CATEGORIES),
    size: columnSetting("Size", NUMBERS),
    label: columnSetting("Label", ANY),
    logX: z.boolean().default(false).meta({ title: "Logarithmic X" }),
    logY: z.boolean().default(false).meta({ title: "Logarithmic Y" }),
    regression: z.boolean().default(false).meta({ title: "Regression line" }),
    labelOnlySelected: z
      .boolean()
      .default(false)
      .meta({ title: "Label only selected and marked", viewOnly: true }),
    pointSize: z.number().min(1).max(20).default(7).meta({ title: "Point size", viewOnly: true }),
    opacity: z.number().min(0.05).max(1).default(0.75).meta({ title: "Opacity", viewOnly: true }),
    jitter: z.number().min(0).max(10).default(0).meta({ title: "Jitter (%)", viewOnly: true }),
    grid: z.boolean().default(true).meta({ title: "Grid", viewOnly: true }),
    ...figureSettings,
    ...rowSettings,
    marks: rowSelection.meta({ title: "Marked rows", kind: "selection", control: "none" }),
  }),
  messages: {
    ...columnMessages,
    ...emptyMessages,
    ...rowMessages,
    ...subsetMessages,
    leftOut: info("Not shown: {rows} whose X or Y is {what}."),
    noRegression: info("A regression line needs numbers on both axes, and more than one X."),
  },
  display: display<Shown<ScatterChart>>(),
  queries,
  fromOrange,
  run({ data, subset }, settings, ctx) {
    const choose = new Chooser(data.domain, ctx.messages);
    const [givenX, givenY] = [settings.x, settings.y].map((name) => choose.named(name, PLOTTABLE));
    const x = givenX ?? choose.automatic(["time", "numeric", "categorical"], givenY) ?? givenY;
    const y = givenY ?? choose.automatic(PLOTTABLE, x) ?? x;
    const extras = {
      color: choose.orTarget(settings.color, PLOTTABLE),
      shape: choose.named(settings.shape, CATEGORIES),
      size: choose.named(settings.size, NUMBERS),
      label: choose.named(settings.label, ANY),
    };

    function draw(): ScatterChart | string {
      if (data.length === 0) return NO_ROWS;
      if (!x || !y) return NO_COLUMNS;
      const roles = { x, y, ...extras };
      const axes = axesOf(data, roles, [settings.logX, settings.logY]);
      const log = axes.x.type === "log" || axes.y.type === "log";
      const what = log
        ? "missing, infinite, or not above 0 on a logarithmic axis"
        : "missing or infinite";
      if (axes.drawn === 0)
        return `In every row, "${x.name}" or "${y.name}" is ${what}. Choose other columns.`;
      if (axes.drawn < data.length)
        ctx.messages.leftOut({ rows: counted(data.length - axes.drawn, "row"), what });
      const fitted = settings.regression && !axes.x.labels && !axes.y.labels;
      const chart = chartOf(data, roles, axes, fitted, ctx.memo);
      if (settings.regression && chart.fits.length === 0) ctx.messages.noRegression();
      const { shape } = extras;
      const shapes = shape && { ...memoShapes(data, shape.name, ctx.memo), column: shape.name };
      reportMerged([shapes], ctx.messages);
      return chart;
    }
    show(draw(), ctx);
    reportSubset(data, subset, ctx);
    return rowOutputs(data, settings, ctx);
  },
});
