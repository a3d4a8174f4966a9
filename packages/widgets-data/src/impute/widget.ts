import { defineWidget, info, input, output, z } from "@kumquat/core";
import {
  applyPreprocessor,
  impute as imputeStep,
  LearnerSignal,
  PreprocessorSignal,
} from "@kumquat/learn";
import { isSparse, matchingRows, sparseEntries, TableSignal, type Table } from "@kumquat/table";
import { fromOrange } from "./orange.js";
import { METHODS } from "./words.js";

const { method, value, time, targets, columns, seed } = imputeStep.options.shape;

/** The number of missing values in each column that has any. */
function gapsIn(table: Table): [column: string, count: number][] {
  return table.domain.names.flatMap((column) => {
    const { data } = table.column(column);
    const { length } = isSparse(data)
      ? sparseEntries(data).values.filter(Number.isNaN)
      : matchingRows(table, [{ column, operator: "missing" }]);
    return length > 0 ? [[column, length]] : [];
  });
}

/** Fills missing values, or removes the rows that have them. */
export const impute = defineWidget({
  id: "impute",
  name: "Impute",
  description: "Fill missing values, or remove the rows that have them.",
  keywords: ["missing", "gaps", "fill", "na", "null", "substitute"],
  priority: 90,
  view: "./impute/view.js",
  size: { width: 720, height: 520 },
  replaces: ["Orange.widgets.data.owimpute.OWImpute"],
  inputs: {
    data: input(TableSignal, { replaces: ["Data"] }),
    learner: input(LearnerSignal, {
      doc: "Predicts missing values. The default is a tree.",
      replaces: ["Learner"],
    }),
  },
  outputs: {
    data: output(TableSignal, { dynamic: true, replaces: ["Data"] }),
    preprocessor: output(PreprocessorSignal, { doc: "The same choices, to fit inside a learner." }),
  },
  settings: z.object({
    method: method.meta({ title: "For all features", control: "radio", labels: METHODS }),
    value: value.meta({ title: "For numbers", when: { method: ["value"] } }),
    time: time.meta({ title: "For times", when: { method: ["value"] } }),
    targets: targets.meta({ title: "Treat the target too" }),
    columns: columns.meta({ title: "For single columns", kind: "data" }),
    seed: seed.meta({ title: "Seed" }),
  }),
  messages: {
    removed: info("Rows removed: {count} of {rows}."),
    unusedLearner: info('The learner is used only by "Predict with a model".'),
  },
  queries: { gaps: (_: unknown, { inputs }) => (inputs.data ? gapsIn(inputs.data) : []) },
  fromOrange,
  async run({ data, learner }, settings, ctx) {
    const predicts = [settings, ...settings.columns].some((each) => each.method === "model");
    ctx.messages.unusedLearner({}, { shown: learner !== undefined && !predicts });
    const preprocessor = imputeStep(predicts && learner ? { ...settings, learner } : settings);
    if (!data) return { preprocessor };

    const warnings = new Set<string>();
    const filled = await applyPreprocessor(preprocessor, data, {
      signal: ctx.signal,
      task: ctx.task,
      progress: (share) => ctx.progress.set(100 * share),
      warn: (text) => ctx.warning([...warnings.add(text)].join(" ")),
    });
    const [count, rows] = [data.length - filled.length, data.length].map((n) =>
      n.toLocaleString("en-US"),
    );
    ctx.messages.removed({ count, rows }, { shown: filled.length < data.length });
    return { data: filled, preprocessor };
  },
});
