import { UserError } from "@kumquat/core";
import { Table } from "@kumquat/table";
import { expect, test } from "vitest";
import * as learn from "../index.js";
import { madeUp, TARGET } from "./test-support.js";

const { fit, treeLearner: tree } = learn;
const { logisticRegressionLearner: logistic, linearRegressionLearner: linear } = learn;
const [classes, numbers] = [madeUp("categorical"), madeUp("numeric")];
const x = [1, 2, 3];
const unknown = { y: { role: "target", type: "numeric" } };

test.each([
  ["no target", tree(), Table.from({ x }), "The data has no target."],
  [
    "two targets",
    tree(),
    Table.from({ x, y: x, z: x }, { ...TARGET, z: TARGET.y }),
    'several targets: "y", "z"',
  ],
  ["a numeric target", logistic(), numbers, 'needs a categorical target, but "y" is numeric'],
  ["classes", linear(), classes, 'needs a numeric target, but "y" is categorical'],
  ["one class", tree(), Table.from({ x, y: ["a", "a", null] }, TARGET), 'has the class "a"'],
  ["no rows", tree(), classes.slice(0, 0), "no rows to learn from"],
  ["no known target", tree(), Table.from({ x, y: [null, NaN, Infinity] }, unknown), "No row has"],
  ["no features", tree(), classes.select(["y"]), "no features to learn from"],
  [
    "only empty features",
    learn.knnLearner(),
    Table.from({ x: [null, null, null], y: x }, { x: { type: "numeric" }, ...TARGET }),
    'No feature has any values: "x".',
  ],
  [
    "huge features",
    linear(),
    Table.from({ x: [1e200, -1e200, 0], y: x }, TARGET),
    'The values of "x" are too large',
  ],
  ...[tree(), learn.randomForestLearner(), linear({ penalty: "lasso" }), learn.svmLearner()].map(
    (learner) => [
      `a huge target for ${learner.name}`,
      learner,
      Table.from({ x, y: [1e200, -1e200, 0] }, TARGET),
      'The values of "y" are too large',
    ],
  ),
  [
    "a network too large",
    learn.neuralNetworkLearner({ layers: [10_000, 10_000] }),
    classes,
    /would have [\d,]+ weights/,
  ],
  [
    "a diverging network",
    learn.neuralNetworkLearner({ solver: "sgd", learningRate: 1e6 }),
    numbers,
    "Training diverged",
  ],
  [
    "an overflowing kernel",
    learn.svmLearner({ kernel: "polynomial", degree: 200, gamma: 100 }),
    classes,
    "kernel's values are too large",
  ],
  [
    "too few rows for a covariance",
    learn.knnLearner({ metric: "mahalanobis" }),
    numbers.slice(0, 4),
    "needs more rows than columns",
  ],
])("refuses %s", async (_, learner, data, message) => {
  const fitting = fit(learner, data);
  await expect(fitting).rejects.toThrow(message);
  await expect(fitting).rejects.toSatisfy(UserError.is);
});

function withSum(data) {
  const [a, b] = [data.numbers("a"), data.numbers("b")];
  const sum = Table.from({ sum: [...a].map((value, row) => value + b[row]) });
  return data.withColumns([sum.column("sum")]);
}

test.each([
  ["collinear columns", linear(), withSum(numbers), 'which others determine: "sum"'],
  ["collinear columns", logistic(), withSum(classes), 'which others determine: "sum"'],
  ["collinear columns in many rows", logistic(), withSum(madeUp("categorical", 4000)), '"sum"'],
  ["more columns than rows", linear(), numbers.slice(0, 4), "too few rows"],
  ["separable classes", logistic({ penalty: "none" }), classes, "The classes are separable"],
  ["no convergence", logistic({ maxIterations: 1 }), classes, "not converge in 1 iteration."],
  ["no convergence", learn.svmLearner({ maxIterations: 2 }), classes, "did not converge"],
  [
    "no convergence",
    learn.neuralNetworkLearner({ maxIterations: 2 }),
    classes,
    "did not converge in 2 iterations",
  ],
  ["too many neighbours", learn.knnLearner({ neighbors: 9 }), numbers.slice(0, 4), "only 4 rows"],
  ["too many features", learn.randomForestLearner({ features: 9 }), classes, "only 4 features"],
  [
    "text among the features",
    tree(),
    Table.from({ x, t: ["p", "q", "r"], y: x }, { ...TARGET, t: { role: "feature" } }),
    'Text is ignored: "t".',
  ],
])("warns of %s (%#)", async (_, learner, data, message) => {
  expect((await fit(learner, data)).warnings).toEqual([expect.stringContaining(message)]);
});

test("ordinary data gives no warning, although indicators add up to 1", async () => {
  expect((await fit(linear(), numbers)).warnings).toEqual([]);
  expect((await fit(logistic(), classes)).warnings).toEqual([]);
  expect((await fit(logistic(), madeUp("categorical", 4000))).warnings).toEqual([]);
});

test("a column of another type in new data is named", async () => {
  const model = await fit(linear(), Table.from({ x, y: x }, TARGET));
  await expect(learn.predict(model, Table.from({ x: ["one"] }))).rejects.toThrow(
    'The column "x" is text, but must be numeric.',
  );
});

test("a wrong option is named", () => {
  expect(() => tree({ depth: 3 })).toThrow('Tree has no option "depth".');
  expect(() => tree({ maxDepth: 0 })).toThrow('the option "maxDepth" is not valid');
});
