import { Table } from "@kumquat/table";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { createRandom } from "../../learners/numeric/random.js";
import { constantLearner, defineLearner, measure } from "../../index.js";
import { naiveBayesLearner, planEvaluation, predictionsTable } from "../../index.js";
import { applyPreprocessor, evaluationResults, selectRelevant } from "../../index.js";
import { testLearner, testLearningCurve } from "../../index.js";
import { foldRanges } from "../results.js";

const labelled = (y, more = {}) =>
  Table.from(
    { id: [...y].map((_, row) => row), ...more, y: [...y].map((c) => (c === "?" ? null : c)) },
    { y: { role: "target" }, site: { type: "categorical", role: "meta" } },
  );
const twelve = labelled("aaaaaaaabbbb");
const foldsOf = (plan) => foldRanges(plan).map((range) => [...plan.rows.subarray(...range)]);
const count = (plan, rows, name) => rows.filter((r) => plan.data.format(r, "y") === name).length;

let trainedOn: number[][] = [];
beforeEach(() => void (trainedOn = []));

/** Says "b" for just the rows that it has learnt from. */
const spy = defineLearner({
  id: "test/spy",
  name: "Spy",
  targets: ["categorical"],
  fit: (data) => trainedOn[trainedOn.push([...data.numbers("id")]) - 1],
  predict: (seen, data) =>
    [...data.numbers("id")].flatMap((id) => (seen.includes(id) ? [0, 1] : [1, 0])),
});

