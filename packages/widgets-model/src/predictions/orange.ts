import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { asList, classOrAverage, lastContext } from "../evaluation/orange.js";

export function fromOrange(orange: OrangeSettings, ctx: OrangeContext) {
  if (asList(orange.selection).length > 0) {
    ctx.warn("The selected rows are not taken over. Select them again.");
  }
  if (orange.output_attrs === false || orange.output_predictions === false) {
    ctx.warn("The output always has the data's columns and the predictions.");
  }
  return {
    probabilities: orange.output_probabilities !== false,
    targetClass: classOrAverage(lastContext(orange).values.target_class),
  };
}
