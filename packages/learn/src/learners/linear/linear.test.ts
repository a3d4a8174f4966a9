import { Table } from "@kumquat/table";
import { describe, expect, test } from "vitest";
import * as learn from "../../index.js";
import { answers, gap, madeUp, TARGET } from "../test-support.js";

const { logisticRegressionLearner: logistic, linearRegressionLearner: linear } = learn;

async function coefficients(learner, data, column = "coef") {
  return learn.coefficientTable(await learn.fit(learner, data)).cells(column);
}

describe("Linear Regression", () => {
  // Centred, x has a sum of squares of 10 and a product with y of 20.
  const line = Table.from({ x: [1, 2, 3, 4, 5], y: [3, 5, 7, 9, 11] }, TARGET);

  test.each([
    [{}, [1, 2]],
    [{ intercept: false }, [0, 125 / 55]],
    [{ penalty: "ridge", alpha: 10 }, [4, 1]],
    [{ penalty: "lasso", alpha: 1 }, [2.5, 1.5]],
    [{ penalty: "lasso", alpha: 4.1 }, [7, 0]],
    [{ penalty: "elastic-net", alpha: 2, l1Ratio: 0.5 }, [4, 1]],
  ])("has the closed form's coefficients with %j", async (options, expected) => {
    expect(gap(await coefficients(linear(options), line), expected)).toBeLessThan(1e-6);
  });

  test("recovers the rule behind the data, with a coefficient for each category", async () => {
    const table = learn.coefficientTable(await learn.fit(linear(), madeUp("numeric")));
    expect(table.cells("name").join()).toBe(
      "intercept,a,b,colour=red,colour=green,colour=blue,noise",
    );
    expect(gap(table.cells("coef"), [0, 2, -1, -1.5, 0, 1.5, 0])).toBeLessThan(1e-9);
  });

  test("shares a coefficient between equal columns", async () => {
    const twice = Table.from({ x: [1, 2, 3, 4], z: [1, 2, 3, 4], y: [2, 4, 6, 8] }, TARGET);
    expect(gap(await coefficients(linear(), twice), [0, 1, 1])).toBeLessThan(1e-9);
  });

  test("keeps its digits with times, which are far from 0", async () => {
    const y = [0, 1, 2, 3, 4];
    const data = Table.from(
      { at: y.map((s) => new Date(Date.UTC(2024, 0, 1, 0, 0, s))), y },
      TARGET,
    );
    expect(gap(await answers(linear(), data), y)).toBeLessThan(1e-9);
  });
});

describe("Logistic Regression", () => {
  const hints = { y: { role: "target", values: ["n", "p"] } };
  // The odds of p are 1 to 3 at x = 0, and 2 to 1 at x = 1.
  const odds = Table.from({ x: [0, 0, 0, 0, 1, 1, 1], y: [..."nnnpnpp"] }, hints);

  test("without a penalty, has the log odds of the counts", async () => {
    const found = await coefficients(logistic({ penalty: "none" }), odds, "p");
    expect(gap(found, [Math.log(1 / 3), Math.log(6)])).toBeLessThan(1e-5);
  });

  test("with balanced classes, shifts the odds by the ratio of the classes", async () => {
    const found = await coefficients(
      logistic({ penalty: "none", balanceClasses: true }),
      odds,
      "p",
    );
    expect(gap(found, [Math.log(4 / 9), Math.log(6)])).toBeLessThan(1e-5);
  });

  test("with a strong L1, keeps only the unpenalized intercept", async () => {
    const found = await coefficients(logistic({ penalty: "l1", cost: 0.1 }), odds, "p");
    expect(found).toEqual([expect.closeTo(Math.log(3 / 4), 5), 0]);
  });

  test.each([200, 4000])("with L2, meets the optimum's condition on %i rows", async (rows) => {
    const data = madeUp("categorical", rows).select(["a", "b", "y"]);
    const model = await learn.fit(logistic({ cost: 0.5 }), data);
    const { probabilities } = await learn.predict(model, data);
    const errors = [...data.codes("y")].map((code, row) => code - probabilities[2 * row + 1]);
    const pull = (name) => data.numbers(name).reduce((sum, x, row) => sum + x * errors[row], 0);
    const found = learn.coefficientTable(model).cells(model.target.values[1]).slice(1);
    expect(gap(found, [0.5 * pull("a"), 0.5 * pull("b")])).toBeLessThan(1e-3);
  });
});

test.each([
  ["two classes", logistic(), madeUp("categorical", 80, 1, 0.1)],
  ["Naive Bayes", learn.naiveBayesLearner(), madeUp("categorical", 80, 1, 0.1)],
  ["numbers", linear(), madeUp("numeric", 80, 1, 0.1)],
  ["three classes", logistic(), Table.from({ x: [1, 2, null, 4, 5, 6], y: [..."pqprqr"] }, TARGET)],
])("the additive form gives the model's predictions: %s", async (_, learner, data) => {
  const model = await learn.fit(learner, data);
  const { base, terms, classes } = learn.additiveForm(model);
  const rebuilt = Array.from({ length: data.length }).flatMap((_, row) => {
    const scores = [...base];
    for (const term of terms) {
      const { name, type } = model.features[term.feature];
      const value = data.numbers(name)[row];
      if (Number.isNaN(value)) continue;
      const level =
        type === "categorical" ? value : term.cuts?.filter((cut) => cut <= value).length;
      const parts = term.levels?.[level] ?? term.slopes.map((slope) => slope * (value - term.mean));
      parts.forEach((part, score) => (scores[score] += part));
    }
    const total = scores.reduce((sum, score) => sum + Math.exp(score), 0);
    return classes ? scores.map((score) => Math.exp(score) / total) : scores;
  });
  expect(gap(rebuilt, await answers(learner, data))).toBeLessThan(1e-9);
});