describe("a plan", () => {
  test("tests each row once, in folds that are even in size and in each class", () => {
    const classes = fc.array(fc.constantFrom("a", "b", "c"), { minLength: 8, maxLength: 60 });
    const property = fc.property(
      classes,
      fc.integer({ min: 2, max: 8 }),
      fc.nat(),
      (y, k, seed) => {
        fc.pre(new Set(y).size > 1);
        const plan = planEvaluation(labelled(y), { folds: k, seed });
        const folds = foldsOf(plan);
        expect(folds).toHaveLength(k);
        expect(folds.flat().sort((a, b) => a - b)).toEqual(y.map((_, row) => row));
        const sizes = ["a", "b", "c"].map((name) => folds.map((rows) => count(plan, rows, name)));
        for (const each of [...sizes, folds.map(({ length }) => length)]) {
          expect(Math.max(...each) - Math.min(...each)).toBeLessThanOrEqual(1);
        }
      },
    );
    fc.assert(property, { seed: 3 });
  });

  test.each([
    [{ folds: 3 }, "1,2,5,6,11,13 3,8,9,12,14,15 0,4,7,10,16"],
    [{ folds: 2, seed: 7 }, "0,3,4,8,10,11,14,15,16 1,2,5,6,7,9,12,13"],
    [{ folds: 4, stratified: false }, "0,1,5,11,15 2,8,13,14 4,7,9,16 3,6,10,12"],
  ])("has the folds of scikit-learn with %o", (sampling, expected) => {
    const plan = planEvaluation(labelled("bbabcabbcaabbcbab"), sampling);
    expect(foldsOf(plan).join(" ")).toBe(expected);
  });

  test("warns when rows would be both learnt from and tested on", () => {
    const [train, other] = [twelve.slice(1), labelled("aabb", { id: [20, 21, 22, 23] })];
    const tested = (testData) => planEvaluation(train, { method: "test-data" }, testData).warnings;
    expect(tested(twelve.slice(0, 3)).join()).toContain("also holds 2 of the 3 test rows");
    expect(tested(twelve.slice(0, 1))).toEqual([]);
    const folded = (data) => planEvaluation(data, { folds: 2 }).warnings;
    expect(folded(twelve.take([0, 9, 1, 0, 9, 0, 10])).join()).toContain("3 repeated rows");
    expect(folded(Table.concat([twelve, other]))).toEqual([]);
  });

  test("is refused beforehand, with the size, if the predictions would not fit in memory", () => {
    const y = Array.from({ length: 2000 }, (_, row) => `class ${row % 999}`);
    const sampling = { method: "random", repeats: 1000, trainPercent: 50 };
    expect(() => planEvaluation(labelled(y), sampling)).toThrow(
      "1,000,000 predictions among 999 classes would take 8.0 GB",
    );
  });

  test("depends on the seed, and on nothing else", () => {
    const folds = (seed) => foldsOf(planEvaluation(twelve, { folds: 3, seed }));
    expect(folds(1)).toEqual(folds(1));
    expect(folds(1)).not.toEqual(folds(2));
  });

  test("without stratification lets the classes fall as they may", () => {
    const plan = planEvaluation(labelled("ab".repeat(50)), { folds: 10, stratified: false });
    expect(new Set(foldsOf(plan).map((rows) => count(plan, rows, "a"))).size).toBeGreaterThan(1);
  });

  test("draws stratified samples that differ from repeat to repeat", () => {
    const plan = planEvaluation(twelve, { method: "random", repeats: 4, trainPercent: 75 });
    const folds = foldsOf(plan);
    expect(folds.map((rows) => `${count(plan, rows, "a")}+${count(plan, rows, "b")}`)).toEqual(
      Array(4).fill("2+1"),
    );
    expect(new Set(folds.map(String)).size).toBeGreaterThan(1);
  });

  test("makes a fold of each value of a column", () => {
    const data = labelled("ababa", { site: ["y", "x", "x", "y", null] });
    const plan = planEvaluation(data, { method: "by-column", foldColumn: "site" });
    expect(foldsOf(plan).map(String)).toEqual(["1,2", "0,3"]);
    expect(plan.foldNames).toEqual(["x", "y"]);
    expect(plan.warnings).toEqual(['Left out 1 row without a value of "site".']);
  });

  test("counts rows without a target, and names classes too rare to stratify", () => {
    const { warnings, data } = planEvaluation(labelled("aaa?bbb?c"), { folds: 3 });
    expect(data.length).toBe(7);
    expect(warnings).toEqual([
      "Left out 2 rows without a target value.",
      expect.stringContaining('Too rare to stratify, with fewer than 3 rows: "c".'),
    ]);
  });

  test.each([
    [twelve.select(["id"]), {}, "no target"],
    [twelve.slice(0, 0), {}, "no rows"],
    [twelve.slice(0, 8), {}, "at least two classes"],
    [twelve, { folds: 13 }, "12 rows are too few for 13 folds"],
    [twelve, { folds: 1 }, '"folds" is not valid'],
    [labelled("ab"), { method: "random" }, "none is left to test on"],
    [twelve, { method: "test-data" }, "no test data"],
    [twelve, { method: "by-column" }, "Choose the column"],
    [twelve, { method: "by-column", foldColumn: "site" }, 'no column "site"'],
    [twelve, { method: "by-column", foldColumn: "y" }, "cannot define folds"],
  ])("is refused with the cause (%#)", (data, sampling, message) => {
    expect(() => planEvaluation(data, sampling)).toThrow(message);
  });
});

