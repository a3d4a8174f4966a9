import { Table, Variable } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { expect, test } from "vitest";
import { bagOfWords, isCorpus, toCorpus } from "../index.js";
import { converted, corpusOf, prepared, QUIET } from "../test-support/corpora.js";

const corpus = corpusOf(["pear fig pear pear", "fig lime", null, "date fig lime lime pear"]);
const bag = async (input, settings = {}) =>
  (await bagOfWords({ corpus: input }, settings, QUIET)).corpus;
const words = (table) => table.domain.features.map(({ name }) => name);
const rowOf = (table, row) => words(table).map((name) => table.numbers(name)[row]);
const near = (values) => values.map((value) => expect.closeTo(value, 5));

test("keeps the contract", () => checkContract(bagOfWords));

// From TfidfVectorizer of scikit-learn 1.2.1.
test.each([
  [{}, [0, 1, 0, 3], [1, 1, 2, 1]],
  [{ termFrequency: "binary" }, [0, 1, 0, 1], [1, 1, 1, 1]],
  [{ termFrequency: "sublinear" }, [0, 1, 0, 2.098612], [1, 1, 1.693147, 1]],
  [{ normalization: "l1" }, [0, 0.25, 0, 0.75], [0.2, 0.2, 0.4, 0.2]],
  [
    { documentFrequency: "scikit-learn", normalization: "l2" },
    [0, 0.260542, 0, 0.965463],
    [0.470601, 0.300379, 0.742055, 0.371027],
  ],
  [
    { termFrequency: "sublinear", documentFrequency: "scikit-learn", normalization: "l1" },
    [0, 0.278381, 0, 0.721619],
    [0.265845, 0.169685, 0.354875, 0.209595],
  ],
])("agrees with scikit-learn for %j", async (settings, first, last) => {
  const result = await bag(corpus, settings);
  expect(words(result)).toEqual(["date", "fig", "lime", "pear"]);
  expect([0, 2, 3].map((row) => rowOf(result, row))).toEqual([
    near(first),
    [0, 0, 0, 0],
    near(last),
  ]);
});

test.each([
  ["idf", [4, 4 / 3, 2 ** 2, 2]],
  ["smooth", [5, 7 / 3, 3 ** 2, 3]],
])("weighs by Orange's %s", async (documentFrequency, powers) => {
  expect(rowOf(await bag(corpus, { documentFrequency }), 3)).toEqual(near(powers.map(Math.log)));
});

test("leaves zeros where IDF takes all the weight", async () => {
  const result = await bag(corpusOf(["fig", "fig lime"]), {
    documentFrequency: "idf",
    normalization: "l2",
  });
  expect([rowOf(result, 0), rowOf(result, 1)]).toEqual([
    [0, 0],
    [0, 1],
  ]);
});

test("stores only the counts above zero, also after filtering", async () => {
  const result = await bag(corpus);
  expect(result.column("fig").data.block.values).toHaveLength(8);
  const some = result.take([3, 1]);
  expect([isCorpus(some), some.isSparse("fig"), some.cells("lime")]).toEqual([true, true, [2, 1]]);
});

test("gives new documents the training vocabulary and weights", async () => {
  const { domain } = await bag(corpus, { documentFrequency: "scikit-learn", normalization: "l2" });
  const texts = ["Pear, plum and PEAR date", "plum"];
  const otherwiseTreated = await bag(
    await prepared(corpusOf(texts), { step: "ngrams", min: 2 }, "stem"),
  );
  const inputs = [
    Table.from({ text: texts }),
    toCorpus(Table.from({ body: texts })),
    otherwiseTreated,
    await bag(corpusOf(texts)),
  ];
  for (const input of inputs) {
    const result = input.transform(domain.features);
    expect([rowOf(result, 0), rowOf(result, 1)]).toEqual([
      near([0.535566, 0, 0, 0.844493]),
      [0, 0, 0, 0],
    ]);
  }
});

test("preprocesses new documents as it did the training documents", async () => {
  const training = await prepared(
    corpusOf(["The ripe limes", "ripe lime figs"]),
    "lowercase",
    "stem",
    { step: "frequency", min: 2 },
    "ngrams",
  );
  const result = corpusOf(["Ripe old LIMES"]).transform((await bag(training)).domain.features);
  expect(result.toRecords()).toEqual([{ lime: 1, ripe: 1, "ripe lime": 1 }]);
});

test("names the text column that new data lacks", async () => {
  const { domain } = await bag(corpus);
  expect(() => Table.from({ fruit: [1] }).transform(domain.features)).toThrow(
    'lacks the column "text"',
  );
});

test("overwrites no column that is named like a word", async () => {
  const result = await bag(corpusOf(["text text __proto__"]));
  expect(result.toRecords()).toEqual([{ text: "text text __proto__", proto: 1, "text (2)": 2 }]);
});

test("does not leave a text that was read as categories among the features", async () => {
  const variable = Variable.categorical("review", ["a good fig", "a bad fig"]);
  const result = await bag(Table.fromColumns([{ variable, data: Int32Array.of(0, 1, 0) }]));
  expect(words(result)).toEqual(["a", "bad", "fig", "good"]);
});

test("replaces an earlier bag, and refuses a corpus with no tokens", async () => {
  const node = WidgetTest.createWidget(bagOfWords, { termFrequency: "binary" });
  await node.sendSignal("corpus", await bag(corpus));
  expect(rowOf(await node.getOutput(), 0)).toEqual([0, 1, 0, 1]);
  expect(node.message("replaced")).toBeDefined();
  await node.sendSignal("corpus", corpusOf(["…"]));
  expect(node.message("error")).toContain("no tokens");
});

test("takes over Orange's weights", () => {
  const stored = { wlocal: "Sublinear", wglobal: "Smooth IDF", normalization: "L2 (Euclidean)" };
  expect(converted(bagOfWords, stored)).toEqual({
    settings: { termFrequency: "sublinear", documentFrequency: "smooth", normalization: "l2" },
    warnings: [],
  });
  expect(converted(bagOfWords, { wglobal: "BM25" }).warnings[0]).toContain("BM25");
});
