import fc from "fast-check";
import { expect, test } from "vitest";
import { toCorpus } from "../index.js";
import { corpusOf, prepared } from "../test-support/corpora.js";
import { search } from "./search.js";
import { Table } from "@kumquat/table";

const find = (corpus, query, options = {}) =>
  search(
    corpus,
    { queries: [query], wholeWords: true, matchCase: false, ...options },
    (_name, _on, make) => make(),
  );

/** The hits in the first document, as they are written there. */
function hits(corpus, query, options = {}) {
  const found = find(corpus, query, options);
  const text = corpus.cells("text")[0];
  const spans = found.spansIn(text);
  expect(found.total).toBe(spans.length);
  return spans.map(({ start, end }) => text.slice(start, end));
}

test.each([
  ["King, kingdom, KING's", "king", ["King", "KING"]],
  ["我喜欢吃金柑和橘子", "金柑", ["金柑"]],
  ["東京都に住んでいます", "京都", ["京都"]],
  ["パンとハン", "ハ\u309aン", ["パン"]],
  ["אכלתי תָּפוּז מתוק", "תפוז", ["תָּפוּז"]],
  ["\u202bالبرتقال حلو\u202c", "حلو", ["حلو"]],
  ["cafe\u0301 caf\u00e9 cafe", "caf\u00e9", ["cafe\u0301", "caf\u00e9"]],
  ["cafe\u0301 caf\u00e9 cafe", "cafe\u0301", ["cafe\u0301", "caf\u00e9"]],
  ["#fruit and fruit", "#fruit", ["#fruit"]],
  ["#fruit and fruit", "fruit", ["#fruit", "fruit"]],
  ["ripe🍊🍊 🍋", "🍊", ["🍊", "🍊"]],
  ["I ❤\ufe0f it", "❤", ["❤\ufe0f"]],
  ["C++ or C", "c++", ["C++"]],
  ["it’s (a+)+", "it's", ["it’s"]],
  ["STRASSE Straße", "straße", ["STRASSE", "Straße"]],
  ["the old\n  king, the king", "old king", ["old\n  king"]],
  ["constructor", "__proto__", []],
])("in %j finds %j", (text, query, expected) => {
  expect(hits(corpusOf([text]), query)).toEqual(expected);
});

test("can match case and parts of words", () => {
  const corpus = corpusOf(["King kingdom asking"]);
  expect(hits(corpus, "King", { matchCase: true })).toEqual(["King"]);
  expect(hits(corpus, "king", { wholeWords: false })).toEqual(["King", "kingdom", "asking"]);
});

test("applies the corpus's stemming and removal of accents to the query", async () => {
  const raw = corpusOf(["She runs to the café, and he is running."]);
  const corpus = await prepared(raw, "lowercase", "removeAccents", "stem");
  expect(hits(corpus, "Running")).toEqual(["runs", "running"]);
  expect(hits(corpus, "cafés")).toEqual(["café"]);
  expect(hits(raw, "run")).toEqual([]);
});

test("skips the markup and addresses that preprocessing removed", async () => {
  const raw = corpusOf(['<p class="fig">caf&eacute; <b>f</b>ig http://fig.example</p>']);
  const corpus = await prepared(raw, "removeHtml", "removeUrls");
  expect(hits(corpus, "fig")).toEqual(["f</b>ig"]);
  expect(hits(corpus, "café")).toEqual(["caf&eacute;"]);
});

test("finds no phrase across documents or columns", () => {
  const table = Table.from({ a: ["ripe", "lime ripe"], b: ["lime ripe", "fig"] });
  const found = find(toCorpus(table, { text: ["a", "b"] }), "ripe lime");
  expect(found.total).toBe(0);
});

test("counts a phrase as a plain scan of the words does", () => {
  const words = (minLength) =>
    fc.array(fc.constantFrom("a", "b", "ab", "é"), { minLength, maxLength: minLength ? 3 : 12 });
  const agrees = fc.property(
    fc.array(words(0), { minLength: 1 }),
    words(1),
    (documents, phrase) => {
      const expected = documents
        .map((all, row) => [
          row,
          all.filter((_, at) => phrase.every((word, i) => all[at + i] === word)).length,
        ])
        .filter(([, count]) => count > 0);
      const { rows, counts } = find(
        corpusOf(documents.map((all) => all.join(" "))),
        phrase.join(" "),
      );
      expect(Array.from(rows, (row, at) => [row, counts[at]])).toEqual(expected);
    },
  );
  fc.assert(agrees, { seed: 3, numRuns: 100 });
});

test("highlights as many hits as it counts, whatever the text", async () => {
  const unit = fc.constantFrom(
    "a",
    "é",
    "e\u0301",
    "金",
    "🍊",
    "<b>",
    "</b>",
    "<p",
    ">",
    "&amp;",
    "&",
    " ",
    "#",
    "\u00ad",
    "www.",
    "\n",
  );
  const agrees = fc.asyncProperty(
    fc.string({ unit, minLength: 1, maxLength: 20 }),
    unit,
    fc.boolean(),
    async (text, query, clean) => {
      const raw = corpusOf([text]);
      const found = hits(clean ? await prepared(raw, "removeHtml", "removeUrls") : raw, query);
      expect(found).not.toContain("");
    },
  );
  await fc.assert(agrees, { seed: 4, numRuns: 200 });
});
