import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";
import { isIndex } from "../unsupervised/orange.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { number, flag, choice } = orangeReader(settings, ctx);
  const inRange = flag("optimize_k", false);
  const from = number("k_from", 2);
  return {
    choose: inRange ? "silhouette" : "fixed",
    k: number("k", 3),
    from,
    to: number("k_to", 8),
    // Orange stores the row of its table of scores.
    picked: inRange && isIndex(settings.selection) ? from + settings.selection : null,
    normalize: flag("normalize", true),
    initialization: choice("smart_init", 0, ["k-means++", "random"]),
    starts: number("n_init", 10),
    iterations: number("max_iterations", 300),
  } as const;
}
