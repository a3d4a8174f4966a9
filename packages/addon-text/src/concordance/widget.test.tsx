import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { concordance, wordCloud } from "../index.js";
import { converted, corpusOf, prepared, QUIET } from "../test-support/corpora.js";
import View from "./view.js";

const corpus = corpusOf([
  "Long ago the happy King, they say, was running home.",
  "No <i>ruler</i> here.",
  "The king's daughter runs to the king",
]);

async function open(settings, inputs = {}) {
  const node = WidgetTest.createWidget(concordance, settings);
  await node.sendSignals({ corpus, ...inputs });
  return node;
}
const linesOf = async (node) =>
  (await node.getOutput("lines"))
    .toRecords()
    .map(({ before, match, after }) => `${before ?? ""}[${match}]${after ?? ""}`);
const cloudWords = async (source, words) =>
  (await wordCloud({ corpus: source }, { words }, QUIET)).words;

test("keeps the contract", () =>
  checkContract(concordance, {
    settings: { word: "kumquat" },
    queries: {
      lines: { start: 0, count: 9, selection: {} },
      pick: { from: 0, to: 1, mode: "add", before: {} },
    },
  }));

test("gives each hit as many words of context as asked for", async () => {
  const node = await open({ word: "king", width: 2 });
  expect(await linesOf(node)).toEqual([
    "the happy [King], they say,",
    "The [king]'s daughter runs",
    "to the [king]",
  ]);
  await node.setSettings({ word: "the king", width: 1 });
  expect(await linesOf(node)).toEqual(["[The king]'s daughter", "to [the king]"]);
  expect((await node.getOutput("lines")).cells("document")).toEqual(["Document 3", "Document 3"]);
});

test("shows the original text of a stemmed corpus", async () => {
  const stemmed = await prepared(corpus, "lowercase", "stopWords", "stem");
  const node = await open({ word: "run", width: 1 }, { corpus: stemmed });
  expect(await linesOf(node)).toEqual(["was [running] home.", "daughter [runs] to"]);
});

test("cuts the context of text without spaces", async () => {
  const node = await open(
    { word: "金柑", width: 1 },
    { corpus: corpusOf(["我很喜欢金柑和橘子汁"]) },
  );
  expect(await linesOf(node)).toEqual(["喜欢[金柑]和橘"]);
});

test("finds Word Cloud's stems and n-grams in the raw corpus", async () => {
  const source = await prepared(corpus, "lowercase", "stopWords", "stem", "ngrams");
  const query = await cloudWords(source, ["happi", "king daughter"]);
  const node = await open({ word: "ruler", width: 1 }, { query });
  expect(await linesOf(node)).toEqual(["the [happy] King,", "The [king's daughter] runs"]);
  await node.sendSignal("query", undefined);
  expect(await linesOf(node)).toEqual(["No <i>[ruler]</i> here."]);
});

test("takes words from any table, but not from documents", async () => {
  const node = await open({ width: 1 }, { query: Table.from({ size: [1], term: ["Home"] }) });
  expect(await linesOf(node)).toEqual(["running [home]."]);
  await node.sendSignal("query", corpus);
  expect(node.message("error")).toContain("has received documents");
});

test("outputs the documents of the selected lines, until the query changes", async () => {
  const node = await open({ word: "king" });
  const view = await renderView(node, View);
  await view.user.click(view.getAllByRole("option")[1]);
  expect((await node.getOutput("selected")).cells("text")).toEqual([corpus.cells("text")[2]]);
  expect(view.getAllByRole("option", { selected: true })).toHaveLength(2);
  await node.setSettings({ width: 3 });
  expect(await node.getOutput("selected")).toHaveLength(1);
  await view.user.type(view.getByLabelText("Word or phrase"), "s{Backspace}");
  expect([node.display.lines, await node.getOutput("selected")]).toEqual([3, undefined]);
});

test("drops the selection when another word arrives", async () => {
  const node = await open({}, { query: await cloudWords(corpus, ["king"]) });
  const view = await renderView(node, View);
  expect(view.getByLabelText("Word or phrase")).toMatchObject({ value: "king", disabled: true });
  await view.user.click(view.getAllByRole("option")[0]);
  expect(await node.getOutput("selected")).toHaveLength(1);
  await node.sendSignal("query", await cloudWords(corpus, ["happy"]));
  expect(await node.getOutput("selected")).toBeUndefined();
});

test("takes over Orange's word, width and selected lines", async () => {
  const context_settings = [{ values: { word: ["king", -2] } }];
  const node = await open(
    converted(concordance, { context_settings, context_width: 3, selected_rows: [1, 2] }).settings,
  );
  expect(node.settings).toMatchObject({ word: "king", width: 3 });
  expect((await node.getOutput("annotated")).cells("Selected")).toEqual(["No", "No", "Yes"]);
  const view = await renderView(node, View);
  await view.modifiers(["Control"], () => view.user.click(view.getAllByRole("option")[0]));
  expect((await node.getOutput("annotated")).cells("Selected")).toEqual(["Yes", "No", "Yes"]);
});
