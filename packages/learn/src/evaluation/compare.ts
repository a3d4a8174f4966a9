import { UserError } from "@kumquat/core";
import type { Table, Variable } from "@kumquat/table";
import { evaluationResults, type EvaluationResults, type NamedPrediction } from "./results.js";
import { alignPrediction, reviewCases, testCasesOf, withClasses } from "./truth.js";

/** What a model predicted for every row of a table, and its target. */
export interface ModelPrediction extends NamedPrediction {
  readonly target: Variable;
}

const sameQuantity = (a: Variable, b: Variable) =>
  a.name === b.name && a.type === b.type && a.derivation?.step.key === b.derivation?.step.key;

/**
 * Sets predictions beside the true values that `data` holds, in a column of any role. Only models of
 * one target can be compared: that of the data if one predicts it, or else the first that the data
 * has. Without any true value, the result is undefined. `warn` is told what is left out, and why.
 */
export function compareWithTruth(
  data: Table,
  predictions: readonly ModelPrediction[],
  warn: (text: string) => void = () => undefined,
): EvaluationResults | undefined {
  const targets = predictions.map(({ target }) => target);
  const preferred = targets.filter(({ name }) => name === data.domain.target?.name);
  for (const candidate of new Set([...preferred, ...targets])) {
    const models = predictions.filter(({ target }) => sameQuantity(target, candidate));
    const classes = models.flatMap(({ target }) => target.values);
    try {
      const cases = testCasesOf(data, withClasses(candidate, classes));
      if (cases.rows.length === 0) continue;
      reviewCases(cases, classes).forEach((text) => warn(text));
      const aligned = models.map((model) => {
        const prediction = alignPrediction(model, cases.rows, model.target, cases.target);
        return { name: model.name, ...prediction };
      });
      return evaluationResults(cases, aligned);
    } catch (error) {
      if (!UserError.is(error)) throw error;
      // New data need not have the target, but a column of its name was meant to be it.
      if (data.domain.has(candidate.name)) warn(`There are no scores. ${error.message}`);
    }
  }
  return undefined;
}
