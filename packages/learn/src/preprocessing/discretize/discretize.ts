import { UserError, z } from "@kumquat/core";
import { defineTransform, formatNumber, formatTime, sharedArray, Variable } from "@kumquat/table";
import type { Table } from "@kumquat/table";
import { definePreprocessor } from "../../learners/contract/preprocessor.js";
import { targetOf } from "../../learners/contract/training-data.js";
import { binOf, equalFrequencyCuts } from "../../learners/numeric/bins.js";
import { computeColumns, replaceColumns } from "../columns.js";
import { describeNumbers } from "../statistics.js";
import { entropyCuts } from "./entropy.js";

const intervals = defineTransform<{ cuts: readonly number[] }>({
  id: "kumquat/intervals",
  apply(inputs, { cuts }) {
    const values = inputs.numbers(inputs.domain.names[0]);
    const codes = sharedArray(Int32Array, values.length);
    for (let row = 0; row < values.length; row++) codes[row] = binOf(cuts, values[row]);
    return [codes];
  },
});

/** The intervals in words, with as many digits as it takes to tell the cuts apart. */
function labelsOf({ type }: Variable, cuts: readonly number[]): string[] {
  if (cuts.length === 0) return ["any"];
  let texts = cuts.map((cut) => (type === "time" ? formatTime(cut) : formatNumber(cut)));
  if (new Set(texts).size < cuts.length) texts = cuts.map(String);
  const inner = texts.slice(1).map((text, index) => `${texts[index]} - ${text}`);
  return [`< ${texts[0]}`, ...inner, `≥ ${texts[texts.length - 1]}`];
}

const options = z.object({
  method: z.enum(["equalFrequency", "equalWidth", "entropy", "remove"]).default("equalFrequency"),
  bins: z.int().min(2).max(1000).default(4),
});

function cutsFor(data: Table, name: string, { method, bins }: z.output<typeof options>): number[] {
  if (method === "equalFrequency") return equalFrequencyCuts(data.numbers(name), bins);
  if (method === "equalWidth") {
    const { low, high } = describeNumbers(data, name);
    const cuts = Array.from(
      { length: bins - 1 },
      (_, i) => low + (high / bins - low / bins) * (i + 1),
    );
    return low < high ? [...new Set(cuts)] : [];
  }
  const target = targetOf(data);
  if (target.type !== "categorical") {
    throw new UserError(
      `Cutting by entropy needs a categorical target, but "${target.name}" is ${target.type}. Choose another method.`,
    );
  }
  return entropyCuts(data.numbers(name), data.codes(target.name), target.values.length);
}

/** Cuts numeric and time features into intervals. A value at a cut belongs to the upper one. */
export const discretize = definePreprocessor({
  id: "kumquat/discretize",
  name: "Discretize",
  options,
  apply: (data, chosen, ctx) =>
    replaceColumns(data, (variable) => {
      const { name, type, role, attributes } = variable;
      if (role !== "feature" || (type !== "numeric" && type !== "time")) return undefined;
      if (chosen.method === "remove") return [];
      if (data.isSparse(name))
        return void ctx.warn("Sparse columns are not discretized, to stay sparse.");
      ctx.progress(data.domain.indexOf(name) / data.domain.variables.length);
      const cuts = cutsFor(data, name, chosen);
      const output = Variable.categorical(name, labelsOf(variable, cuts), { attributes });
      return computeColumns(data, intervals, [variable], { cuts }, [output]);
    }),
});
