import { z } from "@kumquat/core";
import { FEATURE_SCORES, type FeatureScore } from "@kumquat/learn";

export const METHODS = Object.keys(FEATURE_SCORES) as FeatureScore[];

export const settings = z.object({
  methods: z
    .array(z.enum(METHODS))
    .default(["infoGain", "gainRatio", "gini", "regression"])
    .meta({ title: "Scores", description: "Those that do not suit the target are skipped." }),
  rankBy: z.string().default("").meta({
    title: "Rank by",
    description: "One of the scores, or the name of a connected learner.",
    kind: "data",
  }),
  select: z
    .enum(["best", "manual", "all", "none"])
    .default("best")
    .meta({ title: "Select features", control: "radio", labels: { best: "Best ranked" } }),
  count: z
    .int()
    .min(1)
    .default(5)
    .meta({ title: "Number of features", when: { select: ["best"] } }),
  features: z
    .array(z.string())
    .default([])
    .meta({ title: "Features chosen by hand", kind: "column" }),
});
