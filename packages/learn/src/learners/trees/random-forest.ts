import { defineTask, z } from "@kumquat/core";
import { counted } from "@kumquat/table";
import { balancingWeights } from "../classes.js";
import { stage } from "../contract/context.js";
import { defineLearner } from "../contract/learner.js";
import { spread } from "../contract/spread.js";
import { classCounts } from "../contract/training-data.js";
import { createRandom } from "../numeric/random.js";
import { balanceClasses, seed } from "../options.js";
import { growTree } from "./grow.js";
import { rankData, roughRanks, type RankedData } from "./ranked-data.js";
import { maxDepth, minSplit } from "./tree-learner.js";
import { predictWithTrees, type Tree, type TreesState } from "./tree.js";

const options = z.object({
  trees: z.int().min(1).max(10_000).default(10).meta({ title: "Number of trees" }),
  features: z.int().min(1).nullable().default(null).meta({
    title: "Features tried at each split",
    description: "If empty: the square root of their number for classes, and all for numbers.",
  }),
  minSplit,
  maxDepth: maxDepth(null),
  balanceClasses,
  seed,
});

type Job = z.output<typeof options> & { data: RankedData; features: number };

const RULES = { entropy: false, binary: true, minLeaf: 0, majority: 1 };
/** On more rows, trying every threshold takes several times as long and predicts no better. */
const EXACT_UP_TO = 1000;

/** Each tree has its own random stream, so a forest is the same however its work is divided. */
const growTrees = defineTask({
  id: "kumquat/grow-trees",
  run({ data, from, to, ...job }: Job & { from: number; to: number }, ctx): TreesState {
    const { rows, targets, outputs } = data;
    const balanced = job.balanceClasses && targets instanceof Int32Array;
    const classWeights = balanced ? balancingWeights(classCounts(targets, outputs)) : undefined;
    const trees: Tree[] = [];
    const importances = new Float64Array(data.featureCount);
    for (let index = from; index < to; index++) {
      const random = createRandom(job.seed, index);
      const draws = new Uint8Array(rows);
      for (let draw = 0; draw < rows; draw++) draws[random.below(rows)]++;
      const rules = { ...RULES, ...job, sampling: { features: job.features, random } };
      const progress = (share: number) => ctx.progress((index - from + share) / (to - from));
      progress(0);
      const grown = growTree(data, { draws, classWeights }, rules, progress);
      trees.push(grown.tree);
      grown.importances.forEach((share, feature) => (importances[feature] += share / job.trees));
    }
    return { trees, importances };
  },
});

/** Breiman's random forest: the mean of trees grown on bootstrap samples and random features. */
export const randomForestLearner = defineLearner({
  id: "kumquat/random-forest",
  name: "Random Forest",
  targets: ["categorical", "numeric"],
  options,

  async fit(table, settings, ctx): Promise<TreesState> {
    const ranked = rankData(table, ctx.target, stage(ctx, 0, 0.05).progress);
    const data = ranked.rows > EXACT_UP_TO ? { ...ranked, rough: roughRanks(ranked) } : ranked;
    const all = data.featureCount;
    if (settings.features !== null && settings.features > all) {
      ctx.warn(`The data has only ${counted(all, "feature")}, so each split tries all.`);
    }
    const usual = ctx.target.type === "categorical" ? Math.floor(Math.sqrt(all)) : all;
    const features = Math.min(all, settings.features ?? usual);
    const size = { count: settings.trees, steps: 50 * settings.trees * data.rows * features };
    const job: Job = { ...settings, data, features };
    const parts = await spread(stage(ctx, 0.05, 1), growTrees, job, size);
    const sumOfParts = (_: number, feature: number) =>
      parts.reduce((sum, { importances }) => sum + importances[feature], 0);
    return {
      trees: parts.flatMap(({ trees }) => trees),
      importances: new Float64Array(all).map(sumOfParts),
    };
  },
  predict: predictWithTrees,
  scoreFeatures: ({ importances }) => importances,
});
