import { Table, Variable } from "@kumquat/table";
import { WidgetTest } from "@kumquat/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { documentReader, isCorpus, toCorpus, wordCloud } from "../index.js";
import { allTokens, corpusOf, prepared } from "../test-support/corpora.js";

test.each([
  ["Crème BRÛLÉE, twice!", ["crème", "brûlée", "twice"]],
  ["cafe\u0301 caf\u00e9", ["caf\u00e9", "caf\u00e9"]],
  ["#Fruit @Grove a@b C# 🍊 👩🏽‍🌾", ["#fruit", "@grove", "a", "b", "c", "🍊", "👩🏽‍🌾"]],
  ["\u200fתפוז מתוק.", ["תפוז", "מתוק"]],
  ["我喜欢水果", ["我", "喜欢", "水果"]],
  ["果物を食べる", ["果物", "を", "食べる"]],
  ["हिन्दी भाषा", ["हिन्दी", "भाषा"]],
  ["mar\u00admalade", ["marmalade"]],
  [null, []],
])("tokenizes %j on first need", (text, tokens) => {
  expect(allTokens(corpusOf([text]))).toEqual([tokens]);
});

test("tokenizes ASCII the same with and without other characters in the document", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aB1_#@&/ '-.") });
  const same = fc.property(text, (ascii) => {
    const [alone, mixed] = allTokens(corpusOf([ascii, `${ascii} é`]));
    expect(mixed).toEqual([...alone, "é"]);
  });
  fc.assert(same, { seed: 1, numRuns: 300 });
});

test("keeps tokens aligned through any taking, slicing and stacking of rows", async () => {
  const stems = [["run"], [], ["two", "lime"], ["ripen", "fig", "fig"]];
  const corpus = await prepared(
    corpusOf(["running", null, "two limes", "ripening figs fig"]),
    "stem",
  );
  const aligned = fc.property(fc.array(fc.nat(3)), fc.nat(3), (rows, start) => {
    const result = Table.concat([corpus.take(rows).slice(start), corpus.slice(2)]);
    expect(isCorpus(result)).toBe(true);
    expect(allTokens(result)).toEqual([...rows.slice(start), 2, 3].map((row) => stems[row]));
  });
  fc.assert(aligned, { seed: 2, numRuns: 50 });
});

test("keeps its tokens on the way through the engine", async () => {
  const node = WidgetTest.createWidget(wordCloud, { words: ["lime"] });
  await node.sendSignal("corpus", await prepared(corpusOf(["figs", "two limes"]), "stem"));
  expect(allTokens(await node.getOutput("selected"))).toEqual([["two", "lime"]]);
});

test("tokenizes again, by the same rules, when another widget has changed the text", async () => {
  const corpus = await prepared(corpusOf(["limes"]), "stem");
  const changed = corpus.withColumns([{ variable: Variable.text("text"), data: ["figs"] }]);
  expect(allTokens(changed)).toEqual([["fig"]]);
});

test("is a plain table again without its text", () => {
  const corpus = toCorpus(Table.from({ text: ["a lime"], size: [1] }));
  expect([isCorpus(corpus.select(["text"])), isCorpus(corpus.select(["size"]))]).toEqual([
    true,
    false,
  ]);
});

test("joins several text columns, and drops the tokens when the columns change", async () => {
  const table = Table.from({ head: ["Limes", null], body: ["sour figs", "pears"] });
  const stemmed = await prepared(toCorpus(table), "stem");
  expect(allTokens(stemmed)).toEqual([["sour", "fig"], ["pear"]]);
  const both = toCorpus(stemmed, { text: ["head", "body"] });
  expect(allTokens(both)).toEqual([["limes", "sour", "figs"], ["pears"]]);
  expect(documentReader(both)(1)).toBe("pears");
});

test("refuses a numeric column as the text", () => {
  expect(() => toCorpus(Table.from({ size: [1] }), { text: ["size"] })).toThrow(
    '"size" is numeric',
  );
});
