import { defineWidget, display, error, input, output, warning } from "@kumquat/core";
import { bestFirst, FEATURE_SCORES, LearnerSignal, scoreFeatures } from "@kumquat/learn";
import { scoreFeaturesWith, targetOf, usableRows, type FeatureScore } from "@kumquat/learn";
import { quotedNames, Table, TableSignal, Variable } from "@kumquat/table";
import { attemptEach, attemptMessages, showDataWarnings } from "../evaluation/attempts.js";
import { fromOrange } from "./orange.js";
import { METHODS, settings } from "./settings.js";

/** One score of all the features. Its `id` is a method's, or a learner's name. */
interface ScoreColumn {
  readonly id: string;
  readonly name: string;
  readonly scores: Float64Array;
}

const TAKEN = ["Feature", ...METHODS, ...METHODS.map((id) => FEATURE_SCORES[id].name)];

/** Scores features by what they tell about the target, and keeps the best. */
export const rank = defineWidget({
  id: "rank",
  name: "Rank",
  description: "Score features by how much they tell about the target, and keep the best.",
  keywords: ["feature selection", "importance", "information gain", "gini", "anova", "chi"],
  priority: 50,
  view: "./rank/view.js",
  size: { width: 1000, height: 540 },
  replaces: ["Orange.widgets.data.owrank.OWRank"],
  inputs: {
    data: input(TableSignal, { required: true, replaces: ["Data"] }),
    learners: input(LearnerSignal, {
      name: "Scorers",
      doc: "Learners that weigh features, such as Random Forest.",
      multiple: true,
      ignoresTitles: true,
      replaces: ["Scorer", "scorer"],
    }),
  },
  outputs: {
    data: output(TableSignal, {
      name: "Reduced Data",
      default: true,
      dynamic: true,
      replaces: ["Reduced Data", "reduced_data"],
    }),
    scores: output(TableSignal, { doc: "A row for each feature.", replaces: ["Scores"] }),
  },
  settings,
  messages: {
    ...attemptMessages,
    noFeatures: error("The data has no features to rank. Add some with Select Columns."),
    noScores: error("There is nothing to rank by. Tick a score, or connect a learner."),
    noSuchScore: warning('There is no score "{wanted}", so the features are ranked by {used}.'),
    unscored: warning("{score} cannot score these features, which are among those kept: {names}."),
    missingFeatures: warning("The data lacks these chosen features: {names}."),
  },
  display: display<{
    methods: { id: FeatureScore; name: string }[];
    rankBy?: string;
    selected?: string[];
  }>(),
  queries: {
    ranking: (_: undefined, { inputs, recall }) => ({
      features: inputs.data.domain.features.map(({ name, type }) => ({ name, type })),
      columns: recall<ScoreColumn[]>("columns") ?? [],
    }),
  },
  fromOrange,
  async run({ data, learners }, { methods, rankBy, select, count, features: chosen }, ctx) {
    const { known, warnings } = ctx.memo("rows", [data], () => {
      const found: string[] = [];
      return { known: usableRows(data, (text) => found.push(text)), warnings: found };
    });
    showDataWarnings(ctx, warnings);
    const { features, targets, metas } = data.domain;
    if (features.length === 0) return ctx.messages.noFeatures();
    const kind = targetOf(data).type === "categorical" ? "categorical" : "numeric";
    const offered = METHODS.filter((id) => FEATURE_SCORES[id].target === kind).map((id) => {
      return { id, name: FEATURE_SCORES[id].name };
    });
    ctx.display({ methods: offered });

    const ticked = offered.filter(({ id }) => methods.includes(id) || id === rankBy);
    const fromMethods = ticked.map(({ id, name }, index, { length }) => {
      const progress = (share: number) => ctx.progress.set((100 * (index + share)) / length);
      const scores = ctx.memo(`score ${id}`, [data], () => scoreFeatures(known, id, { progress }));
      return { id, name, scores };
    });
    const { done, sources } = await attemptEach(ctx, learners, {
      dependencies: [data],
      taken: TAKEN,
      work: (learner, options) => scoreFeaturesWith(learner, known, options),
    });
    const all = [...fromMethods, ...done.map(({ name, scores }) => ({ id: name, name, scores }))];
    const columns = ctx.memo<ScoreColumn[]>("columns", [data, ticked, sources], () => all);
    if (columns.length === 0) return ctx.messages.noScores();

    const wanted = columns.find(({ id }) => id === rankBy);
    const key = wanted ?? columns.find(({ id }) => id === "gainRatio") ?? columns[0];
    if (!wanted && rankBy !== "") ctx.messages.noSuchScore({ wanted: rankBy, used: key.name });
    const order = bestFirst(key.scores);
    const ranked = order.map((index) => features[index].name);
    const [present, byHand] = [new Set(ranked), new Set(chosen)];
    const missing = select === "manual" ? chosen.filter((name) => !present.has(name)) : [];
    if (missing.length > 0) ctx.messages.missingFeatures({ names: quotedNames(missing) });
    const unscored = ranked.slice(0, count).filter((_, i) => Number.isNaN(key.scores[order[i]]));
    if (select === "best" && unscored.length > 0) {
      ctx.messages.unscored({ score: key.name, names: quotedNames(unscored) });
    }
    const selected = {
      best: ranked.slice(0, count),
      manual: ranked.filter((name) => byHand.has(name)),
      all: ranked,
      none: [],
    }[select];
    ctx.display({ methods: offered, rankBy: key.id, selected });

    const kept = [...selected, ...[...targets, ...metas].map(({ name }) => name)];
    const scores = Table.fromColumns([
      { variable: Variable.text("Feature"), data: ranked },
      ...columns.map((column) => {
        return {
          variable: Variable.numeric(column.name),
          data: order.map((i) => column.scores[i]),
        };
      }),
    ]);
    return { data: selected.length > 0 ? data.select(kept) : undefined, scores };
  },
});
