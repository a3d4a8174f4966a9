import { Table } from "@kumquat/table";
import { describe, expect, test } from "vitest";
import * as learn from "../index.js";
import { answers, gap, madeUp, quality, TARGET, wordCounts } from "./test-support.js";

const { fit, predict } = learn;
const METHODS = [
  [learn.treeLearner],
  [learn.randomForestLearner],
  [learn.logisticRegressionLearner],
  [learn.linearRegressionLearner],
  [learn.naiveBayesLearner],
  [learn.knnLearner],
  [learn.svmLearner],
  [learn.neuralNetworkLearner, { layers: [8], learningRate: 0.02, maxIterations: 60 }],
];
const CASES = METHODS.flatMap(([maker, options]) =>
  maker.targets.map((kind) => ({ name: maker.name, kind, maker, options })),
);

const withColumn = (table, name, cells, hint) =>
  table.withColumns([Table.from({ [name]: cells }, hint && { [name]: hint }).column(name)]);
const filled = (table, cell) => Array.from({ length: table.length }, (_, row) => cell(row));

describe.each(CASES)("$name with a $kind target", ({ kind, maker, options }) => {
  const learner = maker(options);
  const [train, fresh] = [madeUp(kind, 200, 1, 0.03), madeUp(kind, 100, 2)];

  test("learns from numbers, categories and gaps", async () => {
    expect(await quality(learner, train, fresh)).toBeGreaterThan(0.7);
  });

  test("gives the same model twice, which is plain data", async () => {
    const copy = structuredClone(await fit(learner, train));
    const { probabilities, values } = await predict(copy, fresh);
    expect([...(probabilities ?? values)]).toEqual(await answers(learner, train, fresh));
  });

  test("matches columns by name and categories by value, and ignores extra columns", async () => {
    const [a, b, colour, noise] = ["a", "b", "colour", "noise"].map((name) => fresh.cells(name));
    const raw = Table.from(
      { extra: b, noise, colour, b, a },
      { colour: { values: ["teal", "blue", "red", "green"] }, a: { role: "meta" } },
    );
    const prepared = maker(options, { preprocessor: learn.normalize() });
    for (const each of [learner, prepared]) {
      expect(await answers(each, train, raw)).toEqual(await answers(each, train, fresh));
    }
  });

  test("counts an unseen category as missing, and says so", async () => {
    const model = await fit(learner, train);
    const rows = fresh.slice(0, 3);
    const colours = (cells) => withColumn(rows, "colour", cells, { type: "categorical" });
    const warnings = [];
    const warn = (text) => warnings.push(text);
    const unseen = await predict(model, colours(["teal", "red", "teal"]), { warn });
    expect(unseen).toEqual(await predict(model, colours([null, "red", null]), { warn }));
    expect(warnings).toEqual(['Unseen categories count as missing: "teal" in "colour" (2 rows).']);
  });

  test("names the columns that new data lacks", async () => {
    const model = await fit(maker(options, { preprocessor: learn.continuize() }), train);
    await expect(predict(model, fresh.select(["a", "noise"]))).rejects.toThrow(
      'The data lacks the columns "b", "colour".',
    );
  });

  test("leaves out rows without a target, and counts them", async () => {
    const known = train.cells("y");
    const y = known.map((cell, row) => (row < 7 ? null : cell));
    const holed = train.withColumns([{ variable: train.domain.target, data: y }]);
    const model = await fit(learner, holed);
    expect(model.rows).toBe(193);
    expect(model.warnings).toContain("Left out 7 rows without a target value.");
    expect(await answers(learner, holed, fresh)).toEqual(
      await answers(learner, train.slice(7), fresh),
    );
  });

  test("names constant, empty and infinite columns, and still learns", async () => {
    function spoil(table) {
      const same = withColumn(
        table,
        "same",
        filled(table, () => 0.1),
      );
      const empty = withColumn(
        same,
        "empty",
        filled(table, () => null),
        { type: "numeric" },
      );
      return withColumn(empty, "noise", table.cells("noise").with(3, Infinity));
    }
    expect((await fit(learner, spoil(train))).warnings).toEqual(
      expect.arrayContaining([
        'Constant columns tell nothing: "same".',
        'Columns with no values are ignored: "empty".',
        'Infinite values count as missing in "noise".',
      ]),
    );
    expect(await quality(learner, spoil(train), spoil(fresh))).toBeGreaterThan(0.65);
  });

  test("gives a fair guess when no feature tells anything", async () => {
    const y = kind === "numeric" ? [1, 2, 2, 2, 2, 3] : ["p", "q", "q", "q", "q", "q"];
    const data = Table.from({ x: y.map(() => 5), y }, TARGET);
    const { values } = await predict(await fit(learner, data), data);
    expect(Math.abs(values[0] - (kind === "numeric" ? 2 : 1))).toBeLessThan(0.3);
  });

  test("learns from a block of 3,000 sparse columns", async () => {
    const { sparse } = wordCounts(kind, 240, 3000);
    expect(await quality(learner, sparse.slice(0, 180), sparse.slice(180))).toBeGreaterThan(0.7);
  });

  test("reads new data alike, whether it is sparse or dense", async () => {
    const { sparse, dense } = wordCounts(kind, 60, 20);
    for (const table of [sparse, dense()]) {
      const [one, other] = [sparse, dense()].map((rows) => answers(learner, table, rows));
      expect(gap(await one, await other)).toBeLessThan(1e-9);
    }
  });

  test("reports rising progress, and stops when told to", async () => {
    const shares = [];
    await fit(learner, train, { progress: (share) => shares.push(share) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares[0], shares.at(-1)]).toEqual([0, 1]);

    const stop = new AbortController();
    const work = { signal: stop.signal, progress: () => stop.abort(new Error("Stopped")) };
    await expect(fit(learner, train, work)).rejects.toThrow("Stopped");
  });
});

