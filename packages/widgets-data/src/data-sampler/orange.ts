import type { OrangeSettings } from "@kumquat/core";
import { numberOr } from "../orange-settings/values.js";

const METHODS = ["proportion", "count", "fold", "bootstrap"] as const;

export function fromOrange(settings: OrangeSettings) {
  const method = METHODS[numberOr(settings.sampling_type, 0)] ?? "proportion";

  const replace = settings.replacement === true;
  // Until version 2, cross-validation had its two outputs the other way round.
  const swapped = settings.compatibility_mode === true || numberOr(settings.__version__, 0) < 2;
  const repeats = method === "bootstrap" || (method === "count" && replace);
  return {
    method,
    percent: numberOr(settings.sampleSizePercentage, 70),
    count: numberOr(settings.sampleSizeNumber, 1),
    replace,
    folds: numberOr(settings.number_of_folds, 10),
    fold: numberOr(settings.selectedFold, 1),
    sampleIsFold: method === "fold" && swapped,
    // Orange ignores this option when it draws with replacement.
    stratify: settings.stratify === true && !repeats,
    shuffle: method === "proportion" || method === "count",
  };
}
