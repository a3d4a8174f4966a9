import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { name, number, choice } = orangeReader(settings, ctx);
  return {
    name,
    neighbors: number("n_neighbors", 5),
    metric: choice("metric_index", 0, ["euclidean", "manhattan", "chebyshev", "mahalanobis"]),
    weights: choice("weight_index", 0, ["uniform", "distance"]),
  };
}