// SVM and the network standardize dense columns only, and a forest draws sparse ones another way.
test.each(CASES.filter(({ name }) => !/SVM|Network|Forest/.test(name)))(
  "$name learns the same $kind model from sparse and from dense columns",
  async ({ maker, kind }) => {
    const { sparse, dense } = wordCounts(kind, 90, 20);
    const [one, other] = [sparse, dense()].map((t) => answers(maker(), t.slice(0, 60), sparse));
    expect(gap(await one, await other)).toBeLessThan(1e-5);
  },
);

test.each(CASES.filter(({ kind }) => kind === "categorical"))(
  "$name gives probability 0 to a class that the training rows lack",
  async ({ maker, options }) => {
    const data = madeUp("categorical", 60);
    const hint = { values: ["absent", "low", "high"], role: "target" };
    const three = withColumn(data, "y", data.cells("y"), hint);
    const probabilities = await answers(maker(options), three);
    expect(probabilities.filter((_, index) => index % 3 === 0)).toEqual(filled(data, () => 0));
    expect(await quality(maker(options), three, three)).toBeGreaterThan(0.75);
  },
);

test.each([
  [learn.randomForestLearner, {}],
  [learn.neuralNetworkLearner, { layers: [4], maxIterations: 3 }],
  [learn.svmLearner, {}],
])("another seed gives another model (%#)", async (maker, options) => {
  const data = madeUp("categorical", 60);
  const [one, other] = [0, 1].map((seed) => answers(maker({ ...options, seed }), data));
  expect(gap(await one, await other)).toBeGreaterThan(1e-4);
});

test("Constant predicts the shares of the classes, or the mean, from any columns", async () => {
  const other = Table.from({ unrelated: [1] });
  const predicted = (y) => answers(learn.constantLearner(), Table.from({ y }, TARGET), other);
  expect(await predicted(["a", "b", "b", "b", null])).toEqual([0.25, 0.75]);
  expect(await predicted([1, 2, 6, null])).toEqual([3]);
});

test("Naive Bayes multiplies the smoothed prior by the evidence of each known value", async () => {
  const sky = ["sun", "sun", "sun", "rain", "rain"];
  const hints = { sky: { type: "categorical" }, y: { values: ["go", "stay"], role: "target" } };
  const data = Table.from({ sky, y: ["go", "go", "go", "go", "stay"] }, hints);
  const asked = Table.from({ sky: ["sun", "rain", null] }, hints);
  const found = await answers(learn.naiveBayesLearner(), data, asked);
  expect(gap(found, [4 / 5, 1 / 5, 2 / 4, 2 / 4, 5 / 7, 2 / 7])).toBeLessThan(1e-12);
});
