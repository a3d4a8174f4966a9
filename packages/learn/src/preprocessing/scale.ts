import { z } from "@kumquat/core";
import { defineTransform, type Table, type Variable } from "@kumquat/table";
import type { WorkContext } from "../learners/contract/context.js";
import { definePreprocessor } from "../learners/contract/preprocessor.js";
import { computeEach, mapNumbers } from "./columns.js";
import { describeNumbers, medianOf } from "./statistics.js";

/** What is subtracted from a value, and what the rest is divided by. */
type Line = readonly [offset: number, divisor: number];
type Description = ReturnType<typeof describeNumbers>;

const rescale = defineTransform<Line[]>({
  id: "kumquat/rescale",
  apply: (inputs, lines) => mapNumbers(inputs, (value, i) => (value - lines[i][0]) / lines[i][1]),
});

const largest = ({ low, high }: Description) => Math.max(-low, high);

function rescaleFeatures(
  data: Table,
  ctx: WorkContext,
  lineFor: (numbers: Description, name: string, sparse: boolean) => Line,
): Table {
  const lines = new Map<Variable, Line>();
  const features = data.domain.features.filter(({ type }) => type === "numeric");
  features.forEach((variable, done) => {
    ctx.progress(done / features.length);
    const numbers = describeNumbers(data, variable.name);
    if (numbers.known === 0) return;
    const sparse = data.isSparse(variable.name);
    const [offset, divisor] = lineFor(numbers, variable.name, sparse);
    if (sparse && offset !== 0)
      ctx.warn("Sparse columns are scaled but not centred, to stay sparse.");
    lines.set(variable, [sparse ? 0 : offset, divisor || 1]);
  });
  return data.withColumns(computeEach(data, rescale, lines));
}

/** Brings each numeric feature to a mean of 0 and a deviation of 1, or into an interval. */
export const normalize = definePreprocessor({
  id: "kumquat/normalize",
  name: "Normalize",
  options: z.object({ to: z.enum(["standard", "0..1", "-1..1"]).default("standard") }),
  apply: (data, { to }, ctx) =>
    rescaleFeatures(data, ctx, (numbers, _name, sparse) => {
      const { mean, deviation, low, high } = numbers;
      if (to === "standard") return [mean, deviation];
      const line: Line =
        to === "0..1" ? [low, high - low] : [low / 2 + high / 2, high / 2 - low / 2];
      return sparse ? [line[0], largest(numbers)] : line;
    }),
});

/** Subtracts a centre from each numeric feature, and divides it by a measure of its spread. */
export const scale = definePreprocessor({
  id: "kumquat/scale",
  name: "Scale",
  options: z.object({
    center: z.enum(["none", "mean", "median"]).default("none"),
    by: z.enum(["none", "deviation", "span", "largest"]).default("deviation"),
  }),
  apply: (data, { center, by }, ctx) =>
    rescaleFeatures(data, ctx, (numbers, name) => {
      const { mean, deviation, low, high } = numbers;
      const offset = center === "median" ? medianOf(data, name) : center === "mean" ? mean : 0;
      const farthest = Math.max(high - offset, offset - low);
      return [offset, { none: 1, deviation, span: high - low, largest: farthest }[by]];
    }),
});
