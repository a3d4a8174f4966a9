import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { asList, lastContext } from "../evaluation/orange.js";
import { orangeReader } from "../learning/orange.js";

/** Orange saves no selection of nodes, so only the looks come over. */
export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { number, choice } = orangeReader(settings, ctx);
  const { classes, values } = lastContext(settings);
  // The first item of its list is "None", and that of depths "Unlimited".
  const targetClass = asList(classes)[Number(values.target_class_index) - 1];
  const depth = number("max_tree_depth", 0);
  return {
    targetClass: typeof targetClass === "string" ? targetClass : "",
    levels: depth === 0 ? 100 : depth + 1,
    edges: choice("line_width_method", 2, ["fixed", "root", "parent"]),
  };
}
