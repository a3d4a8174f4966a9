import { z } from "@kumquat/core";
import { isSparse, sparseEntries, type Table, type Variable } from "@kumquat/table";
import { presentClasses, probabilitiesOf, softmax } from "./classes.js";
import { defineLearner } from "./contract/learner.js";
import { binOf, equalFrequencyCuts } from "./numeric/bins.js";

/** What one feature says about the class. */
export interface Evidence {
  /** For a numeric feature, the cuts between its bins. */
  readonly cuts: readonly number[];
  /** For each bin or category and then each class, the log of what it multiplies the prior by. */
  readonly logFactors: readonly number[];
}

export interface NaiveBayesState {
  readonly classes: Int32Array;
  readonly logPriors: Float64Array;
  readonly evidence: readonly Evidence[];
}

/** The bin of a value, or -1 if it is unknown. */
const finiteBin = (cuts: readonly number[], value: number): number =>
  Number.isFinite(value) ? binOf(cuts, value) : -1;

/** A column's stored values. For a sparse one, `rows` says whose they are, and the rest are 0. */
function entriesOf(data: Table, { name }: Variable): { values: Float64Array; rows?: Int32Array } {
  const column = data.column(name).data;
  return isSparse(column) ? sparseEntries(column) : { values: data.numbers(name) };
}

/** Visits each row that has a known bin, or that leaves the bin of 0 in a sparse column. */
function eachBin(
  data: Table,
  feature: Variable,
  cuts: readonly number[],
  visit: (row: number, bin: number, sign: 1 | -1) => void,
): void {
  const { values, rows } = entriesOf(data, feature);
  const zeroBin = binOf(cuts, 0);
  for (let entry = 0; entry < values.length; entry++) {
    const value = values[entry];
    const bin = feature.type === "categorical" ? value : finiteBin(cuts, value);
    if (bin >= 0) visit(rows ? rows[entry] : entry, bin, 1);
    if (rows) visit(rows[entry], zeroBin, -1);
  }
}

/** Naive Bayes with Laplace smoothing. Numbers are cut into bins of equal frequency. */
export const naiveBayesLearner = defineLearner({
  id: "kumquat/naive-bayes",
  name: "Naive Bayes",
  targets: ["categorical"],
  options: z.object({
    bins: z.int().min(2).max(100).default(4).meta({
      title: "Bins for numeric features",
      description: "Each holds about as many training rows.",
    }),
  }),

  fit(data, { bins }, ctx): NaiveBayesState {
    const { classes, labels, counts } = presentClasses(data, ctx.target);
    const width = classes.length;
    const logPriors = counts.map((count) => Math.log((count + 1) / (data.length + width)));
    const evidence = data.domain.features.map((feature, index, all): Evidence => {
      ctx.progress(index / all.length);
      const categorical = feature.type === "categorical";
      const { values, rows } = entriesOf(data, feature);
      const cuts = categorical ? [] : equalFrequencyCuts(values, bins, data.length - values.length);
      const size = categorical ? feature.values.length : cuts.length + 1;
      const table = new Array<number>(size * width).fill(0);
      if (rows) counts.forEach((count, label) => (table[binOf(cuts, 0) * width + label] = count));
      eachBin(data, feature, cuts, (row, bin, sign) => (table[bin * width + labels[row]] += sign));
      const totals = new Array<number>(size).fill(0);
      table.forEach((count, cell) => (totals[Math.floor(cell / width)] += count));
      if (size < 2 || totals.every((total) => total === 0)) return { cuts, logFactors: [] };
      const logFactors = table.map((count, cell) => {
        const total = totals[Math.floor(cell / width)];
        return Math.log((count + 1) / (total + width)) - logPriors[cell % width];
      });
      return { cuts, logFactors };
    });
    return { classes, logPriors, evidence };
  },

  predict({ classes, logPriors, evidence }, data, ctx) {
    const width = classes.length;
    const shared = logPriors.slice();
    const own = new Float64Array(data.length * width);
    data.domain.features.forEach((feature, index) => {
      const { cuts, logFactors } = evidence[index];
      if (logFactors.length === 0) return;
      ctx.progress(index / evidence.length);
      const add = (scores: Float64Array, row: number, bin: number, sign: number) => {
        for (let label = 0; label < width; label++) {
          scores[row * width + label] += sign * logFactors[bin * width + label];
        }
      };
      if (data.isSparse(feature.name)) add(shared, 0, binOf(cuts, 0), 1);
      eachBin(data, feature, cuts, (row, bin, sign) => add(own, row, bin, sign));
    });
    const scores = new Float64Array(width);
    return probabilitiesOf(data.length, classes, ctx.target, (row) => {
      for (let label = 0; label < width; label++) {
        scores[label] = shared[label] + own[row * width + label];
      }
      softmax(scores);
      return scores;
    });
  },
});
