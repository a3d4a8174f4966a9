import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test, vi } from "vitest";
import { bagOfWords, wordCloud } from "../index.js";
import { converted, corpusOf } from "../test-support/corpora.js";
import View from "./view.js";

// Laying out takes a canvas, so the browser test covers it.
vi.mock("./cloud.js", () => ({ Cloud: () => null }));

const corpus = corpusOf(["Pear pear pear pear fig", "fig lime", "fig lime date"]);

async function open(settings = {}, input = corpus) {
  const node = WidgetTest.createWidget(wordCloud, settings);
  await node.sendSignal("corpus", input);
  return node;
}

test("keeps the contract", () =>
  checkContract(wordCloud, {
    settings: { words: ["kumquat"] },
    queries: { words: { start: 0, count: 9 } },
  }));

test("counts occurrences and documents, and ranks by either", async () => {
  const node = await open();
  expect((await node.getOutput("counts")).toRecords()).toEqual([
    { word: "pear", count: 4, documents: 1 },
    { word: "fig", count: 3, documents: 3 },
    { word: "lime", count: 2, documents: 2 },
    { word: "date", count: 1, documents: 1 },
  ]);
  await node.setSettings({ sizeBy: "documents" });
  expect((await node.query("words", { start: 1, count: 2 })).entries).toEqual([
    { word: "lime", weight: 2 },
    { word: "pear", weight: 1 },
  ]);
});

test("sizes by the mean weight in a bag of words", async () => {
  const { corpus: bag } = await bagOfWords({ corpus }, { documentFrequency: "idf" });
  const counts = await (await open({}, bag)).getOutput("counts");
  expect(counts.cells("word")).toEqual(["pear", "date", "lime", "fig"]);
  expect(counts.cells("weight")[0]).toBeCloseTo((4 * Math.log(3)) / 3, 9);
});

test("outputs the selected words and their documents, and keeps a word that is gone", async () => {
  const node = await open({ words: ["date", "pear"] });
  expect((await node.getOutput("words")).cells("word")).toEqual(["date", "pear"]);
  expect((await node.getOutput("annotated")).cells("Selected")).toEqual(["Yes", "No", "Yes"]);
  await node.sendSignal("corpus", corpus.slice(1));
  expect(node.message("absent")).toContain('"pear"');
  expect((await node.getOutput("selected")).cells("text")).toEqual(["fig lime date"]);
  await node.sendSignal("corpus", corpus);
  expect(await node.getOutput("selected")).toHaveLength(2);
});

test("tokenizes once, not on each click", async () => {
  const node = await open();
  expect(node.progressLog).not.toEqual([]);
  await node.setSettings({ words: ["fig"] });
  expect(node.progressLog).toEqual([]);
});

test("says so when there are no tokens", async () => {
  expect((await open({}, corpusOf(["…"]))).message("noTokens")).toContain("no tokens");
});

test("selects words in the list by keyboard", async () => {
  const node = await open();
  const view = await renderView(node, View);
  view.getByRole("listbox", { name: "Words" }).focus();
  await view.user.keyboard("{End}{Shift>}{ArrowUp}{/Shift}");
  expect(node.settings.words).toEqual(["lime", "date"]);
  expect(view.getByRole("status").textContent).toBe("2 words selected, in 2 documents.");
  await view.user.click(view.getByText("Clear selection"));
  expect(await node.getOutput("words")).toBeUndefined();
});

test("takes over Orange's selection and looks", () => {
  const { settings } = converted(wordCloud, {
    selected_words: ["king"],
    words_tilt: 2,
    words_color: false,
  });
  expect(settings).toMatchObject({ words: ["king"], tilt: 45, colored: false });
});
