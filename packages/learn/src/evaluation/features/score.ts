import { UserError } from "@kumquat/core";
import type { Table, Variable } from "@kumquat/table";
import { targetOf, withKnownTarget } from "../../learners/contract/training-data.js";
import { countCodes } from "../measures/counts.js";
import { chiSquared, contingencyOf, gainRatio } from "./contingency.js";
import { giniDecrease, informationGain, type Contingency } from "./contingency.js";
import { entriesOf } from "./entries.js";
import { anova, lineFit, spreadOf } from "./variance.js";

/** The ways to score a feature, with their names and the kind of target that each needs. */
export const FEATURE_SCORES = {
  infoGain: { name: "Information gain", target: "categorical" },
  gainRatio: { name: "Gain ratio", target: "categorical" },
  gini: { name: "Gini", target: "categorical" },
  chi2: { name: "χ²", target: "categorical" },
  anova: { name: "ANOVA", target: "categorical" },
  regression: { name: "Univariate regression", target: "numeric" },
} as const;

/** A way to score a feature. */
export type FeatureScore = keyof typeof FEATURE_SCORES;

type Scorer = (feature: Variable) => number;

const FROM_COUNTS = { infoGain: informationGain, gainRatio, gini: giniDecrease, chi2: chiSquared };

function regressionScorer(table: Table, target: Float64Array): Scorer {
  const spread = spreadOf({ values: target }, target.length);
  return (feature) => {
    const entries = entriesOf(table, feature.name);
    if (feature.type !== "categorical") return lineFit(entries, target, spread);
    const known = (_value: number, row: number) => !Number.isNaN(entries.values[row]);
    const groups = entries.values.filter(known);
    const sizes = countCodes(groups, feature.values.length);
    return anova({ values: target.filter(known) }, groups, sizes);
  };
}

/** Binning sorts each column, which is nearly all the work, so the methods that count share it. */
const contingencies = new WeakMap<Table, Map<Variable, Contingency>>();

function scorerFor(method: FeatureScore, table: Table): Scorer {
  const target = targetOf(table);
  const known = withKnownTarget(table);
  const values = known.numbers(target.name);
  if (method === "regression") return regressionScorer(known, values);
  const sizes = countCodes(values, target.values.length);
  if (method === "anova") {
    return ({ name, type }) =>
      type === "categorical" ? NaN : anova(entriesOf(known, name), values, sizes);
  }
  const counted = contingencies.get(table) ?? new Map<Variable, Contingency>();
  contingencies.set(table, counted);
  return (feature) => {
    const counts =
      counted.get(feature) ?? contingencyOf(feature, entriesOf(known, feature.name), values, sizes);
    counted.set(feature, counts);
    return FROM_COUNTS[method](counts);
  };
}

/**
 * How much each of `table.domain.features` tells about the target; higher is better. A feature that
 * the method cannot score, such as a category under ANOVA, gets NaN. Rows without a target are left
 * out. Throws a `UserError` if the target does not suit the method.
 */
export function scoreFeatures(
  table: Table,
  method: FeatureScore,
  options: { progress?(share: number): void } = {},
): Float64Array {
  const target = targetOf(table);
  const { name, target: needed } = FEATURE_SCORES[method];
  if ((target.type === "categorical") !== (needed === "categorical")) {
    throw new UserError(
      `${name} needs a ${needed} target, but "${target.name}" is ${target.type}.`,
    );
  }
  const score = scorerFor(method, table);
  const { features } = table.domain;
  return Float64Array.from(features, (feature, index) => {
    options.progress?.(index / features.length);
    return feature.type === "text" ? NaN : score(feature);
  });
}

/** The indices of scores from the highest down. Ties keep their order, and NaN comes last. */
export function bestFirst(scores: ArrayLike<number>): number[] {
  const key = (index: number) => (Number.isNaN(scores[index]) ? -Infinity : scores[index]);
  return Array.from(scores, (_, index) => index).sort((a, b) => key(b) - key(a) || a - b);
}
