import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { name, flag, number } = orangeReader(settings, ctx);
  return {
    name,
    trees: number("n_estimators", 10),
    features: flag("use_max_features", false) ? number("max_features", 5) : null,
    minSplit: flag("use_min_samples_split", true) ? Math.max(2, number("min_samples_split", 5)) : 2,
    maxDepth: flag("use_max_depth", false) ? number("max_depth", 3) : null,
    balanceClasses: flag("class_weight", false),
    seed: flag("use_random_state", false) ? number("random_state", 0) : 0,
  };
}
