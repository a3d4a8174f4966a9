import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import type { Metric } from "@kumquat/learn";
import { orangeReader } from "../learning/orange.js";

const PEARSON = ["pearson", "pearson-absolute"] as const;
const SPEARMAN = ["spearman", "spearman-absolute"] as const;
const MIDDLE = ["cosine", "jaccard", ...SPEARMAN, ...PEARSON, "hamming"] as const;

/** Orange's list of metrics has had three orders. In the last, 1 and 3 are normalized. */
const BEFORE_3: Metric[] = ["euclidean", "manhattan", "mahalanobis", ...MIDDLE];
const VERSION_3: Metric[] = ["euclidean", "manhattan", ...MIDDLE, "mahalanobis", "euclidean"];
const SINCE_4: Metric[] = [
  ...(["euclidean", "euclidean", "manhattan", "manhattan"] as const),
  ...(["cosine", "mahalanobis", "hamming", ...PEARSON, ...SPEARMAN, "jaccard"] as const),
];

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { number, flag, choice } = orangeReader(settings, ctx);
  const between = choice("axis", 0, ["rows", "columns"]);
  if (!("metric_idx" in settings)) {
    const normalize = ![0, 2].includes(number("metric_id", 1));
    return { between, metric: choice("metric_id", 1, SINCE_4), normalize };
  }
  const version = number("__version__", 0);
  if (version === 3 && settings.metric_idx === 10) {
    ctx.warn("Kumquat has no Bhattacharyya distance. This node uses Euclidean distance.");
  }
  const metric = choice("metric_idx", 0, version < 3 ? BEFORE_3 : VERSION_3);
  return { between, metric, normalize: flag("normalized_dist", false) };
}
