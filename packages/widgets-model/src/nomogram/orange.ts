import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { asList, lastContext } from "../evaluation/orange.js";
import { orangeReader } from "../learning/orange.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { flag, number, choice } = orangeReader(settings, ctx);
  const { classes, values } = lastContext(settings);
  const targetClass = asList(classes)[Number(values.target_class_index ?? 0)];
  return {
    targetClass: typeof targetClass === "string" ? targetClass : "",
    scale: choice("scale", 1, ["points", "log-odds"]),
    order: choice("sort_index", 2, ["original", "name", "importance", "positive", "negative"]),
    count: flag("display_index", true) ? Math.min(500, number("n_attributes", 10)) : 500,
  };
}
