import { UserError } from "@kumquat/core";
import type { Model } from "./contract/model.js";
import { LINEAR, LOGISTIC, rawWeights, type LinearState } from "./linear/linear-model.js";
import { naiveBayesLearner, type NaiveBayesState } from "./naive-bayes.js";

/** What one feature adds to each score. A missing value adds nothing. */
export type Term = {
  /** The place of the feature in `model.features`. */
  readonly feature: number;
} & (
  | {
      readonly kind: "levels";
      /** For a numeric feature, the cuts between its bins. A value on a cut is in the upper bin. */
      readonly cuts: readonly number[];
      /** For each category or bin, what it adds to each score. */
      readonly levels: readonly (readonly number[])[];
    }
  | {
      readonly kind: "slope";
      /** A value adds its distance from `mean`, times the slope of each score. */
      readonly slopes: readonly number[];
      readonly mean: number;
      /** The range of the training data. */
      readonly low: number;
      readonly high: number;
    }
);

/**
 * A model as sums of one term for each feature. A regression has one score, which is its
 * prediction. A classifier has one for each class, and their softmax gives the probabilities.
 */
export interface AdditiveForm {
  /** The classes that the training rows had, as indices into the target's values. */
  readonly classes?: readonly number[];
  /** The scores of a row of which nothing is known. */
  readonly base: readonly number[];
  /** Features that the model ignores have none. */
  readonly terms: readonly Term[];
}

function bayesForm({ classes, logPriors, evidence }: NaiveBayesState): AdditiveForm {
  const width = classes.length;
  const terms = evidence.flatMap(({ cuts, logFactors }, feature): Term[] => {
    const levels = Array.from({ length: logFactors.length / width }, (_, level) =>
      logFactors.slice(level * width, (level + 1) * width),
    );
    return levels.length > 0 ? [{ feature, kind: "levels", cuts, levels }] : [];
  });
  return { classes: [...classes], base: [...logPriors], terms };
}

function linearForm(state: LinearState & { classes?: Int32Array }): AdditiveForm {
  const { encoding, outputs, classes } = state;
  const { starts, means, lows, highs } = encoding;
  const raw = rawWeights(state);
  // Of two classes only the second has weights, and the first scores 0.
  const padding = classes && outputs === 1 ? [0] : [];
  const weightsOf = (column: number) => [
    ...padding,
    ...raw.subarray((column + 1) * outputs, (column + 2) * outputs),
  ];
  const base = weightsOf(-1);
  const terms = encoding.features.flatMap(({ type }, feature): Term[] => {
    const start = starts[feature];
    const all = Array.from({ length: starts[feature + 1] - start }, (_, i) => weightsOf(start + i));
    const usual = base.map((_, score) =>
      all.reduce((sum, weights, place) => sum + weights[score] * means[start + place], 0),
    );
    usual.forEach((part, score) => (base[score] += part));
    if (all.length === 0) return [];
    if (type === "categorical") {
      const levels = all.map((weights) => weights.map((weight, score) => weight - usual[score]));
      return [{ feature, kind: "levels", cuts: [], levels }];
    }
    const [mean, low, high] = [means[start], lows[start], highs[start]];
    return [{ feature, kind: "slope", slopes: all[0], mean, low, high }];
  });
  return { ...(classes && { classes: [...classes] }), base, terms };
}

/** Takes Naive Bayes, or a logistic or linear regression, apart by feature. */
export function additiveForm({ learner, name, state }: Model): AdditiveForm {
  if (learner.implementation === naiveBayesLearner.id) return bayesForm(state as NaiveBayesState);
  if ([LINEAR, LOGISTIC].includes(learner.implementation)) return linearForm(state as LinearState);
  throw new UserError(
    `${name} is not a sum over features. Use Logistic Regression, Naive Bayes or Linear Regression.`,
  );
}
