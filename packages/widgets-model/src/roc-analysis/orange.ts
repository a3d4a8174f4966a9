import type { OrangeSettings } from "@kumquat/core";
import { asList, lastContext } from "../evaluation/orange.js";

/** Orange's two ways of averaging both become the mean of the folds. */
const CURVES = ["merged", "mean", "mean", "folds"] as const;

export function fromOrange(orange: OrangeSettings) {
  const { values, classes, classifier_names: names } = lastContext(orange);
  const targetClass = asList(classes)[Number(values.target_index ?? 0)];
  const shown = asList(values.selected_classifiers);
  const cost = (value: unknown) => (Number(value) > 0 ? Number(value) : 500);
  return {
    targetClass: typeof targetClass === "string" ? targetClass : "",
    hidden: asList(names)
      .filter((_, index) => shown.length > 0 && !shown.includes(index))
      .map(String),
    curves: CURVES[Number(orange.roc_averaging ?? 0)],
    showThreshold: Boolean(orange.display_def_threshold ?? true),
    showHull: Boolean(orange.display_convex_curve || orange.display_convex_hull),
    showBest: Boolean(orange.display_perf_line ?? true),
    falsePositiveCost: cost(orange.fp_cost),
    falseNegativeCost: cost(orange.fn_cost),
  };
}
