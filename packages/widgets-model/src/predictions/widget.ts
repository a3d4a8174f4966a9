import { defineWidget, display, info, input, output, z } from "@kumquat/core";
import { appendColumns, compareWithTruth, measure, measuresFor } from "@kumquat/learn";
import { ModelSignal, predict, predictionColumns, scoresTable } from "@kumquat/learn";
import type { Measure } from "@kumquat/learn";
import { rowSelection, selectedRows, selectionOutputs, TableSignal } from "@kumquat/table";
import type { Table } from "@kumquat/table";
import { gridPage, type GridRequest } from "@kumquat/ui/grid";
import { attemptEach, attemptMessages, showDataWarnings } from "../evaluation/attempts.js";
import { resultsOutput } from "../evaluation/channels.js";
import type { ScoreRow } from "../evaluation/scores-grid.js";
import { chosenClass, targetClassMessages } from "../evaluation/target-class.js";
import { targetClassSetting } from "../evaluation/target-class.js";
import { fromOrange } from "./orange.js";
import { unseenCategories } from "./unseen.js";

/** Applies models to data. */
export const predictions = defineWidget({
  id: "predictions",
  name: "Predictions",
  description: "Apply models to new data, and score them where the truth is known.",
  keywords: ["predict", "apply", "classify", "probabilities"],
  priority: 20,
  view: "./predictions/view.js",
  size: { width: 1040, height: 560 },
  replaces: ["Orange.widgets.evaluate.owpredictions.OWPredictions"],
  inputs: {
    data: input(TableSignal, { required: true, replaces: ["Data"] }),
    models: input(ModelSignal, {
      required: true,
      multiple: true,
      ignoresTitles: true,
      replaces: ["Predictors", "predictors"],
    }),
  },
  outputs: {
    predictions: output(TableSignal, {
      doc: "All rows, with each model's predictions.",
      default: true,
      dynamic: true,
      replaces: ["Predictions"],
    }),
    selected: output(TableSignal, {
      name: "Selected Predictions",
      doc: "The selected rows, or all if none is selected.",
      dynamic: true,
      replaces: ["Selected Predictions", "selected_predictions"],
    }),
    annotated: output(TableSignal, { doc: 'All rows, with a "Selected" column.', dynamic: true }),
    scores: output(TableSignal, { doc: "A row for each model, if the data has the target." }),
    results: resultsOutput("evaluation_results"),
  },
  settings: z.object({
    probabilities: z.boolean().default(true).meta({ title: "Add probabilities" }),
    targetClass: targetClassSetting,
    selection: rowSelection,
  }),
  messages: {
    ...attemptMessages,
    ...targetClassMessages,
    otherTarget: info('Not scored, as their target is not the same "{target}": {names}.'),
  },
  display: display<{
    scoring?: { classes: readonly string[]; measures: readonly Measure[]; rows: ScoreRow[] };
  }>(),
  queries: {
    page(request: GridRequest, { inputs: { data }, settings: { selection }, memo, recall }) {
      const table = recall<Table>("table") ?? data;
      // What was predicted comes first, and the truth right after it.
      const { targets, features, metas } = data.domain;
      const added = table.domain.variables.slice(data.domain.variables.length);
      const columns = [...added, ...targets, ...metas, ...features].map(({ name }) => name);
      return gridPage(table, request, { memo, selection, columns });
    },
  },
  fromOrange,
  async run({ data, models }, { probabilities, targetClass, selection }, ctx) {
    const { done, requireOne } = await attemptEach(ctx, models, {
      dependencies: [data],
      work: async (model, options) => ({
        ...(await predict(model, data, options)),
        target: model.target,
        warnings: unseenCategories(model, data),
      }),
    });
    requireOne();
    const sources = [data, models.map(({ value }) => value), done.map(({ name }) => name)];
    const table = ctx.memo("table", [sources, probabilities], () => {
      const columns = done.flatMap(({ name, target, ...prediction }) =>
        predictionColumns(name, target, probabilities ? prediction : { values: prediction.values }),
      );
      return appendColumns(data, columns);
    });
    const { selected = table, annotated } = selectionOutputs(table, selectedRows(table, selection));
    const outputs = { predictions: table, selected, annotated };

    const results = ctx.memo("results", sources, () => compareWithTruth(data, done));
    if (!results) {
      ctx.display({});
      return outputs;
    }
    const { target } = results;
    const only = chosenClass(target, targetClass, ctx.messages);
    const rows = ctx.memo("scores", [results, only], () =>
      results.models.map((model) => ({ name: model.name, scores: measure(results, model, only) })),
    );
    const others = done.map(({ name }) => name).filter((n) => !rows.some(({ name }) => name === n));
    const names = others.join(", ");
    ctx.messages.otherTarget({ target: target.name, names }, { shown: others.length > 0 });
    const unknown = data.length - results.rows.length;
    if (unknown > 0) {
      const count = `${unknown.toLocaleString("en-US")} ${unknown === 1 ? "row" : "rows"}`;
      showDataWarnings(ctx, [`The scores leave out ${count} without a target value.`]);
    }
    ctx.display({ scoring: { classes: target.values, measures: measuresFor(target), rows } });
    return { ...outputs, scores: scoresTable(target, rows), results };
  },
});
