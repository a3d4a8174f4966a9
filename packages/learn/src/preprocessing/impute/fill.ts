import { UserError } from "@kumquat/core";
import { parseTime, Variable, type Column, type Table } from "@kumquat/table";
import type { WorkContext } from "../../learners/contract/context.js";
import { fit } from "../../learners/contract/model.js";
import { treeLearner } from "../../learners/trees/tree-learner.js";
import { computeColumns } from "../columns.js";
import { atRanks, describeNumbers, medianOf, modeOf } from "../statistics.js";
import type { Options, Rule } from "./options.js";
import { fillAtRandom, fillFromModel, fillWithValue, markKnown } from "./transforms.js";

/** A larger column is stood for by this many of its values, evenly spaced by rank. */
const LARGEST_POOL = 10_000;

/** The mean or median, or the code of the most frequent category. */
export function typicalValue(data: Table, { name, type }: Variable, { method }: Rule): number {
  if (type === "categorical") return modeOf(data, name);
  const value = method === "median" ? medianOf(data, name) : describeNumbers(data, name).mean;
  return type === "time" ? Math.round(value) : value;
}

/** The number that a user's value stands for in a numeric or time column. */
export function givenNumber({ name, type }: Variable, value: string | number = ""): number {
  const text = String(value);
  const number = type === "time" ? parseTime(text) : text.trim() === "" ? NaN : Number(text);
  if (!Number.isNaN(number)) return number;
  const needed = type === "time" ? "a time, such as 2024-01-15" : "a number";
  throw new UserError(`"${text}" cannot fill the gaps of "${name}". Give ${needed}.`);
}

/** Fills a text or categorical column. A category that it does not have is added. */
export function withText(data: Table, variable: Variable, text: string): Column[] {
  if (text === "") throw new UserError(`Give a value for the gaps of "${variable.name}".`);
  if (variable.type === "text") return computeColumns(data, fillWithValue, [variable], [text]);
  const values = [...new Set([...variable.values, text])];
  const output = Variable.categorical(variable.name, values, variable);
  return computeColumns(data, fillWithValue, [variable], [values.indexOf(text)], [output]);
}

/** A column that says which rows have a value, under the name and categories that Orange uses. */
export function knownMarker(data: Table, variable: Variable, name: string): Column[] {
  const role = variable.role === "feature" ? "feature" : "meta";
  const output = Variable.categorical(name, ["undef", "def"], { role });
  return computeColumns(data, markKnown, [variable], null, [output]);
}

export function atRandom(data: Table, variable: Variable, seed: number): Column[] {
  const values = atRanks(data, variable.name, (known) => {
    const length = Math.min(known, LARGEST_POOL);
    return Array.from({ length }, (_, index) => Math.floor(((index + 0.5) * known) / length));
  });
  // Otherwise a row would get low values in all its gaps, or high ones.
  const ownSeed = seed * 65_537 + data.domain.indexOf(variable.name);
  return computeColumns(data, fillAtRandom, [variable], {
    pool: Float64Array.from(values),
    seed: ownSeed,
  });
}

/** Learns a column from the other features. The target is no help, as new data has none. */
export async function fromModel(
  data: Table,
  variable: Variable,
  { learner = treeLearner() }: Options,
  ctx: WorkContext,
): Promise<Column[]> {
  const { name } = variable;

  const others = data.domain.features.filter((each) => each.name !== name && each.type !== "text");
  if (others.length === 0) {
    ctx.warn(`There is no other feature to predict "${name}" from, so it gets its typical value.`);
    return computeColumns(
      data,
      fillWithValue,
      [variable],
      [typicalValue(data, variable, { method: "average" })],
    );
  }
  const training = data.withAllColumns([
    { variable: { ...variable, role: "target" }, data: data.column(name).data },
    ...others.map((each) => data.column(each.name)),
  ]);
  const model = await fit(learner, training, ctx).catch((error: unknown) => {
    if (!UserError.is(error)) throw error;
    throw new UserError(`No model can fill "${name}". ${error.message}`);
  });
  return computeColumns(data, fillFromModel, [variable, ...others], model, [variable]);
}
