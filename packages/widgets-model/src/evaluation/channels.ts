import { input, output, UserError } from "@kumquat/core";
import { EvaluationResultsSignal, LearnerSignal, type EvaluationResults } from "@kumquat/learn";

export const learnersInput = input(LearnerSignal, {
  required: true,
  multiple: true,
  ignoresTitles: true,
  replaces: ["Learner", "learner"],
});

export const resultsInput = input(EvaluationResultsSignal, {
  name: "Evaluation Results",
  required: true,
  replaces: ["Evaluation Results", "evaluation_results"],
});

/** `orangeId` differs between Orange's widgets. */
export const resultsOutput = (orangeId: string, options: { default?: boolean } = {}) =>
  output(EvaluationResultsSignal, {
    name: "Evaluation Results",
    doc: "For Confusion Matrix and ROC Analysis.",
    replaces: ["Evaluation Results", orangeId],
    ...options,
  });

/** Throws a `UserError` unless the results hold some predictions of classes. */
export function requireClassification({ target, models, rows }: EvaluationResults): void {
  if (target.type !== "categorical") {
    throw new UserError(
      `This needs a categorical target, but "${target.name}" is ${target.type}. ` +
        `To see the errors of a regression, plot its predictions in a Scatter Plot.`,
    );
  }
  if (models.length === 0 || rows.length === 0) {
    throw new UserError("The results are empty. Test a learner on data that has a target.");
  }
}
