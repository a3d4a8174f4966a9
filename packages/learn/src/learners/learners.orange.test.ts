import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readTable } from "@kumquat/table";
import { describe, expect, test } from "vitest";
import * as learn from "../index.js";

const folder = process.env.KUMQUAT_ORANGE;
const { datasets } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));

async function scoresOn(file, learner) {
  const { table } = await readTable(join(folder, "datasets", file));
  const model = await learn.fit(
    learner,
    table.filter((row) => row % 3 !== 0),
  );
  const held = table.filter((row) => row % 3 === 0);
  const cases = {
    target: model.target,
    folds: Int32Array.of(0, held.length),
    actual: held.numbers(model.target.name),
  };
  return learn.measure(cases, await learn.predict(model, held));
}

/** Orange's scores for a method, on each data set that has them. */
const orangeScores = (name) =>
  Object.entries(datasets)
    .map(([file, { scoresOnEveryThirdRow }]) => [file, scoresOnEveryThirdRow[name]])
    .filter(([, scores]) => scores);

async function expectSame(file, learner, expected, tolerance) {
  const ours = await scoresOn(file, learner);
  for (const [measure, value] of Object.entries(expected)) {
    expect(Math.abs(ours[measure] - value), `${measure} ${ours[measure]}`).toBeLessThan(tolerance);
  }
}

describe.each([
  ["Constant", learn.constantLearner(), 1e-4],
  ["Naive Bayes", learn.naiveBayesLearner(), 1e-4],
  ["Linear Regression", learn.linearRegressionLearner(), 1e-4],
  ["Logistic Regression", learn.logisticRegressionLearner(), 1e-3],
])("%s", (name, learner, tolerance) => {
  test.each(orangeScores(name))("has Orange's scores on %s", (file, expected) =>
    expectSame(file, learner, expected, tolerance),
  );
});

describe("kNN", () => {
  test.each(orangeScores("kNN"))("keeps up with Orange on %s", async (file, expected) => {
    if (file === "housing.tab") return expectSame(file, learn.knnLearner(), expected, 1e-4);
    const { CA } = await scoresOn(file, learn.knnLearner());
    expect(CA).toBeGreaterThanOrEqual(expected.CA - 0.03);
  });

  test("beats guessing on titanic, where nearly all neighbours tie", async () => {
    const { CA } = await scoresOn("titanic.tab", learn.knnLearner());
    expect(CA).toBeGreaterThan(datasets["titanic.tab"].scoresOnEveryThirdRow.Constant.CA);
  });
});

test.each([
  ["Tree", learn.treeLearner()],
  ["SVM", learn.svmLearner()],
  ["Random Forest", learn.randomForestLearner({ trees: 100 })],
])("%s is about as accurate as Orange's", async (name, learner) => {
  const leads = [];
  for (const [file, expected] of orangeScores(name)) {
    const ours = await scoresOn(file, learner);
    leads.push((ours.CA ?? ours.R2) - (expected.CA ?? expected.R2));
    expect(leads.at(-1), file).toBeGreaterThanOrEqual(-0.06);
  }
  expect(leads.reduce((sum, lead) => sum + lead) / leads.length).toBeGreaterThanOrEqual(-0.02);
});
