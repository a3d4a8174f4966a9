import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { isCorpus, wordFinder } from "../index.js";
import View from "./view.js";

const table = Table.from({
  id: ["a", "b", "c", "d"],
  body: ["The King's speech", "A kingdom <img src=x> for a horse", null, "king, KING"],
});

test("keeps the contract", () =>
  checkContract(wordFinder, {
    settings: { word: "kumquat" },
    queries: { documents: { start: 0, count: 9 } },
  }));

test("takes a table's longest text column, says so, and outputs a corpus", async () => {
  const node = WidgetTest.createWidget(wordFinder, { word: "king" });
  await node.sendSignal("corpus", table);
  const matching = await node.getOutput();
  expect([isCorpus(matching), matching.cells("id")]).toEqual([true, ["a", "d"]]);
  expect(node.display).toEqual({ word: "king", documents: 2, occurrences: 3, total: 4 });
  expect(node.message("guessedText")).toContain('"body"');
  expect(node.message("emptyDocuments")).toBe("There is no text in 1 of 4 documents.");
});

test("sends no rows for an absent word, and nothing for no word", async () => {
  const node = WidgetTest.createWidget(wordFinder, { word: "queen" });
  await node.sendSignal("corpus", table);
  expect(await node.getOutput()).toHaveLength(0);
  await node.setSettings({ word: " " });
  expect(await node.getOutput()).toBeUndefined();
});

test("reads the documents once, not on each keystroke", async () => {
  const node = WidgetTest.createWidget(wordFinder, { word: "k" });
  await node.sendSignal("corpus", table);
  expect(node.progressLog).not.toEqual([]);
  await node.setSettings({ word: "ki" });
  expect(node.progressLog).toEqual([]);
});

test("says what to do about a table with no text", async () => {
  const data = Table.from({ x: [1, 2], kind: ["a b", "c"] }, { kind: { type: "categorical" } });
  await expect(wordFinder({ corpus: data }, { word: "a" })).rejects.toThrow("no text column");
});

test("answers as you type and on new data, with the focus in the query", async () => {
  const node = WidgetTest.createWidget(wordFinder);
  await node.sendSignal("corpus", table);
  const view = await renderView(node, View);
  const status = () => view.getByRole("status").textContent;
  expect(document.activeElement).toBe(view.getByLabelText("Word or phrase"));
  await view.user.keyboard("kin");
  expect(status()).toBe("Not found. “kin” does not occur in any of the 4 documents.");
  await view.user.keyboard("g");
  expect(status()).toBe("Found. “king” occurs in 2 of 4 documents, 3 times in all.");
  await node.sendSignal("corpus", table.slice(0, 2));
  await view.settled();
  expect(status()).toContain("in 1 of 2 documents");
});

test("highlights hits and shows markup as text", async () => {
  const node = WidgetTest.createWidget(wordFinder, { word: "horse" });
  await node.sendSignal("corpus", table);
  const view = await renderView(node, View);
  expect(view.container.querySelector("mark").textContent).toBe("horse");
  expect(view.getByRole("listitem").textContent).toContain("A kingdom <img src=x> for a horse");
  expect(view.container.querySelector("img")).toBeNull();
});
