import { defineWidget, display, input, output, warning } from "@kumquat/core";
import { evaluationResults, measure, measuresFor, planEvaluation } from "@kumquat/learn";
import { predictionsTable, PreprocessorSignal, scoresTable, testLearner } from "@kumquat/learn";
import type { Measure, Scores } from "@kumquat/learn";
import { TableSignal } from "@kumquat/table";
import { attemptEach, attemptMessages, showDataWarnings } from "../evaluation/attempts.js";
import { learnersInput, resultsOutput } from "../evaluation/channels.js";
import type { ScoreRow } from "../evaluation/scores-grid.js";
import { chosenClass, targetClassMessages } from "../evaluation/target-class.js";
import { fromOrange } from "./orange.js";
import { settings } from "./settings.js";

/** Scores learners by cross-validation or another way of sampling. */
export const testAndScore = defineWidget({
  id: "test-and-score",
  name: "Test and Score",
  description: "Compare learners on rows that they have not learnt from.",
  keywords: ["cross-validation", "cv", "evaluate", "accuracy", "auc", "folds"],
  priority: 10,
  view: "./test-and-score/view.js",
  size: { width: 1000, height: 600 },
  replaces: [
    "Orange.widgets.evaluate.owtestandscore.OWTestAndScore",
    "Orange.widgets.evaluate.owtestlearners.OWTestLearners",
  ],
  inputs: {
    data: input(TableSignal, { required: true, default: true, replaces: ["Data", "train_data"] }),
    testData: input(TableSignal, { name: "Test Data", replaces: ["Test Data", "test_data"] }),
    learners: learnersInput,
    preprocessor: input(PreprocessorSignal, {
      doc: "Fitted anew on each fold's training rows.",
      replaces: ["Preprocessor"],
    }),
  },
  outputs: {
    scores: output(TableSignal, { doc: "A row for each learner." }),
    predictions: output(TableSignal, {
      doc: "The tested rows, with each learner's predictions.",
      default: true,
      dynamic: true,
      replaces: ["Predictions"],
    }),
    results: resultsOutput("evaluations_results"),
  },
  settings,
  messages: {
    ...attemptMessages,
    ...targetClassMessages,
    testDataUnused: warning('The test data is not used. Choose "Test on test data" to use it.'),
  },
  display: display<{
    classes: readonly string[];
    measures: readonly Measure[];
    rows: readonly ScoreRow[];
  }>(),
  fromOrange,
  async run({ data, testData, learners, preprocessor }, { targetClass, ...sampling }, ctx) {
    const tested = sampling.method === "test-data" ? testData : undefined;
    ctx.messages.testDataUnused({}, { shown: testData !== tested });
    const plan = ctx.memo("plan", [data, sampling, tested], () =>
      planEvaluation(data, sampling, tested),
    );
    showDataWarnings(ctx, plan.warnings);
    const { target } = plan;
    const only = chosenClass(target, targetClass, ctx.messages);

    const scores = new Map<string, Scores>();
    const { attempts, done, sources, requireOne } = await attemptEach(ctx, learners, {
      dependencies: [plan, preprocessor],
      work: (learner, options) => testLearner(learner, plan, { ...options, preprocessor }),
      onChange(all) {
        const rows = all.map(({ id, name, sources: own, result, failure }) => {
          if (!result) return { name, state: failure ? "failed" : "testing…" };
          scores.set(
            name,
            ctx.memo(`scores ${id}`, [own, only], () => measure(plan, result, only)),
          );
          return { name, scores: scores.get(name) };
        });
        ctx.display({ classes: target.values, measures: measuresFor(target), rows });
      },
    });
    requireOne();
    // Choosing a class changes only the scores, so the nodes on the other outputs do not run again.
    const results = ctx.memo("results", sources, () => evaluationResults(plan, done));
    const predictions = ctx.memo("predictions", sources, () => predictionsTable(results));
    const rows = attempts.map(({ name }) => ({ name, scores: scores.get(name) ?? {} }));
    return { scores: scoresTable(target, rows), predictions, results };
  },
});
