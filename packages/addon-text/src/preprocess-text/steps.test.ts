import { expect, test } from "vitest";
import { LANGUAGES } from "../language/languages.js";
import { stopWordsFor } from "../language/resources.js";
import { allTokens, corpusOf, prepared } from "../test-support/corpora.js";

const tokenize = (method, pattern?) => ({ step: "tokenize", method, pattern });

test.each([
  ["nothing", [], "Ripe Figs!", ["Ripe", "Figs"]],
  ["lower case", ["lowercase"], "İzmir FIGS", ["izmir", "figs"]],
  ["accents", ["removeAccents"], "Łódź cre\u0300me が", ["Lodz", "creme", "が"]],
  [
    "HTML",
    ["removeHtml"],
    "<p>f<b>i</b>g</p><script>x()</script>caf&eacute;<br>a < b",
    ["fig", "café", "a", "b"],
  ],
  [
    "addresses",
    ["removeUrls"],
    "see https://example.org/a?b=1, www.example.org now",
    ["see", "now"],
  ],
  ["white space", [tokenize("whitespace")], "it's  ripe,\tnow", ["it's", "ripe,", "now"]],
  ["a pattern", [tokenize("pattern", "\\b\\w{4,}\\b")], "a café is naïve", ["café", "naïve"]],
  ["a pattern with groups", [tokenize("pattern", "(f)(i)g")], "fig", ["fig"]],
  [
    "tweets",
    [tokenize("tweets")],
    "@ann don't :-) #yum https://example.org/x!",
    ["@ann", "don't", ":-)", "#yum", "https://example.org/x", "!"],
  ],
  [
    "sentences",
    [tokenize("sentences")],
    "One fig.\nTwo figs? Yes",
    ["One fig.", "Two figs?", "Yes"],
  ],
  ["stop words", ["stopWords"], "She isn’t eating A fig", ["eating", "fig"]],
  [
    "own stop words",
    [{ step: "stopWords", words: ["Fig"], except: ["not"] }],
    "not a fig pie",
    ["not", "pie"],
  ],
  ["stop words after stemming", ["stem", "stopWords"], "very ripe figs", ["ripe", "fig"]],
  [
    "German stop words",
    [{ step: "stopWords", language: "de" }],
    "die Feige und the",
    ["Feige", "the"],
  ],
  [
    "a lexicon",
    ["stem", { step: "keepWords", words: ["limes"] }],
    "lime fig limes",
    ["lime", "lime"],
  ],
  ["numbers", ["removeNumbers"], "12 figs b12 ٣", ["figs", "b12"]],
  ["digits", [{ step: "removeNumbers", anyDigit: true }], "12 figs b12", ["figs"]],
  ["removal by pattern", [{ step: "removePattern", pattern: "^.{1,2}$" }], "a fig is", ["fig"]],
  ["Snowball", ["stem"], "generously running skies", ["generous", "run", "sky"]],
  [
    "Porter",
    [{ step: "stem", algorithm: "porter" }],
    "generously ponies caresses",
    ["gener", "poni", "caress"],
  ],
  ["n-grams", [{ step: "ngrams", min: 2, max: 3 }], "a b c", ["a b", "b c", "a b c"]],
  ["steps in order", ["stopWords", "ngrams"], "fig and lime", ["fig", "lime", "fig lime"]],
])("applies %s", async (_name, steps, text, tokens) => {
  const corpus = await prepared(corpusOf([text]), ...steps);
  expect(allTokens(corpus)).toEqual([tokens]);
  expect(corpus.cells("text")).toEqual([text]);
});

test.each([
  ["de", "die Häuser", "haus"],
  ["fr", "les chevaux", "cheval"],
  ["es", "los gatos", "gat"],
  ["ru", "и книги", "книг"],
  ["tr", "ve KITAPLAR", "kıtap"],
])(
  "takes case, stop words and stemmer from the corpus's language, %s",
  async (language, text, stem) => {
    const corpus = await prepared(corpusOf([text], { language }), "lowercase", "stopWords", "stem");
    expect(allTokens(corpus)).toEqual([[stem]]);
  },
);

test("has stop words for every language on offer", () => {
  expect(LANGUAGES.filter((language) => !(stopWordsFor(language)?.length > 20))).toEqual([]);
});

test.each([
  [{ step: "frequency", min: 2 }, "a b c"],
  [{ step: "frequency", min: 1, max: 2 }, "c d d d d d"],
  [{ step: "frequency", unit: "percent", min: 50, max: 75 }, "b c"],
  [{ step: "frequency", unit: "percent", min: 60 }, "a b"],
  [{ step: "frequency", unit: "percent", min: 60, roundDown: true }, "a b c"],
  [{ step: "mostFrequent", count: 2 }, "a b"],
])("filters by the number of documents with %j", async (step, left) => {
  const corpus = await prepared(corpusOf(["a b c d d d d d", "a b c", "a b", "a"]), step);
  expect(allTokens(corpus)[0].join(" ")).toBe(left);
});

test.each([
  [
    [tokenize("pattern", "(a")],
    'Step 1, Tokenize: The pattern "(a" is not a valid regular expression',
  ],
  [
    ["lowercase", { step: "removePattern", pattern: "*" }],
    "Step 2, Remove by pattern: The pattern",
  ],
  [[tokenize("pattern", "")], "Enter the pattern"],
  [["stem", "tokenize"], "Move it below Tokenize"],
  [["tokenize", "removeHtml"], "Move it above Tokenize"],
  [["tokenize", "tokenize"], "tokenized already"],
  [[{ step: "stem", language: "zh" }], "no stemmer for Chinese"],
  [[{ step: "ngrams", min: 3, max: 2 }], "below the shortest"],
  [[{ step: "frequency", min: 3, max: 2 }], "below the lowest"],
  [["keepWords"], "List the words to keep"],
  [[{ step: "stopWords", file: "absent.txt" }], "absent.txt"],
])("names the step and the cause for %j", async (steps, message) => {
  await expect(prepared(corpusOf(["a fig"]), ...steps)).rejects.toThrow(message);
});

test("splits a long paragraph into its sentences, whatever their lengths", async () => {
  const sentences = Array.from(
    { length: 300 },
    (_, at) => `It is 3.5 kg etc. and ${"so ".repeat(at % 97 ? at % 7 : 1500)}on.`,
  );
  const corpus = await prepared(corpusOf([sentences.join(" ")]), tokenize("sentences"));
  expect(allTokens(corpus)).toEqual([sentences]);
});
