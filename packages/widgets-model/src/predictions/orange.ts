import type { OrangeContext, OrangeSettings, z } from "@kumquat/core";
import { asList, classOrAverage, lastContext } from "../evaluation/orange.js";
import { ERRORS, type settings } from "./settings.js";

export function fromOrange(orange: OrangeSettings, ctx: OrangeContext): z.input<typeof settings> {
  if (orange.output_attrs === false || orange.output_predictions === false) {
    ctx.warn("The output always has the data's columns and the predictions.");
  }
  const { values, classes } = lastContext(orange);
  const ofClasses = values.show_probability_errors ? 1 : 0;
  const errors = asList(classes).length > 0 ? ofClasses : (values.show_reg_errors ?? 0);
  return {
    // Older versions have no `shown_probs`, and add probabilities unless told not to.
    probabilities: orange.output_probabilities !== false && values.shown_probs !== 0,
    errors: ERRORS[Number(errors)],
    targetClass: classOrAverage(values.target_class),
    importedRows: asList(orange.selection).filter((row): row is number => Number.isInteger(row)),
  };
}
