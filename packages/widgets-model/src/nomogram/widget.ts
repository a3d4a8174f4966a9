import { defineWidget, display, info, input, output, warning, z } from "@kumquat/core";
import { additiveForm, ModelSignal } from "@kumquat/learn";
import { categoryColor, selectionOf, Table, TableSignal, type Variable } from "@kumquat/table";
import { targetClassSetting } from "../evaluation/target-class.js";
import { fromOrange } from "./orange.js";
import { reachOf, rulersOf } from "./rulers.js";
import { totalScores, type Ruler } from "./scores.js";

export interface Chart {
  readonly target: Pick<Variable, "name" | "type" | "values">;
  /** The classes that the model has a score for. A regression has none. */
  readonly classes: readonly { name: string; color: string }[];
  /** The score that is explained. */
  readonly score: number;
  /** The scores from all but the rulers that are shown. */
  readonly base: readonly number[];
  readonly rulers: readonly Ruler[];
  readonly hidden: number;
  /** Identifies the row that is explained. It is empty if there is none. */
  readonly row: string;
}

type Entry = { ruler: Ruler; lowest: number; highest: number };

const ORDERS = {
  importance: (a: Entry, b: Entry) => b.highest - b.lowest - (a.highest - a.lowest),
  positive: (a: Entry, b: Entry) => b.highest - a.highest,
  negative: (a: Entry, b: Entry) => a.lowest - b.lowest,
  name: (a: Entry, b: Entry) => a.ruler.name.localeCompare(b.ruler.name, "en", { numeric: true }),
  original: () => 0,
};

/** Shows what each feature adds to the prediction of an additive model. */
export const nomogram = defineWidget({
  id: "nomogram",
  name: "Nomogram",
  description: "See what each feature adds to a regression's or Naive Bayes's prediction.",
  keywords: ["explain", "coefficients", "odds", "logistic regression", "naive bayes", "what if"],
  priority: 110,
  view: "./nomogram/view.js",
  size: { width: 1000, height: 640 },
  tips: [{ id: "drag-markers", text: "Drag a marker to see how the prediction changes." }],
  replaces: [
    "Orange.widgets.visualize.ownomogram.OWNomogram",
    "Orange.widgets.classify.ownomogram.OWNomogram",
  ],
  inputs: {
    model: input(ModelSignal, {
      doc: "Logistic Regression, Naive Bayes or Linear Regression.",
      required: true,
      replaces: ["Classifier", "classifier"],
    }),
    data: input(TableSignal, { doc: "Its first row sets the markers.", replaces: ["Data"] }),
  },
  outputs: {
    features: output(TableSignal, {
      doc: "The features shown, with how far each moves the score.",
    }),
  },
  settings: z.object({
    targetClass: targetClassSetting,
    scale: z
      .enum(["log-odds", "points"])
      .default("log-odds")
      .meta({ viewOnly: true, labels: { "log-odds": "The model's own", points: "Points" } }),
    order: z
      .enum(["importance", "positive", "negative", "name", "original"])
      .default("importance")
      .meta({
        title: "Order features by",
        labels: {
          positive: "Positive influence",
          negative: "Negative influence",
          original: "Place in the data",
        },
      }),
    count: z.int().min(1).max(500).default(10).meta({ title: "Features shown" }),
    markers: z
      .array(z.object({ feature: z.string(), value: z.union([z.number(), z.string()]) }))
      .default([])
      .meta({ title: "Moved markers", kind: "selection", viewOnly: true }),
    markersRow: z.string().default("").meta({ kind: "selection", control: "none", viewOnly: true }),
  }),
  messages: {
    noSuchClass: warning('The model has learnt no class "{name}", so "{shown}" is shown.'),
    firstRow: info("The markers show the first of {rows} rows."),
  },
  display: display<Chart>(),
  fromOrange,
  run({ model, data }, { targetClass, order, count }, ctx) {
    const form = ctx.memo("form", [model], () => additiveForm(model));
    const { name, type, values, colors } = model.target;
    const classes = (form.classes ?? []).map((index) => {
      return { name: values[index], color: colors?.[index] ?? categoryColor(index) };
    });
    const found = classes.findIndex((each) => each.name === targetClass);
    // Of two classes the second is usually the event of interest, as in the coefficients.
    const score = found >= 0 ? found : classes.length === 2 ? 1 : 0;
    if (found < 0 && targetClass !== "" && classes.length > 0) {
      ctx.messages.noSuchClass({ name: targetClass, shown: classes[score].name });
    }
    if (data && data.length > 1)
      ctx.messages.firstRow({ rows: data.length.toLocaleString("en-US") });

    const entries = rulersOf(model, form, data)
      .map((ruler) => ({ ruler, ...reachOf(ruler, score) }))
      .sort(ORDERS[order]);
    const rulers = entries.map(({ ruler }) => ruler);
    ctx.display({
      target: { name, type, values },
      classes,
      score,
      base: totalScores(form.base, rulers.slice(count)),
      rulers: rulers.slice(0, count),
      hidden: Math.max(0, rulers.length - count),
      row: data?.length ? JSON.stringify(selectionOf(data, [0])) : "",
    });
    const shown = entries.slice(0, count);
    const columns = {
      Feature: shown.map(({ ruler }) => ruler.name),
      Importance: shown.map(({ lowest, highest }) => highest - lowest),
      Lowest: shown.map(({ lowest }) => lowest),
      Highest: shown.map(({ highest }) => highest),
    };
    return { features: Table.from(columns, { Feature: { type: "text", role: "meta" } }) };
  },
});