describe("testing a learner", () => {
  const hundred = labelled("ab".repeat(50));

  test.each([
    ["cross-validation", 5, 80],
    ["random", 10, 66],
    ["leave-one-out", 100, 99],
  ])("by %s never predicts a row that the model has seen", async (method, fits, rows) => {
    const { values } = await testLearner(spy(), planEvaluation(hundred, { method }));
    expect(values).not.toContain(1);
    expect(trainedOn.map(({ length }) => length)).toEqual(Array(fits).fill(rows));
  });

  test("on its training data predicts only such rows", async () => {
    const { values } = await testLearner(
      spy(),
      planEvaluation(twelve, { method: "training-data" }),
    );
    expect([...values]).toEqual(Array(12).fill(1));
  });

  test("keeps each prediction with its row", async () => {
    const y = [1, 2, 4, 8, 16, 32];
    const plan = planEvaluation(labelled(y), { folds: 6 });
    const table = predictionsTable(
      evaluationResults(plan, [await testLearner(constantLearner(), plan)]),
    );
    expect(table.cells("y")).toEqual(y);
    expect(table.cells("Constant")).toEqual(y.map((own) => (63 - own) / 5));
  });

  test("matches the test data's classes by name, and counts new ones as mistakes", async () => {
    const testData = Table.from({ y: ["z", "b", "a", null] }, { y: { values: ["z", "b", "a"] } });
    const plan = planEvaluation(twelve, { method: "test-data" }, testData);
    const scores = measure(plan, await testLearner(constantLearner(), plan));
    expect(scores.CA).toBe(1 / 3);
    expect(scores.LogLoss).toBeCloseTo(-Math.log(1e-15 * (1 / 3) * (2 / 3)) / 3);
    expect(plan.warnings.join()).toMatch(/1 test row without.*never predicted: "z"/);
  });

  test("selects features inside each fold, so noise scores as noise", async () => {
    const random = createRandom(4);
    const column = () => Array.from({ length: 200 }, random.normal);
    const columns = Array.from({ length: 2000 }, (_, index) => [`x${index}`, column()]);
    const noise = labelled(random.shuffle([..."ab".repeat(100)]), Object.fromEntries(columns));
    const preprocessor = selectRelevant({ count: 20 });
    async function auc(data, learner, options = {}) {
      const plan = planEvaluation(data);
      return measure(plan, await testLearner(learner, plan, options)).AUC;
    }
    const leaky = await auc(await applyPreprocessor(preprocessor, noise), naiveBayesLearner());
    const honest = await auc(noise, naiveBayesLearner(), { preprocessor });
    expect(leaky).toBeGreaterThan(0.8);
    expect(Math.abs(honest - 0.5)).toBeLessThan(0.1);
    expect(await auc(noise, naiveBayesLearner({}, { preprocessor }))).toBe(honest);
  });

  test("hands out its folds as tasks, several at once, and reports progress", async () => {
    const shares = [];
    let [open, most, tasks] = [0, 0, 0];
    async function task(work, args, { progress }) {
      tasks++;
      most = Math.max(most, ++open);
      await new Promise(setImmediate);
      return work.run(args, { progress }).finally(() => open--);
    }
    await testLearner(spy(), planEvaluation(hundred), { task, progress: (s) => shares.push(s) });
    expect(tasks).toBe(5);
    expect(most).toBeGreaterThan(1);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test("starts no more folds once it is stopped", async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, progress: (share) => share > 0.3 && stop.abort() };
    await expect(testLearner(spy(), planEvaluation(hundred), options)).rejects.toThrow("aborted");
    expect(trainedOn).toHaveLength(2);
  });

  test("gives each kind of warning once, with the folds that have it", async () => {
    const fussy = defineLearner({
      id: "test/fussy",
      name: "Fussy",
      targets: ["categorical"],
      fit(data, _options, { warn }) {
        const absent = 66 - data.numbers("id").reduce((a, b) => a + b);
        warn("It is slow.");
        if (absent > 1) warn(`It misses "row ${absent}".`);
        if (absent === 11) warn("It did not converge.");
      },
      predict: () => [1, 1],
    });
    const plan = planEvaluation(twelve, { method: "leave-one-out" });
    expect((await testLearner(fussy(), plan)).warnings).toEqual([
      "It is slow.",
      'In fold 3, and likewise in 9 more: It misses "row 2".',
      "In fold 12: It did not converge.",
    ]);
  });

  test("names the fold that fails", async () => {
    const plan = planEvaluation(labelled("aaab"), { method: "leave-one-out" });
    await expect(testLearner(spy(), plan)).rejects.toThrow(/^In fold 4: .*two classes/);
  });

  test("along a learning curve grows nested, stratified samples", async () => {
    const plan = planEvaluation(hundred);
    const { points } = await testLearningCurve(spy(), plan, 4);
    expect(points.map(({ share, rows }) => `${share}: ${rows}`)).toEqual([
      "0.25: 20",
      "0.5: 40",
      "0.75: 60",
      "1: 80",
    ]);
    const [firstFold] = foldsOf(plan);
    const samples = trainedOn.filter((ids) => !ids.some((id) => firstFold.includes(id)));
    samples.sort((a, b) => a.length - b.length);
    expect(samples.map((ids) => count(plan, ids, "a"))).toEqual([10, 20, 30, 40]);
    for (const step of [1, 2, 3])
      expect(samples[step]).toEqual(expect.arrayContaining(samples[step - 1]));
  });
});
