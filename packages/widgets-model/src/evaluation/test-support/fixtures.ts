import { UserError, z } from "@kumquat/core";
import { defineLearner, fit } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { predictions } from "../../predictions/widget.js";

/** The cut of each fit of `cutLearner` in this test. */
export const fits: number[] = [];
export const forgetFits = () => void (fits.length = 0);

/** As a third party would write it: the second class is the likelier where the size passes a cut. */
export const cutLearner = defineLearner({
  id: "example/cut",
  name: "Cut",
  targets: ["categorical"],
  options: z.object({ at: z.number().default(10.5), leastRows: z.int().default(0) }),
  fit(data, { at, leastRows }) {
    if (data.length < leastRows) throw new UserError(`It needs ${leastRows} rows.`);
    fits.push(at);
    return { at, weights: data.domain.features.map(({ name }) => name.length) };
  },
  predict: ({ at }, data) =>
    [...data.numbers("size")].flatMap((size) => [0.5 - (size - at) / 40, 0.5 + (size - at) / 40]),
  scoreFeatures: ({ weights }) => weights,
});

export const brokenLearner = defineLearner({
  id: "example/broken",
  name: "Broken",
  targets: ["categorical", "numeric"],
  fit() {
    throw new RangeError("Out of bounds");
  },
  predict: () => [],
});

const sizes = Array.from({ length: 20 }, (_, row) => row + 1);

/** Ten limes and ten pomelos. The default cut mistakes the limes 12 and 14, and the pomelos 3 and 9. */
export const fruit = Table.from(
  {
    size: sizes,
    basket: sizes.map((size) => (size % 2 ? "left" : "right")),
    kind: sizes.map((size) => (size > 10 !== [3, 9, 12, 14].includes(size) ? "pomelo" : "lime")),
  },
  { basket: { type: "categorical" }, kind: { role: "target" } },
);

/** The same rows, with the size as the target. */
export const sized = fruit.transform(
  fruit.domain.variables.map((v) => ({ ...v, role: v.name === "size" ? "target" : "feature" })),
);

/** The results of these learners on the fruit that they learnt from. */
export async function resultsOf(...learners) {
  const models = await Promise.all(learners.map((learner) => fit(learner, fruit)));
  return (await predictions({ data: fruit, models })).results;
}

/** Converts Orange's settings, and fills in our defaults. */
export function convert({ definition }, orange) {
  const warnings: string[] = [];
  const given = definition.fromOrange(orange, { warn: (text) => warnings.push(text) });
  return { ...definition.settings.parse(given), warnings };
}
