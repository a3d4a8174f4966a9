import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { preprocessText } from "../index.js";
import { allTokens, converted, corpusOf, prepared } from "../test-support/corpora.js";
import { folderWith } from "../test-support/folder.js";
import View from "./view.js";

const corpus = corpusOf(["The Limes are ripening", "The <b>figs</b>", "it is"]);

async function open(steps?, input = corpus, options = {}) {
  const node = WidgetTest.createWidget(preprocessText, { steps }, options);
  await node.sendSignal("corpus", input);
  return node;
}

test("keeps the contract", () => checkContract(preprocessText));

test("lowers case and removes stop words by default, and says what is left", async () => {
  const node = await open();
  expect(allTokens(await node.getOutput())).toEqual([
    ["limes", "ripening"],
    ["b", "figs", "b"],
    [],
  ]);
  expect(node.display.yields).toEqual([null, { tokens: 10, words: 8 }, { tokens: 5, words: 4 }]);
  expect(node.message("someEmptied")).toBe("No tokens are left in 1 document.");
});

test("names the step that leaves no tokens", async () => {
  const node = await open([{ step: "lowercase" }, { step: "frequency", min: 9 }, { step: "stem" }]);
  expect(node.message("emptied")).toContain("after step 2, Filter by frequency");
});

test("goes on from incoming tokens, unless it has a tokenizer", async () => {
  const before = await prepared(corpus, "lowercase", "stopWords");
  const node = await open([{ step: "stem" }], before);
  expect(allTokens(await node.getOutput())[0]).toEqual(["lime", "ripen"]);
  await node.setSettings({ steps: [{ step: "tokenize" }] });
  expect(allTokens(await node.getOutput())[0]).toEqual(["the", "limes", "are", "ripening"]);
  expect(node.message("restarted")).toBeDefined();
});

test("does not tokenize again when a later step changes", async () => {
  const node = await open([{ step: "tokenize" }]);
  expect(node.progressLog).not.toEqual([]);
  await node.setSettings({ steps: [{ step: "tokenize" }, { step: "stem" }] });
  expect(node.progressLog).toEqual([]);
});

test("reads a list of words as Windows saves it", async () => {
  const baseDir = folderWith({ "stop.txt": Buffer.from("\ufefflimes \r\n\r\nthe\r\n", "utf16le") });
  const node = await open([{ step: "stopWords", builtIn: false, file: "stop.txt" }], corpus, {
    baseDir,
  });
  expect(allTokens(await node.getOutput())[0]).toEqual(["are", "ripening"]);
});

test("adds, moves and deletes steps, with a preview that shows markup as text", async () => {
  const node = await open();
  const view = await renderView(node, View);
  const names = () => node.settings.steps.map(({ step }) => step);
  await view.user.selectOptions(view.getByLabelText("Add a step"), "Stem");
  expect(view.getAllByLabelText("Tokens", { selector: "ul" })[0].textContent).toBe("limeripen");
  await view.user.click(view.getByLabelText("Move up: Stem"));
  await view.user.click(view.getByLabelText("Delete: Lower case"));
  expect(names()).toEqual(["tokenize", "stem", "stopWords"]);
  expect(view.getByLabelText("Preview").textContent).toContain("The <b>figs</b>");
});

test("asks for a corpus only while there is none", async () => {
  const node = await open();
  await node.setSettings({ steps: [{ step: "removePattern", pattern: "(" }] });
  const view = await renderView(node, View);
  expect(view.container.textContent).toContain("Follow the message above");
  await node.sendSignal("corpus", undefined);
  await view.settled();
  expect(view.container.textContent).toContain("Connect a corpus");
});

const stages = (...preprocessors) =>
  converted(preprocessText, { __version__: 4, storedsettings: { preprocessors } });

test("takes over Orange's stages, with n-grams last", () => {
  const { settings, warnings } = stages(
    ["preprocess.transform", { methods: [0, 3] }],
    ["preprocess.tokenize", { method: 4 }],
    ["preprocess.ngrams", { start: 2, end: 3 }],
    ["preprocess.normalize", { method: 1, snowball_language: "de" }],
    ["preprocess.filter", { methods: [2, 4, 6], freq_type: 1, abs_start: 2, n_tokens: 50 }],
  );
  expect(settings.steps).toMatchObject([
    { step: "lowercase" },
    { step: "removeUrls" },
    { step: "tokenize", method: "tweets" },
    { step: "stem", algorithm: "snowball", language: "de" },
    { step: "removeNumbers", anyDigit: false },
    { step: "frequency", unit: "documents", min: 2, max: 10 },
    { step: "mostFrequent", count: 50 },
    { step: "ngrams", min: 2, max: 3 },
  ]);
  expect(warnings).toEqual([]);
});

test("takes over the panels of Orange's first version", () => {
  const { settings } = converted(preprocessText, {
    transformers: { enabled: false, checked: [0] },
    tokenizer: { enabled: true, method_index: 3, pattern: "[a-z]+" },
    filters: { enabled: true, checked: [3, 4], min_df: 2, max_df: 0.9, keep_n: 250 },
  });
  expect(settings.steps).toMatchObject([
    { step: "tokenize", method: "pattern", pattern: "[a-z]+" },
    { step: "frequency", unit: "documents", min: 2, max: null },
    { step: "frequency", unit: "percent", min: 0, max: 90 },
    { step: "mostFrequent", count: 250 },
  ]);
});

test("removes the English stop words that Orange removes", async () => {
  const { steps } = converted(preprocessText, {}).settings;
  const result = await prepared(corpusOf(["He would just not let us now"]), ...steps);
  expect(allTokens(result)).toEqual([["would", "let", "us"]]);
});

test.each([
  [4, ["can't", "let's"]],
  [3, ["let"]],
])("keeps the contractions that Orange keeps, with its tokenizer %i", async (method, tokens) => {
  const { steps } = stages(["preprocess.tokenize", { method }], ["preprocess.filter", {}]).settings;
  const result = await prepared(corpusOf(["we can't, that'll do, don't, let's"]), ...steps);
  expect(allTokens(result)[0].filter((token) => token !== ",")).toEqual(tokens);
});

test.each([
  [["tag.pos", {}], "Part-of-speech tagging"],
  [["preprocess.normalize", { method: 2 }], "no lemmatizer"],
  [["preprocess.filter", { methods: [7] }], "part of speech"],
  [["preprocess.filter", { language: "kk" }], '"kk"'],
  [["preprocess.filter", { language: "Slovene" }], "not the same as Orange's"],
])("warns about Orange's %j", (stage, text) => {
  expect(stages(stage).warnings).toEqual([expect.stringContaining(text)]);
});
