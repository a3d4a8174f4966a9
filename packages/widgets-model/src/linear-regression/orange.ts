import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader, steps } from "../learning/orange.js";

const ALPHAS = [
  ...steps(1, 9, 1, 10_000),
  ...steps(1, 19, 1, 1000),
  ...steps(2, 19, 1, 100),
  ...steps(2, 8, 1, 10),
  ...steps(1, 19, 1),
  ...steps(20, 95, 5),
  ...steps(100, 1000, 100),
];

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { name, flag, number, choice } = orangeReader(settings, ctx);
  return {
    name,
    penalty: choice("reg_type", 0, ["none", "ridge", "lasso", "elastic-net"]),
    alpha: choice("alpha_index", 0, ALPHAS),
    l1Ratio: Number((1 - number("l2_ratio", 0.5)).toFixed(10)),
    intercept: flag("fit_intercept", true),
  };
}
