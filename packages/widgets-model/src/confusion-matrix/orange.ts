import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { asList, lastContext } from "../evaluation/orange.js";

const QUANTITIES = ["counts", "of-predicted", "of-actual", "probabilities"] as const;

export function fromOrange(orange: OrangeSettings, ctx: OrangeContext) {
  const context = lastContext(orange);
  const classes = asList(context.classes);
  const pairs = asList(context.values.selection ?? orange.selection);
  const selection = pairs.flatMap((pair) => {
    const [actual, predicted] = asList(pair).map((index) => classes[Number(index)]);
    return typeof actual === "string" && typeof predicted === "string"
      ? [{ actual, predicted }]
      : [];
  });
  if (selection.length < pairs.length) {
    ctx.warn("The selected cells are not taken over. Select them again.");
  }
  const [index] = [orange.selected_learner].flat();
  return {
    model: Number.isInteger(index) && Number(index) > 0 ? Number(index) + 1 : "",
    selection,
    show: QUANTITIES[Number(orange.selected_quantity ?? 0)],
    predictions: Boolean(orange.append_predictions ?? true),
    probabilities: Boolean(orange.append_probabilities),
  };
}
