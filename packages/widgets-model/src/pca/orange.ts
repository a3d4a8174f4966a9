import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";

/** Orange finds at most so many components. */
const MOST = 100;

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { number, flag } = orangeReader(settings, ctx);
  if (number("decomposition_idx", 0) !== 0) {
    ctx.warn("Kumquat has no truncated SVD. This node centres the data, as PCA does.");
  }
  // The number decides, and the saved variance only mirrors it. 0 stands for all.
  return {
    components: Math.min(number("ncomponents", 2) || MOST, MOST),
    normalize: flag("normalize", true),
  };
}
