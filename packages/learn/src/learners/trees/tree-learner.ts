import { z } from "@kumquat/core";
import { stage } from "../contract/context.js";
import { defineLearner } from "../contract/learner.js";
import { growTree } from "./grow.js";
import { rankData } from "./ranked-data.js";
import { predictWithTrees, type TreesState } from "./tree.js";

export const minSplit = z.int().min(2).default(5).meta({ title: "Fewest rows to split" });

export const maxDepth = (depth: number | null) =>
  z
    .int()
    .min(1)
    .nullable()
    .default(depth)
    .meta({ title: "Greatest depth", description: "Leave it empty for no limit." });

/** A decision tree that splits by information gain, or by variance for a numeric target. */
export const treeLearner = defineLearner({
  id: "kumquat/tree",
  name: "Tree",
  targets: ["categorical", "numeric"],
  options: z.object({
    binary: z.boolean().default(true).meta({
      title: "Binary tree",
      description: "Otherwise each category gets a branch.",
    }),
    minLeaf: z.int().min(1).default(2).meta({ title: "Fewest rows in a leaf" }),
    minSplit,
    maxDepth: maxDepth(100),
    majority: z.number().min(0.5).max(1).default(0.95).meta({
      title: "Stop when one class has a share of",
      control: "slider",
      step: 0.01,
    }),
  }),

  fit(data, options, ctx): TreesState {
    const { tree, importances } = growTree(
      rankData(data, ctx.target, stage(ctx, 0, 0.1).progress),
      { draws: new Uint8Array(data.length).fill(1) },
      { ...options, entropy: ctx.target.type === "categorical" },
      stage(ctx, 0.1, 1).progress,
    );
    return { trees: [tree], importances };
  },
  predict: predictWithTrees,
  scoreFeatures: ({ importances }) => importances,
});
