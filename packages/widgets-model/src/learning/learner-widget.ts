import { input, output, z, type RunContext } from "@kumquat/core";
import { fit, LearnerSignal, ModelSignal, PreprocessorSignal } from "@kumquat/learn";
import type { Learner, Model } from "@kumquat/learn";
import { TableSignal, type Table } from "@kumquat/table";

/** What all widgets of learners have in common. */

export const learnerInputs = {
  data: input(TableSignal, { doc: "Training data, for a model.", replaces: ["Data"] }),
  preprocessor: input(PreprocessorSignal, {
    doc: "Fitted anew on the training rows of every fit.",
    replaces: ["Preprocessor"],
  }),
};

export const MODEL_CHANNEL = {
  doc: "What was learnt from the data.",
  replaces: ["Model", "Classifier", "Predictor"],
};

export const learnerOutputs = {
  learner: output(LearnerSignal, { default: true, replaces: ["Learner"] }),
  model: output(ModelSignal, MODEL_CHANNEL),
};

export const coefficientsOutput = output(TableSignal, {
  explicit: true,
  replaces: ["Coefficients"],
});

/** A learner's options, after a name for it. */
export function learnerSettings<Shape extends z.ZodRawShape>(options: z.ZodObject<Shape>) {
  const name = z.string().default("").meta({
    title: "Name",
    description: "Replaces the method's name in scores and legends.",
    kind: "data",
  });
  return z.object({ name, ...options.shape });
}

/** The learner and, if there is data, its model. Shows the fit's progress and warnings. */
export async function learn(
  learner: Learner,
  data: Table | undefined,
  ctx: Pick<RunContext, "progress" | "signal" | "task" | "warning">,
  options: { keepData?: boolean } = {},
): Promise<{ learner: Learner; model?: Model }> {
  if (!data) return { learner };
  const { signal, task } = ctx;
  const progress = (share: number) => ctx.progress.set(100 * share);
  const model = await fit(learner, data, { signal, task, progress, ...options });
  ctx.warning(model.warnings.join(" "));
  return { learner, model };
}
