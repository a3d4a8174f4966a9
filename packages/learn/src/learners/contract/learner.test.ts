import { z } from "@kumquat/core";
import { Table } from "@kumquat/table";
import { expect, test } from "vitest";
import * as learn from "../../index.js";
import { madeUp, TARGET } from "../test-support.js";

const { defineLearner, definePreprocessor, fit, predict } = learn;
const data = Table.from({ x: [1, 2, 3, 4], y: [10, 40, 20, 30] }, TARGET);

const quantileLearner = defineLearner({
  id: "example/quantile",
  name: "Quantile",
  targets: ["numeric"],
  options: z.object({ share: z.number().min(0).max(1).default(0.5) }),
  fit: (table, { share }, { target }) =>
    table.numbers(target.name).toSorted()[Math.round(share * (table.length - 1))],
  predict: (value, table) => new Float64Array(table.length).fill(value),
});

test("a third party's learner is fitted, tested and printed as ours are", async () => {
  const learner = quantileLearner({ share: 1 });
  expect(String(learner)).toBe("quantileLearner({ share: 1 })");
  expect([...(await predict(await fit(learner, data), data.slice(2))).values]).toEqual([40, 40]);
  const plan = learn.planEvaluation(data, { method: "leave-one-out" });
  expect([...(await learn.testLearner(learner, plan)).values]).toEqual([40, 30, 40, 40]);
});

test.each([
  [[0.5], "must predict 2 numbers, but gave 1"],
  [[NaN, 1], "predicted NaN for row 1"],
  [[0, 0], "gave no probabilities for row 1"],
  [[-1, 2], "gave no probabilities for row 1"],
])("a learner that answers %j is caught", async (answer, message) => {
  const broken = defineLearner({
    id: `example/broken-${answer.join("-")}`,
    name: "Broken",
    targets: ["categorical"],
    fit: () => null,
    predict: () => answer,
  });
  const rows = madeUp("categorical");
  await expect(predict(await fit(broken(), rows), rows.slice(0, 1))).rejects.toThrow(message);
});

test("a preprocessor is repeated on new data as it was fitted", async () => {
  const learner = learn.linearRegressionLearner({}, { preprocessor: learn.normalize() });
  const model = await fit(learner, Table.from({ x: [1, 2, 3], y: [2, 4, 6] }, TARGET));
  const { values } = await predict(model, Table.from({ x: [100, 200] }));
  expect([...values]).toEqual([expect.closeTo(200, 8), expect.closeTo(400, 8)]);
});

test("a preprocessor that changes the target or drops every row is refused", async () => {
  const step = (id, apply) => ({ preprocessor: definePreprocessor({ id, name: id, apply })() });
  const untargeted = step("example/untarget", (table) => table.select(["x"]));
  const emptied = step("example/empty", (table) => table.slice(0, 0));
  await expect(fit(quantileLearner({}, untargeted), data)).rejects.toThrow("changes the target");
  await expect(fit(quantileLearner({}, emptied), data)).rejects.toThrow("leaves no rows");
});

test.each([
  learn.treeLearner(),
  learn.randomForestLearner(),
  learn.logisticRegressionLearner({}, { preprocessor: learn.continuize() }),
])("%s scores the strongest feature first and the noise last", async (learner) => {
  const { scores } = await learn.scoreFeaturesWith(learner, madeUp("categorical", 400));
  expect([scores.indexOf(Math.max(...scores)), scores.indexOf(Math.min(...scores))]).toEqual([
    0, 3,
  ]);
});

test("options that would be converted again and again are refused", () => {
  const options = z.object({
    share: z
      .number()
      .default(5)
      .transform((percent) => percent / 100),
  });
  for (const define of [defineLearner, definePreprocessor]) {
    expect(() => define({ id: "example/shares", name: "Shares", options })).toThrow(
      'the schema of "share" has a transform',
    );
  }
});
