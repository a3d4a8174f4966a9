import { Table } from "@kumquat/table";
import fc from "fast-check";
import { expect, test } from "vitest";
import { countConfusion, measure, rocCurve } from "../index.js";
import { testCasesOf } from "../truth.js";

// The expected figures are scikit-learn's.

function classified(actual: number[], chances: number[][], folds = [0, actual.length]) {
  const values = ["a", "b", "c"].slice(0, chances[0].length);
  const data = Table.from({ y: actual.map((c) => values[c]) }, { y: { role: "target", values } });
  const cases = { ...testCasesOf(data, data.domain.target), folds: Int32Array.from(folds) };
  const likeliest = Float64Array.from(chances, (row) => row.indexOf(Math.max(...row)));
  return [cases, { values: likeliest, probabilities: Float64Array.from(chances.flat()) }] as const;
}

function numeric(actual: number[], predicted: number[]) {
  const data = Table.from({ y: actual }, { y: { role: "target" } });
  return measure(testCasesOf(data, data.domain.target), { values: Float64Array.from(predicted) });
}

const near = (scores) =>
  Object.fromEntries(Object.entries(scores).map(([name, x]) => [name, expect.closeTo(x, 6)]));
const binary = (chances: number[]) => chances.map((p) => [1 - p, p]);

// prettier-ignore
const three = classified(
  [0, 0, 0, 0, 0, 1, 1, 1, 2, 2],
  [[0.7, 0.2, 0.1], [0.5, 0.3, 0.2], [0.2, 0.5, 0.3], [0.6, 0.1, 0.3], [0.3, 0.3, 0.4],
   [0.2, 0.5, 0.3], [0.5, 0.4, 0.1], [0.1, 0.8, 0.1], [0.1, 0.2, 0.7], [0.3, 0.4, 0.3]],
);

test("scores are averaged over the classes by their sizes", () => {
  const counted = { CA: 0.6, F1: 0.6047619, Precision: 0.625, Recall: 0.6, MCC: 0.3810004 };
  expect(measure(...three)).toEqual(near({ ...counted, AUC: 0.8548387, LogLoss: 0.7767288 }));
});

test("one class is scored against the rest", () => {
  const counted = { CA: 0.7, F1: 0.5714286, Precision: 0.5, Recall: 2 / 3, MCC: 0.3563483 };
  expect(measure(...three, "b")).toEqual(near({ ...counted, AUC: 0.9047619, LogLoss: 0.4301552 }));
  expect(() => measure(...three, "z")).toThrow('no class "z"');
});

test("numbers are scored by their errors", () => {
  const scores = numeric(
    [2, 1, 2.5, 0, 3, 5, 5.5, 1.5, 8, 9],
    [1.5, 0, 2, 0, 3.5, 4, 6, 0, 9, 7.5],
  );
  expect(scores).toEqual(near({ MSE: 0.85, RMSE: Math.sqrt(0.85), MAE: 0.8, R2: 0.8964992 }));
});

test("what the cases leave undefined is missing, not a number that looks real", () => {
  expect(numeric([0.1, 0.1, 0.1], [0, 1, 2]).R2).toBeNaN();
  expect(measure(...classified([1, 1], binary([0.9, 0.2]))).AUC).toBeNaN();
  expect(rocCurve(...classified([1, 1], binary([0.9, 0.2])), "b")).toBeUndefined();
});

test("AUC ranks within each fold, and across them only if no fold can be ranked", () => {
  const chances = binary([0.1, 0.2, 0.8, 0.9]);
  expect(measure(...classified([0, 1, 0, 1], chances, [0, 2, 4])).AUC).toBe(1);
  expect(measure(...classified([0, 1, 0, 1], chances, [0, 1, 2, 3, 4])).AUC).toBe(0.75);
});

test("the ROC curve has a point for each distinct probability", () => {
  const curve = rocCurve(...three, "b");
  expect([...curve.thresholds]).toEqual([Infinity, 0.8, 0.5, 0.4, 0.3, 0.2, 0.1]);
  expect([...curve.falsePositiveRates]).toEqual([0, 0, 1, 2, 4, 6, 7].map((n) => n / 7));
  expect([...curve.truePositiveRates]).toEqual([0, 1, 2, 3, 3, 3, 3].map((n) => n / 3));
});

test("the area is the share of pairs that are in the right order", () => {
  const row = fc.tuple(fc.nat(1), fc.constantFrom(0, 0.25, 0.5, 0.75, 1));
  const property = fc.property(fc.array(row, { minLength: 4, maxLength: 30 }), (rows) => {
    const of = (code) => rows.filter(([y]) => y === code).map(([, p]) => p);
    const wins = of(1).flatMap((p) => of(0).map((q) => (Math.sign(p - q) + 1) / 2));
    fc.pre(wins.length > 0);
    const given = classified(
      rows.map(([y]) => y),
      binary(rows.map(([, p]) => p)),
    );
    expect(measure(...given).AUC).toBeCloseTo(wins.reduce((a, b) => a + b) / wins.length, 12);
  });
  fc.assert(property, { seed: 1 });
});

test("the confusion matrix has a row for each actual class", () => {
  const { counts, probabilities } = countConfusion(...three);
  expect(counts.map((row) => row.join(" "))).toEqual(["3 1 1", "1 2 0", "0 1 1"]);
  expect(probabilities[2]).toEqual([0.4, 0.6, 1].map((sum) => expect.closeTo(sum)));
});
