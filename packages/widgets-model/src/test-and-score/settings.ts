import { z } from "@kumquat/core";
import { targetClassSetting } from "../evaluation/target-class.js";

const METHODS = {
  "cross-validation": "Cross-validation",
  "by-column": "Cross-validation by column",
  random: "Random sampling",
  "leave-one-out": "Leave one out",
  "training-data": "Test on training data",
  "test-data": "Test on test data",
};

const shuffled = { method: ["cross-validation", "random"] };

export const settings = z.object({
  method: z
    .enum(Object.keys(METHODS) as (keyof typeof METHODS)[])
    .default("cross-validation")
    .meta({ title: "Method", control: "radio", labels: METHODS }),
  folds: z
    .int()
    .min(2)
    .default(5)
    .meta({ title: "Number of folds", when: { method: ["cross-validation"] } }),
  foldColumn: z
    .string()
    .default("")
    .meta({
      title: "Column of folds",
      description: "Rows with the same value are tested together.",
      kind: "column",
      types: ["categorical"],
      when: { method: ["by-column"] },
    }),
  repeats: z
    .int()
    .min(1)
    .max(1000)
    .default(10)
    .meta({ title: "Repeats", when: { method: ["random"] } }),
  trainPercent: z
    .number()
    .min(1)
    .max(99)
    .default(66)
    .meta({ title: "Training rows (%)", control: "slider", step: 1, when: { method: ["random"] } }),
  stratified: z.boolean().default(true).meta({ title: "Stratified", when: shuffled }),
  seed: z.int().default(42).meta({ title: "Random seed", when: shuffled }),
  targetClass: targetClassSetting,
});
