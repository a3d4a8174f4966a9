import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { name, flag, number } = orangeReader(settings, ctx);
  return {
    name,
    binary: flag("binary_trees", true),
    minLeaf: flag("limit_min_leaf", true) ? number("min_leaf", 2) : 1,
    minSplit: flag("limit_min_internal", true) ? Math.max(2, number("min_internal", 5)) : 2,
    maxDepth: flag("limit_depth", true) ? number("max_depth", 100) : null,
    majority: flag("limit_majority", true) ? number("sufficient_majority", 95) / 100 : 1,
  };
}
