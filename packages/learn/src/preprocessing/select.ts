import { z } from "@kumquat/core";
import { quotedNames, isSparse, matchingRows, sparseEntries, type Table } from "@kumquat/table";
import { bestFirst, scoreFeatures } from "../evaluation/features/score.js";
import { definePreprocessor } from "../learners/contract/preprocessor.js";
import { targetOf } from "../learners/contract/training-data.js";
import { createRandom } from "../learners/numeric/random.js";
import { withFeatures } from "./columns.js";

/** A `percent` of the features, if it is given, and otherwise a `count`. */
const howMany = {
  count: z.int().min(1).default(10),
  percent: z.number().gt(0).max(100).optional(),
};

/** A percentage is rounded to the nearest number of features, and a half to the even one. */
function countFor(total: number, { count, percent }: { count: number; percent?: number }): number {
  if (percent === undefined) return count;
  const share = (total * percent) / 100;
  return Math.max(1, share % 2 === 0.5 ? share - 0.5 : Math.round(share));
}

/** Keeps the features that tell most about the target, the best first. */
export const selectRelevant = definePreprocessor({
  id: "kumquat/select-relevant",
  name: "Select relevant features",
  options: z.object({
    score: z
      .enum(["auto", "infoGain", "gainRatio", "gini", "chi2", "anova", "regression"])
      .default("auto"),
    ...howMany,
  }),
  apply(data, options, ctx) {
    const { features } = data.domain;
    const automatic = targetOf(data).type === "categorical" ? "infoGain" : "regression";
    const scores = scoreFeatures(data, options.score === "auto" ? automatic : options.score, ctx);
    const unscored = features
      .filter((_, index) => Number.isNaN(scores[index]))
      .map(({ name }) => name);
    if (unscored.length > 0)
      ctx.warn(`This score cannot rate ${quotedNames(unscored)}, which rank last.`);
    const best = bestFirst(scores).slice(0, countFor(features.length, options));
    return withFeatures(
      data,
      best.map((index) => features[index]),
    );
  },
});

/** Keeps a random choice of the features. */
export const selectRandom = definePreprocessor({
  id: "kumquat/select-random",
  name: "Select random features",
  options: z.object({ ...howMany, seed: z.int().default(0) }),
  apply(data, options) {
    const { features } = data.domain;
    const shuffled = createRandom(options.seed).shuffle([...features]);
    const chosen = new Set(shuffled.slice(0, countFor(features.length, options)));
    return withFeatures(
      data,
      features.filter((feature) => chosen.has(feature)),
    );
  },
});

/** The number of rows in which a column has no value. */
export function countMissing(table: Table, column: string): number {
  const { data } = table.column(column);
  if (isSparse(data)) return sparseEntries(data).values.filter(Number.isNaN).length;
  return matchingRows(table, [{ column, operator: "missing" }]).length;
}

function countZeros(table: Table, name: string): number {
  const { variable, data } = table.column(name);
  if (variable.type !== "numeric") return 0;
  const values = isSparse(data) ? sparseEntries(data).values : table.numbers(name);
  return values.reduce((zeros, value) => zeros - +(value !== 0), table.length);
}

/** Removes features with more missing values, or zeros, than a `count` or else a `percent` of the rows. */
export const removeSparse = definePreprocessor({
  id: "kumquat/remove-sparse",
  name: "Remove sparse features",
  options: z.object({
    of: z.enum(["missing", "zeros"]).default("missing"),
    percent: z.number().min(0).max(100).default(50),
    count: z.int().min(0).optional(),
  }),
  apply(data, { of, percent, count }, ctx) {
    const allowed = count ?? (data.length * percent) / 100 + 1e-9;
    const countIn = of === "missing" ? countMissing : countZeros;
    const { features } = data.domain;
    const kept = features.filter(({ name }) => countIn(data, name) <= allowed);
    if (kept.length === 0 && features.length > 0)
      ctx.warn("Every feature is too sparse. Allow more.");
    return kept.length < features.length ? withFeatures(data, kept) : data;
  },
});
