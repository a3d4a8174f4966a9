import type { Table, Variable } from "@kumquat/table";
import { classCounts } from "./contract/training-data.js";

/** The classes that occur in the training rows. A model gives the others probability 0. */
export function presentClasses(data: Table, target: Variable) {
  const codes = data.codes(target.name);
  const all = classCounts(codes, target.values.length);
  const classes = Int32Array.from(all.keys()).filter((code) => all[code] > 0);
  const places = new Int32Array(all.length);
  classes.forEach((code, place) => (places[code] = place));
  return {
    /** Indices into the target's values. */
    classes,
    /** Each row's class, as an index into `classes`. */
    labels: Int32Array.from(codes).map((code) => places[code]),
    counts: Float64Array.from(classes, (code) => all[code]),
  };
}

/** A weight for each class that makes all weigh the same in total, and the rows 1 on average. */
export function balancingWeights(counts: Float64Array): Float64Array {
  const rows = counts.reduce((sum, count) => sum + count, 0);
  const present = counts.filter((count) => count > 0).length;
  return counts.map((count) => (count > 0 ? rows / (present * count) : 0));
}

/** Turns scores into probabilities in place, and returns the log of the sum of their exponentials. */
export function softmax(scores: Float64Array): number {
  let highest = -Infinity;
  for (let index = 0; index < scores.length; index++) highest = Math.max(highest, scores[index]);
  let sum = 0;
  for (let index = 0; index < scores.length; index++) {
    sum += scores[index] = Math.exp(scores[index] - highest);
  }
  for (let index = 0; index < scores.length; index++) scores[index] /= sum;
  return highest + Math.log(sum);
}

/** Collects, for every row, the probabilities that `ofRow` gives for the present classes. */
export function probabilitiesOf(
  rows: number,
  classes: Int32Array,
  target: Variable,
  ofRow: (row: number) => ArrayLike<number>,
): Float64Array {
  const width = target.values.length;
  const all = new Float64Array(rows * width);
  for (let row = 0; row < rows; row++) {
    const present = ofRow(row);
    for (let place = 0; place < classes.length; place++) {
      all[row * width + classes[place]] = present[place];
    }
  }
  return all;
}
