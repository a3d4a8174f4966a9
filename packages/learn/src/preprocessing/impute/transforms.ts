import { UserError } from "@kumquat/core";
import { defineTransform, matchingRows, sharedArray, type Table } from "@kumquat/table";
import { workContext } from "../../learners/contract/context.js";
import { makerOf } from "../../learners/contract/learner.js";
import type { Model } from "../../learners/contract/model.js";
import { createRandom } from "../../learners/numeric/random.js";
import { mapNumbers } from "../columns.js";

const gapsOf = (inputs: Table) =>
  matchingRows(inputs, [{ column: inputs.domain.names[0], operator: "missing" }]);

/** The first column, with a number or a code for each of its gaps. Without gaps, nothing is copied. */
function filled(inputs: Table, gaps: Int32Array, valueFor: (gap: number) => number) {
  const [name] = inputs.domain.names;
  const { data } = inputs.column(name);
  if (gaps.length === 0) return data;
  const result =
    data instanceof Int32Array
      ? sharedArray(Int32Array, inputs.length)
      : sharedArray(Float64Array, inputs.length);
  result.set(data instanceof Int32Array ? data : inputs.numbers(name));
  gaps.forEach((row, gap) => (result[row] = valueFor(gap)));
  return result;
}

/** Fills each input with its own number, code or text. Only numeric inputs come several at a time. */
export const fillWithValue = defineTransform<(number | string)[]>({
  id: "kumquat/fill-with-value",
  apply(inputs, fills) {
    const [first] = fills;
    if (typeof first === "string")
      return [inputs.cells(inputs.domain.names[0]).map((cell) => cell ?? first)];
    if (fills.length === 1 && !inputs.isSparse(inputs.domain.names[0]))
      return [filled(inputs, gapsOf(inputs), () => first)];
    return mapNumbers(inputs, (value, column) => (Number.isNaN(value) ? +fills[column] : value));
  },
});

/** A row gets the same draw wherever it stands in a table. */
export const fillAtRandom = defineTransform<{ pool: Float64Array; seed: number }>({
  id: "kumquat/fill-at-random",
  apply(inputs, { pool, seed }) {
    const gaps = gapsOf(inputs);
    const { numbers } = inputs.rowIds;
    const draw = (row: number) =>
      pool[createRandom(seed, numbers?.[row] ?? row).below(pool.length)];
    return [filled(inputs, gaps, (gap) => draw(gaps[gap]))];
  },
});

/** Gives code 1 where the input has a value, and 0 where it has none. */
export const markKnown = defineTransform<null>({
  id: "kumquat/mark-known",
  apply(inputs) {
    const codes = sharedArray(Int32Array, inputs.length).fill(1);
    for (const row of gapsOf(inputs)) codes[row] = 0;
    return [codes];
  },
});

/** Fills the first input with what a model predicts from the others. */
export const fillFromModel = defineTransform<Model>({
  id: "kumquat/fill-from-model",
  apply(inputs, { name, learner, state, features, target }) {
    const gaps = gapsOf(inputs);
    if (gaps.length === 0) return [filled(inputs, gaps, () => NaN)];
    const ctx = { ...workContext({}, () => undefined), target };
    const answer = makerOf(learner).predict(state, inputs.take(gaps).transform(features), ctx);
    if (answer instanceof Promise) {
      answer.catch(() => undefined);
      throw new UserError(
        `${name} cannot fill gaps, as it predicts in the background. Connect another learner.`,
      );
    }
    const classes = target.values.length;
    function likeliest(gap: number): number {
      const shares = Array.from(
        { length: classes },
        (_, code) => (answer as ArrayLike<number>)[gap * classes + code],
      );
      return shares.indexOf(Math.max(...shares));
    }
    return [filled(inputs, gaps, target.type === "categorical" ? likeliest : (gap) => answer[gap])];
  },
});
