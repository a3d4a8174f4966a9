import { defineSignalType, formatCount, type SignalType } from "@kumquat/core";
import { counted, TableSignal } from "@kumquat/table";
import { targetOf } from "../learners/contract/training-data.js";
import { sampleTable } from "../learners/samples.js";
import { evaluationResults, type EvaluationResults } from "./results.js";
import { predictionsTable, scoreResults } from "./tables.js";
import { testCasesOf } from "./truth.js";

/** Made-up results, in which every fifth prediction is wrong. */
function sample(tableName: string, names = ["Guess"]): EvaluationResults {
  const data = sampleTable(tableName);
  const cases = testCasesOf(data, targetOf(data));
  const classes = cases.target.values.length;
  const values = cases.actual.map((y, row) => (row % 5 === 4 ? (y + 1) % (classes || 9) : y));
  const probabilities = new Float64Array(values.length * classes).map(
    (_, at) => 0.3 / classes + (values[Math.floor(at / classes)] === at % classes ? 0.7 : 0),
  );
  const prediction = classes > 0 ? { values, probabilities } : { values };
  return evaluationResults(
    cases,
    names.map((name) => ({ name, ...prediction })),
  );
}

/** The signal type of evaluation results. */
export const EvaluationResultsSignal: SignalType<EvaluationResults> =
  defineSignalType<EvaluationResults>({
    id: "kumquat/evaluation-results",
    name: "Evaluation Results",
    is: (value): value is EvaluationResults =>
      (value as Partial<EvaluationResults> | null | undefined)?.kind === "evaluation-results",
    summary: ({ models, rows }) => ({
      text: `${models.length}×${formatCount(rows.length)}`,
      detail: `${counted(models.length, "model")} on ${counted(rows.length, "test case")}`,
    }),
    preview: (results) => TableSignal.preview?.(scoreResults(results)) ?? { text: "" },
    write: async (results, path) => TableSignal.write?.(predictionsTable(results), path),
    samples: () => ({
      classification: sample("ordinary", ["Guess", "Guess"]),
      regression: sample("numeric target"),
      "no models": sample("ordinary", []),
      "zero rows": sample("zero rows"),
      "one class": sample("constant columns"),
      "odd names": sample("odd column names", ["__proto__", "<img src=x onerror=alert(1)>"]),
    }),
  });
