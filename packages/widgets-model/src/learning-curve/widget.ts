import { defineWidget, display, input, output, z } from "@kumquat/core";
import { MEASURES, measuresFor, planEvaluation, PreprocessorSignal } from "@kumquat/learn";
import { scoresTable, testLearningCurve, type LearningPoint, type Measure } from "@kumquat/learn";
import { TableSignal, Variable } from "@kumquat/table";
import { attemptEach, attemptMessages, showDataWarnings } from "../evaluation/attempts.js";
import { learnersInput } from "../evaluation/channels.js";
import { stableColors } from "../evaluation/colors.js";

/** One learner's curve. It has no points while it is computed, or if the learner failed. */
export interface Curve {
  readonly name: string;
  readonly color: string;
  readonly note?: string;
  readonly points: readonly LearningPoint[];
}

const inGraph = { section: "Graph", viewOnly: true };

/** Scores learners on growing parts of the training rows. */
export const learningCurve = defineWidget({
  id: "learning-curve",
  name: "Learning Curve",
  description: "See how learners improve as they get more rows to learn from.",
  keywords: ["sample size", "more data", "cross-validation"],
  priority: 60,
  view: "./learning-curve/view.js",
  size: { width: 920, height: 620 },
  inputs: {
    data: input(TableSignal, { required: true }),
    learners: learnersInput,
    preprocessor: input(PreprocessorSignal, { doc: "Fitted anew on each training sample." }),
  },
  outputs: { scores: output(TableSignal, { doc: "A row for each learner and step." }) },
  settings: z.object({
    score: z
      .enum(["", ...MEASURES.categorical, ...MEASURES.numeric])
      .default("")
      .meta({ title: "Score", viewOnly: true }),
    folds: z.int().min(2).default(5).meta({ title: "Folds" }),
    steps: z.int().min(2).max(100).default(10).meta({ title: "Steps" }),
    seed: z.int().default(42).meta({ title: "Seed" }),
    hidden: z
      .array(z.string())
      .default([])
      .meta({ title: "Hidden learners", kind: "data", viewOnly: true }),
    tab: z.enum(["graph", "table"]).default("graph").meta({ title: "Tab", viewOnly: true }),
    pointSize: z
      .int()
      .min(2)
      .max(16)
      .default(7)
      .meta({ title: "Point size", control: "slider", ...inGraph }),
    lines: z
      .boolean()
      .default(true)
      .meta({ title: "Draw lines", ...inGraph }),
    grid: z
      .boolean()
      .default(true)
      .meta({ title: "Show grid", ...inGraph }),
  }),
  messages: attemptMessages,
  display: display<{ measures: readonly Measure[]; curves: readonly Curve[] }>(),
  async run({ data, learners, preprocessor }, { folds, steps, seed }, ctx) {
    const plan = ctx.memo("plan", [data, folds, seed], () => planEvaluation(data, { folds, seed }));
    showDataWarnings(ctx, plan.warnings);
    const ids = learners.map(({ id }) => id);
    const colors = stableColors(ctx.memo, ids);
    const { done, requireOne } = await attemptEach(ctx, learners, {
      dependencies: [plan, steps, preprocessor],
      taken: ["Share", "Rows"],
      work: (learner, options) =>
        testLearningCurve(learner, plan, steps, { ...options, preprocessor }),
      onChange(all) {
        const curves = all.map(({ name, result, failure }, index) => {
          const note = result ? undefined : failure ? "failed" : "testing…";
          return { name, color: colors[index], note, points: result?.points ?? [] };
        });
        ctx.display({ measures: measuresFor(plan.target), curves });
      },
    });
    requireOne();

    const rows = done.flatMap(({ name, points }) => points.map((point) => ({ name, ...point })));
    const table = scoresTable(plan.target, rows);
    const [model, ...measures] = table.domain.names.map((name) => table.column(name));
    const share = { variable: Variable.numeric("Share"), data: rows.map((row) => row.share) };
    const size = { variable: Variable.numeric("Rows"), data: rows.map((row) => row.rows) };
    return { scores: table.withAllColumns([model, share, size, ...measures]) };
  },
});
