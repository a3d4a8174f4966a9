import { quotedNames, Table, Variable } from "@kumquat/table";
import { UserError } from "@kumquat/core";
import type { Model } from "../contract/model.js";
import type { Cholesky } from "../numeric/cholesky.js";
import { encodedNames, type Encoding } from "../numeric/encoding.js";
import type { SparseMatrix } from "../numeric/matrix.js";

export const LOGISTIC = "kumquat/logistic-regression";
export const LINEAR = "kumquat/linear-regression";

/** One or more weighted sums of the encoded columns. */
export interface LinearState {
  /** It standardizes, for the solvers' sake. Penalties and reported coefficients undo that. */
  readonly encoding: Encoding;
  readonly outputs: number;
  /** The intercept of each output, then each column's weight in each output. */
  readonly weights: Float64Array;
}

/** Writes the outputs for one row. */
export function linearScores(
  { offsets, columns, values }: SparseMatrix,
  row: number,
  weights: Float64Array,
  scores: Float64Array,
): void {
  const outputs = scores.length;
  const end = offsets[row + 1];
  for (let output = 0; output < outputs; output++) {
    let sum = weights[output];
    for (let entry = offsets[row]; entry < end; entry++) {
      sum += values[entry] * weights[(columns[entry] + 1) * outputs + output];
    }
    scores[output] = sum;
  }
}

/** Adds one row, times the slope of the loss in each output, to a gradient of the weights. */
export function addRow(
  { offsets, columns, values }: SparseMatrix,
  row: number,
  slopes: Float64Array,
  gradient: Float64Array,
): void {
  const outputs = slopes.length;
  const end = offsets[row + 1];
  for (let output = 0; output < outputs; output++) {
    const slope = slopes[output];
    gradient[output] += slope;
    for (let entry = offsets[row]; entry < end; entry++) {
      gradient[(columns[entry] + 1) * outputs + output] += slope * values[entry];
    }
  }
}

/** For each weight, what makes a penalty on it `strength` times the raw coefficient to a `power`. */
export function penalties({ scales }: Encoding, outputs: number, strength: number, power: 1 | 2) {
  const all = new Float64Array((scales.length + 1) * outputs);
  for (let index = outputs; index < all.length; index++) {
    all[index] = strength / scales[Math.floor(index / outputs) - 1] ** power;
  }
  return all;
}

/** Adds the gradient of half the penalized squares, and returns their value. */
export function addSquares(l2: Float64Array, weights: Float64Array, gradient: Float64Array) {
  let sum = 0;
  for (let index = 0; index < l2.length; index++) {
    gradient[index] += l2[index] * weights[index];
    sum += l2[index] * weights[index] * weights[index];
  }
  return sum / 2;
}

/** Names the features that earlier ones determine, given the factor of the Gram matrix. */
export function collinearity(encoding: Encoding, factor: Cholesky): string | undefined {
  const { features, starts, deviations } = encoding;
  const columns = factor.dependent.map((index) => index - 1).filter((c) => deviations[c] > 0);
  const names = features.flatMap(({ name, type }, index) => {
    const own = columns.filter((column) => column >= starts[index] && column < starts[index + 1]);
    // The indicators of a feature always add up to 1, which makes the last one dependent.
    return own.length > (type === "categorical" ? 1 : 0) ? [name] : [];
  });
  if (names.length === 0) return undefined;
  return (
    `Collinear columns, which others determine: ${quotedNames(names)}. ` +
    `Remove them before reading the coefficients.`
  );
}

/** The weights for raw values, laid out as in the state. */
export function rawWeights({ encoding, outputs, weights }: LinearState): Float64Array {
  const raw = weights.slice();
  for (let index = outputs; index < raw.length; index++) {
    const column = Math.floor(index / outputs) - 1;
    raw[index] /= encoding.scales[column];
    raw[index % outputs] -= raw[index] * encoding.shifts[column];
  }
  return raw;
}

/** For each feature, the most that one standard deviation of it changes an output. */
export function linearImportances({ encoding, outputs, weights }: LinearState): number[] {
  const { features, starts, deviations } = encoding;
  return features.map((_, feature) => {
    let most = 0;
    for (let column = starts[feature]; column < starts[feature + 1]; column++) {
      for (let output = 0; output < outputs && deviations[column] > 0; output++) {
        most = Math.max(most, Math.abs(weights[(column + 1) * outputs + output]));
      }
    }
    return most;
  });
}

/**
 * The coefficients of a linear or logistic regression: a row for the intercept and for each feature
 * or category, and a column for each class. With two classes, only the second has one.
 */
export function coefficientTable(model: Model): Table {
  if (![LINEAR, LOGISTIC].includes(model.learner.implementation)) {
    throw new UserError(`${model.name} has no coefficients.`);
  }
  const state = model.state as LinearState & { classes?: Int32Array };
  const { outputs, classes } = state;
  const raw = rawWeights(state);
  const titles = classes
    ? Array.from(classes.slice(-outputs), (code) => model.target.values[code])
    : ["coef"];
  const numbers = Table.fromColumns(
    titles.map((title, output) => ({
      variable: Variable.numeric(title),
      data: raw.filter((_, index) => index % outputs === output),
    })),
  );
  return Table.fromColumns([
    {
      variable: Variable.text(numbers.domain.uniqueName("name")),
      data: ["intercept", ...encodedNames(state.encoding)],
    },
    ...titles.map((title) => numbers.column(title)),
  ]);
}
