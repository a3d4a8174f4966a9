import { defineWidget, display, output, warning, z } from "@kumquat/core";
import { casesTable, countConfusion, predictionColumns, type Confusion } from "@kumquat/learn";
import { rowsWhere, selectionOutputs, TableSignal } from "@kumquat/table";
import { requireClassification, resultsInput } from "../evaluation/channels.js";
import { fromOrange } from "./orange.js";
import { selectionTest } from "./selection.js";

/** A larger matrix could not be read, and would stall the page. */
const MOST_CLASSES = 100;

const cell = z.object({ actual: z.string(), predicted: z.string() });

/** Shows which classes are taken for which, and selects the rows behind the counts. */
export const confusionMatrix = defineWidget({
  id: "confusion-matrix",
  name: "Confusion Matrix",
  description: "See which classes a model confuses, and select those rows.",
  keywords: ["errors", "misclassified", "mistakes", "false positives"],
  priority: 30,
  view: "./confusion-matrix/view.js",
  size: { width: 820, height: 500 },
  tips: [
    {
      id: "click-cells",
      text: "Click a cell or a heading to send its rows to the output. Hold Shift to add more.",
    },
  ],
  replaces: ["Orange.widgets.evaluate.owconfusionmatrix.OWConfusionMatrix"],
  inputs: { results: resultsInput },
  outputs: {
    selected: output(TableSignal, {
      name: "Selected Data",
      default: true,
      dynamic: true,
      replaces: ["Selected Data", "selected_data"],
    }),
    annotated: output(TableSignal, {
      name: "Annotated Data",
      dynamic: true,
      replaces: ["Data", "annotated_data"],
    }),
  },
  settings: z.object({
    model: z
      .union([z.string(), z.int().min(1)])
      .default("")
      .meta({ title: "Model", description: "Its name, or its place from 1.", kind: "data" }),
    selection: z
      .union([z.enum(["correct", "misclassified"]), z.array(cell)])
      .default([])
      .meta({ title: "Selected cells", kind: "selection" }),
    show: z
      .enum(["counts", "of-predicted", "of-actual", "probabilities"])
      .default("counts")
      .meta({
        title: "Show",
        viewOnly: true,
        labels: {
          counts: "Number of rows",
          "of-predicted": "Share of predicted",
          "of-actual": "Share of actual",
          probabilities: "Sum of probabilities",
        },
      }),
    predictions: z.boolean().default(true).meta({ title: "Add predictions", section: "Output" }),
    probabilities: z
      .boolean()
      .default(false)
      .meta({ title: "Add probabilities", section: "Output" }),
  }),
  messages: {
    noSuchModel: warning('The results have no model "{model}", so {shown} is shown.'),
    noSuchCell: warning('Some selected cells are of a class that the target lacks: "{name}".'),
    tooManyClasses: warning("{count} classes are too many to show. Merge some with Edit Domain."),
  },
  display: display<{
    models: string[];
    model: string;
    classes: readonly string[];
    confusion?: Confusion;
  }>(),
  fromOrange,
  run({ results }, { model: wanted, selection, predictions, probabilities }, ctx) {
    requireClassification(results);
    const { models, target, actual } = results;
    const classes = target.values;
    const found = models.find(({ name }, index) => wanted === name || wanted === index + 1);
    const model = found ?? models[0];
    if (!found && wanted !== "") ctx.messages.noSuchModel({ model: wanted, shown: model.name });
    const named = typeof selection === "string" ? [] : selection.flatMap(Object.values<string>);
    const lacking = named.find((name) => !classes.includes(name));
    if (lacking !== undefined) ctx.messages.noSuchCell({ name: lacking });

    const tooMany = classes.length > MOST_CLASSES;
    ctx.messages.tooManyClasses({ count: classes.length }, { shown: tooMany });
    const confusion = tooMany ? undefined : countConfusion(results, model);
    ctx.display({ models: models.map(({ name }) => name), model: model.name, classes, confusion });

    const shown = [results, model.name, predictions, probabilities];
    const { table, order } = ctx.memo("table", shown, () => {
      const [predicted, ...chances] = predictionColumns("p", target, model);
      const name = `${target.name}(${model.name})`;
      const columns = [
        ...(predictions ? [{ ...predicted, variable: { ...predicted.variable, name } }] : []),
        ...(probabilities ? chances : []).map(({ variable, data }, code) => {
          return { variable: { ...variable, name: `p(${classes[code]})` }, data };
        }),
      ];
      return casesTable(results, columns);
    });
    const holds = selectionTest(selection, classes);
    const rows = rowsWhere(order.length, (i) => holds(actual[order[i]], model.values[order[i]]));
    return selectionOutputs(table, rows);
  },
});
