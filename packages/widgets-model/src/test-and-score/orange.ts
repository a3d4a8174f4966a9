import type { OrangeContext, OrangeSettings, z } from "@kumquat/core";
import { classOrAverage, lastContext, withoutType } from "../evaluation/orange.js";
import type { settings } from "./settings.js";

const METHODS = [
  "cross-validation",
  "by-column",
  "random",
  "leave-one-out",
  "training-data",
  "test-data",
] as const;
const FOLDS = [2, 3, 5, 10, 20];
const REPEATS = [2, 3, 5, 10, 20, 50, 100];
const PERCENTS = [5, 10, 20, 25, 30, 33, 40, 50, 60, 66, 70, 75, 80, 90, 95];

export function fromOrange(orange: OrangeSettings, ctx: OrangeContext): z.input<typeof settings> {
  function choose<T>(key: string, choices: readonly T[], usual: number): T {
    const choice = choices[Number(orange[key] ?? usual)];
    if (choice !== undefined) return choice;
    ctx.warn(`Orange's "${key}" has an unknown value, so "${choices[usual]}" is used.`);
    return choices[usual];
  }
  // Folds by column came with version 2, and moved the later methods up by one.
  const isOld = Number(orange.__version__ ?? 0) < 2;
  const { values } = lastContext(orange);
  const column = withoutType(values.fold_feature);
  const method = withoutType(values.fold_feature_selected)
    ? "by-column"
    : choose("resampling", isOld ? METHODS.toSpliced(1, 1) : METHODS, 0);
  return {
    method,
    folds: choose("n_folds", FOLDS, 2),
    foldColumn: typeof column === "string" ? column : "",
    repeats: choose("n_repeats", REPEATS, 3),
    trainPercent: choose("sample_size", PERCENTS, 9),
    stratified: Boolean(
      (method === "random" ? orange.shuffle_stratified : orange.cv_stratified) ?? 1,
    ),
    targetClass: classOrAverage(withoutType(values.class_selection)),
  };
}
