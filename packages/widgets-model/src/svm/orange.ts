import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { name, flag, number, choice } = orangeReader(settings, ctx);
  const isNu = choice("svm_type", 0, [false, true]);
  if (isNu) ctx.warn("Kumquat has no ν-SVM. This node uses the ordinary SVM, with a cost.");
  return {
    name,
    cost: number(isNu ? "nu_C" : "C", 1),
    epsilon: number("epsilon", 0.1),
    kernel: choice("kernel_type", 2, ["linear", "polynomial", "rbf", "sigmoid"]),
    gamma: number("gamma", 0) || null,
    offset: number("coef0", 1),
    degree: Math.max(1, Math.trunc(number("degree", 3))),
    tolerance: number("tol", 0.001),
    maxIterations: flag("limit_iter", true) ? number("max_iter", 100) : null,
  };
}
