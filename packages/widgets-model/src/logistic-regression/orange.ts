import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader, steps } from "../learning/orange.js";

const COSTS = [
  ...steps(1000, 250, -50),
  ...steps(200, 110, -10),
  ...steps(100, 25, -5),
  ...steps(20, 1, -1),
  ...steps(9, 3, -1, 10),
  ...steps(20, 3, -1, 100),
  ...steps(20, 1, -1, 1000),
];

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { name, flag, choice } = orangeReader(settings, ctx);
  const penalty = choice("penalty_type", 1, ["l1", "l2", "none"]);
  if (penalty === "l1") {
    ctx.warn(
      "With L1, Orange also penalizes the intercept and fits each class against the rest. " +
        "Kumquat does neither, so the coefficients differ.",
    );
  }
  return {
    name,
    penalty,
    cost: choice("C_index", 61, COSTS),
    balanceClasses: flag("class_weight", false),
  };
}
