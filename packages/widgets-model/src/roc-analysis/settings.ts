import { z } from "@kumquat/core";
import { targetClassSetting } from "../evaluation/target-class.js";

const onMerged = { viewOnly: true, when: { curves: ["merged"] } };
const forBest = { viewOnly: true, when: { curves: ["merged"], showBest: [true] } };

export const settings = z.object({
  targetClass: targetClassSetting,
  hidden: z
    .array(z.string())
    .default([])
    .meta({ title: "Hidden models", kind: "data", control: "none", viewOnly: true }),
  curves: z
    .enum(["merged", "mean", "folds"])
    .default("merged")
    .meta({
      title: "Curves",
      viewOnly: true,
      labels: { merged: "All folds merged", mean: "Mean of the folds", folds: "Each fold" },
    }),
  showThreshold: z
    .boolean()
    .default(true)
    .meta({ title: "Mark the threshold 0.5", ...onMerged }),
  showHull: z
    .boolean()
    .default(false)
    .meta({ title: "Show convex hulls", ...onMerged }),
  showBest: z
    .boolean()
    .default(false)
    .meta({ title: "Find the least costly point", ...onMerged }),
  falsePositiveCost: z
    .number()
    .positive()
    .default(1)
    .meta({ title: "Cost of a false positive", ...forBest }),
  falseNegativeCost: z
    .number()
    .positive()
    .default(1)
    .meta({ title: "Cost of a false negative", ...forBest }),
  prior: z
    .number()
    .gt(0)
    .lt(100)
    .nullable()
    .default(null)
    .meta({
      title: "Share of the class (%)",
      description: "If empty, as in the data.",
      ...forBest,
    }),
});
