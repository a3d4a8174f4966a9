import { Table, Variable } from "@kumquat/table";
import { expect, test } from "vitest";
import { fit, linearRegressionLearner, normalize, predict } from "../../index.js";

const inUnit = (unit?: string) => (unit ? { attributes: { unit } } : {});
const parcels = (weight?: string, price?: string) =>
  Table.fromColumns([
    { variable: Variable.numeric("weight", inUnit(weight)), data: [1, 2, 4] },
    { variable: Variable.numeric("price", { role: "target", ...inUnit(price) }), data: [3, 5, 8] },
  ]);

test.each([
  ["kg", "$", [expect.stringContaining('"weight" is in "kg", but was in "g"')]],
  ["g", "€", [expect.stringContaining('"price" is in "€", but was in "$"')]],
  ["g", "$", []],
  [undefined, undefined, []],
])(
  "new data in %s and %s is compared with the training data's units",
  async (weight, price, expected) => {
    for (const preprocessor of [undefined, normalize()]) {
      const model = await fit(linearRegressionLearner({}, { preprocessor }), parcels("g", "$"));
      const warnings = [];
      await predict(model, parcels(weight, price), { warn: (text) => warnings.push(text) });
      expect(warnings).toEqual(expected);
    }
  },
);
