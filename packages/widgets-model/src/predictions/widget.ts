import { defineWidget, display, info, input, output, warning, type z } from "@kumquat/core";
import { appendColumns, compareWithTruth, measure, measuresFor } from "@kumquat/learn";
import { ModelSignal, predict, predictionColumns, scoresTable } from "@kumquat/learn";
import type { Measure } from "@kumquat/learn";
import { selectedRows, selectionOf, selectionOutputs, TableSignal } from "@kumquat/table";
import type { RowSelection, Table } from "@kumquat/table";
import type { GridRequest } from "@kumquat/ui/grid";
import { attemptEach, attemptMessages, showDataWarnings } from "../evaluation/attempts.js";
import { resultsOutput } from "../evaluation/channels.js";
import type { ScoreRow } from "../evaluation/scores-grid.js";
import { chosenClass, targetClassMessages } from "../evaluation/target-class.js";
import { errorColumn } from "./errors.js";
import { predictionsPage, type ModelColumns } from "./grid.js";
import { fromOrange } from "./orange.js";
import { settings } from "./settings.js";

const selectionIn = (data: Table, { importedRows, selection }: z.output<typeof settings>) =>
  importedRows.length > 0 ? selectionOf(data, importedRows) : selection;

/** Applies models to data. */
export const predictions = defineWidget({
  id: "predictions",
  name: "Predictions",
  description: "Apply models to new data, and score them where the truth is known.",
  keywords: ["predict", "apply", "classify", "probabilities", "residuals"],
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
    annotated: output(TableSignal, {
      name: "Annotated Data",
      doc: 'All rows, with a "Selected" column.',
      dynamic: true,
    }),
    scores: output(TableSignal, { doc: "A row for each model, if the data has the target." }),
    results: resultsOutput("evaluation_results"),
  },
  settings,
  messages: {
    ...attemptMessages,
    ...targetClassMessages,
    otherTarget: info('Not scored, as their target is not the same "{target}": {names}.'),
    byNumber: info("Orange saved this selection as row numbers. Check it if the data has changed."),
    otherData: warning("The saved selection is of other data, so all rows are sent as selected."),
  },
  display: display<{
    /** The selection that Orange's row numbers stand for. */
    imported?: RowSelection;
    scoring?: { classes: readonly string[]; measures: readonly Measure[]; rows: ScoreRow[] };
  }>(),
  queries: {
    page(request: GridRequest, { inputs: { data }, settings: given, memo, recall }) {
      const [table, added] = [recall<Table>("table"), recall<ModelColumns>("columns")];
      const options = { memo, selection: selectionIn(data, given) };
      return table && added && predictionsPage(table, added, request, options);
    },
  },
  fromOrange,
  async run({ data, models }, given, ctx) {
    const { probabilities, errors, targetClass } = given;
    const { done, sources, requireOne } = await attemptEach(ctx, models, {
      dependencies: [data],
      async work(model, options) {
        const warnings: string[] = [];
        const warn = (text: string) => void warnings.push(text);
        const prediction = await predict(model, data, { ...options, warn });
        return { ...prediction, target: model.target, warnings };
      },
    });
    requireOne();
    const { results, warnings } = ctx.memo("results", sources, () => {
      const found = new Set<string>();
      const compared = compareWithTruth(data, done, (text) => found.add(text));
      return { results: compared, warnings: [...found] };
    });
    showDataWarnings(ctx, warnings);

    const added = ctx.memo<ModelColumns>("columns", [sources, probabilities, errors], () =>
      done.map(({ name, target, ...all }) => [
        ...predictionColumns(name, target, probabilities ? all : { values: all.values }),
        ...(results && errors !== "none" ? errorColumn(results, name, errors) : []),
      ]),
    );
    const table = ctx.memo("table", [data, added], () => appendColumns(data, added.flat()));
    const selection = selectionIn(data, given);
    const picked = selectedRows(table, selection);
    const imported = given.importedRows.length > 0 ? selection : undefined;
    if (imported) ctx.messages.byNumber();
    else if (picked.length === 0 && Object.keys(selection).length > 0) ctx.messages.otherData();
    const { selected = table, annotated } = selectionOutputs(table, picked);
    const outputs = { predictions: table, selected, annotated };
    if (!results) {
      ctx.display({ imported });
      return outputs;
    }

    const { target } = results;
    const only = chosenClass(target, targetClass, ctx.messages);
    const rows = ctx.memo("scores", [sources, only], () =>
      results.models.map((model) => ({ name: model.name, scores: measure(results, model, only) })),
    );
    const others = done.map(({ name }) => name).filter((n) => !rows.some(({ name }) => name === n));
    const names = others.join(", ");
    ctx.messages.otherTarget({ target: target.name, names }, { shown: others.length > 0 });
    const scoring = { classes: target.values, measures: measuresFor(target), rows };
    ctx.display({ imported, scoring });
    return { ...outputs, scores: scoresTable(target, rows), results };
  },
});
