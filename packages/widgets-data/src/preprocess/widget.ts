import { defineWidget, display, error, input, output, UserError, z } from "@kumquat/core";
import { applyPreprocessor, chainPreprocessors, PreprocessorSignal } from "@kumquat/learn";
import { TableSignal } from "@kumquat/table";
import { CATALOG } from "./catalog.js";
import { fromOrange } from "./orange.js";
import { preprocessorOf, stepSchema } from "./steps.js";

/** Applies a list of steps to data, and hands them to learners to fit on their own training rows. */
export const preprocess = defineWidget({
  id: "preprocess",
  name: "Preprocess",
  description: "Impute, normalize, discretize and select features, as a list of steps.",
  keywords: [
    "normalize",
    "standardize",
    "scale",
    "discretize",
    "continuize",
    "one-hot",
    "pipeline",
  ],
  priority: 100,
  view: "./preprocess/view.js",
  size: { width: 780, height: 580 },
  tips: [
    {
      id: "fit-in-folds",
      text: "For fair scores, connect the Preprocessor output to a learner, and give Test and Score the raw data.",
    },
  ],
  replaces: ["Orange.widgets.data.owpreprocess.OWPreprocess"],
  inputs: {
    data: input(TableSignal, { replaces: ["Data"] }),
    preprocessor: input(PreprocessorSignal, { doc: "Steps that come before this node's." }),
  },
  outputs: {
    data: output(TableSignal, {
      name: "Preprocessed Data",
      dynamic: true,
      replaces: ["Preprocessed Data", "preprocessed_data"],
    }),
    preprocessor: output(PreprocessorSignal, {
      doc: "The steps, not yet fitted.",
      replaces: ["Preprocessor"],
    }),
  },
  settings: z.object({
    steps: z.array(stepSchema).default([]).meta({ title: "Steps", kind: "data" }),
  }),
  messages: { failed: error("{step} failed. {problem}") },
  /** The size of the table after each step. */
  display: display<{ rows: number; features: number }[]>(),
  fromOrange,
  async run({ data, preprocessor: earlier }, { steps }, ctx) {
    const parts = [earlier ?? chainPreprocessors(), ...steps.map(preprocessorOf)];
    const preprocessor = chainPreprocessors(...parts);
    if (!data) return { preprocessor };

    const warnings = new Set<string>();
    const sizes = [];
    let table = data;
    for (const [index, part] of parts.entries()) {
      try {
        table = await applyPreprocessor(part, table, {
          signal: ctx.signal,
          task: ctx.task,
          progress: (share) => ctx.progress.set((100 * (index + share)) / parts.length),
          warn: (text) => ctx.warning([...warnings.add(text)].join(" ")),
        });
      } catch (cause) {
        if (!UserError.is(cause)) throw cause;
        const step =
          index > 0
            ? `Step ${index} (${CATALOG[steps[index - 1].step].title})`
            : "The connected preprocessor";
        return ctx.messages.failed({ step, problem: cause.message });
      }
      sizes.push({ rows: table.length, features: table.domain.features.length });
      ctx.display(sizes.slice(1));
    }
    return { data: table, preprocessor };
  },
});
