import { sparseColumns, Table, Variable } from "@kumquat/table";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bestFirst, FEATURE_SCORES, scoreFeatures } from "../index.js";

// The expected figures are those of scikit-learn and SciPy.

const x = [1.5, 0, 2, 0, 3.5, 4, 6, 0, 9, 7.5];
const group = [..."ppqpqqrqrr"];
const classes = [..."aaaaabbbcc"];
const numbers = [2, 1, 2.5, 0, 3, 5, 5.5, 1.5, 8, 9];
const table = (y, features = { x, group }) =>
  Table.from({ ...features, y }, { y: { role: "target" }, group: { type: "categorical" } });
const methods = Object.keys(FEATURE_SCORES);
const targetFor = (method) => (method === "regression" ? numbers : classes);

test("a category is scored from its counts with the classes", () => {
  const score = (method) => scoreFeatures(table(classes), method)[1];
  expect(score("infoGain")).toBeCloseTo(0.8099865, 6);
  expect(score("gainRatio")).toBeCloseTo(0.5156028, 6);
  expect(score("gini")).toBeCloseTo(0.62 - 0.4 * 0.5 - 0.3 * (4 / 9), 6);
  expect(score("chi2")).toBeCloseTo(9.1111111, 6);
});

test("ANOVA scores numbers, and regression both numbers and categories", () => {
  expect([...scoreFeatures(table(classes), "anova")]).toEqual([expect.closeTo(8.2345715, 6), NaN]);
  const expected = [104.8572649, 15.6625].map((f) => expect.closeTo(f, 6));
  expect([...scoreFeatures(table(numbers), "regression")]).toEqual(expected);
});

test.each(methods)("%s gives 0 to constant and empty columns", (method) => {
  const features = { same: x.map(() => 0.1), empty: x.map(() => null) };
  expect([...scoreFeatures(table(targetFor(method), features), method)]).toEqual([0, 0]);
});

test.each(methods)("%s leaves out rows without a target", (method) => {
  const more = table([...targetFor(method), null], { x: [...x, 99], group: [...group, "p"] });
  expect(scoreFeatures(more, method)).toEqual(scoreFeatures(table(targetFor(method)), method));
});

test.each(methods)("%s scores a sparse column as it does a dense one", (method) => {
  const cell = fc.constantFrom(0, 0, 0, 1, 2, -3, 4.5, 7, NaN);
  const property = fc.property(fc.array(cell, { minLength: 10, maxLength: 10 }), (cells) => {
    const values = Float64Array.from(cells.filter((value) => value !== 0));
    const before = (_, row) => cells.slice(0, row).filter((value) => value !== 0).length;
    const offsets = Int32Array.from({ length: 11 }, before);
    const [data] = sparseColumns({
      width: 1,
      offsets,
      columns: new Int32Array(values.length),
      values,
    });
    const both = table(targetFor(method), { cells }).withColumns([
      { variable: Variable.numeric("sparse"), data },
    ]);
    const [dense, sparse] = scoreFeatures(both, method);
    expect(sparse).toBeCloseTo(dense, 8);
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});

test("a score that does not suit the target is refused", () => {
  expect(() => scoreFeatures(table(numbers), "gini")).toThrow(
    'categorical target, but "y" is numeric',
  );
});

test("a perfect feature ranks first, and one without a score last", () => {
  const [perfect] = scoreFeatures(
    table(numbers, { twice: numbers.map((y) => 2 * y) }),
    "regression",
  );
  expect(bestFirst([NaN, 1, perfect, 1, 5, Infinity])).toEqual([2, 5, 4, 1, 3, 0]);
});
