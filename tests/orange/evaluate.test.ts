import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readTable } from "@kumquat/table";
import * as widgets from "@kumquat/widgets-model";
import { describe, expect, test } from "vitest";

const folder = process.env.KUMQUAT_ORANGE;
const { datasets } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
const load = async (file) => (await readTable(join(folder, "datasets", file))).table;
const quietly = { onMessage() {} };

const EXACT = {
  Constant: [widgets.constant, 1e-4],
  "Naive Bayes": [widgets.naiveBayes, 1e-4],
  "Linear Regression": [widgets.linearRegression, 1e-4],
  "Logistic Regression": [widgets.logisticRegression, 1e-3],
};

function expectScores(row, expected, tolerance) {
  for (const [measure, value] of Object.entries(expected)) {
    const label = `${measure} of ${row.Model} is ${row[measure]}`;
    expect(Math.abs(row[measure] - value), label).toBeLessThan(tolerance);
  }
}

describe.each(Object.keys(datasets))("%s", (file) => {
  test("has Orange's scores in Test and Score, and the same in Predictions", async () => {
    const expected = datasets[file].scoresOnEveryThirdRow;
    const names = Object.keys(EXACT).filter((name) => expected[name]);
    const all = await load(file);
    const [data, testData] = [all.filter((row) => row % 3), all.filter((row) => row % 3 === 0)];
    const fitted = await Promise.all(names.map((name) => EXACT[name][0]({ data }, {}, quietly)));
    const [learners, models] = ["learner", "model"].map((key) => fitted.map((each) => each[key]));

    const inputs = { data, testData, learners };
    const { scores } = await widgets.testAndScore(inputs, { method: "test-data" }, quietly);
    expect(scores.cells("Model")).toEqual(names);
    for (const row of scores.toRecords())
      expectScores(row, expected[row.Model], EXACT[row.Model][1]);
    const predicted = await widgets.predictions({ data: testData, models }, {}, quietly);
    expect(predicted.scores.toRecords()).toEqual(scores.toRecords());
  });
});
