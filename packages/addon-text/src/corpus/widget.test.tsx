import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { corpus } from "../index.js";
import { allTokens, converted } from "../test-support/corpora.js";
import { folderWith } from "../test-support/folder.js";
import View from "./view.js";

const table = Table.from({
  subject: ["Figs", "Limes"],
  body: ["They are sweet", null],
  id: [7, 8],
});

test("keeps the contract", () =>
  checkContract(corpus, { queries: { documents: { start: 0, count: 9 } } }));

test("reads a file, and takes the column that it marks as the text", async () => {
  const tab = "long\tshort\nstring\tstring\nmeta\tmeta include=True\nA longer text\tRipe figs\n";
  const { corpus: made } = await corpus(
    {},
    { path: "a.tab" },
    { baseDir: folderWith({ "a.tab": tab }) },
  );
  expect(allTokens(made)).toEqual([["ripe", "figs"]]);
});

test("reads a CSV of few, repeated sentences with line breaks", async () => {
  const csv = `review,stars\n${'"A good, ripe\nfig",5\nNot a good fig,1\n'.repeat(20)}`;
  const { corpus: made } = await corpus(
    {},
    { path: "a.csv" },
    { baseDir: folderWith({ "a.csv": csv }) },
  );
  expect([made.length, allTokens(made)[0]]).toEqual([40, ["a", "good", "ripe", "fig"]]);
});

test("prefers an incoming table, guesses text and title, and counts the empty", async () => {
  const node = WidgetTest.createWidget(corpus, { path: "absent.csv", language: "de" });
  await node.sendSignal("data", table);
  expect((await node.getOutput()).subtype.data).toEqual({
    text: ["body"],
    title: "subject",
    language: "de",
  });
  expect(node.message("emptyDocuments")).toBe("There is no text in 1 of 2 documents.");
  await node.sendSignal("data", undefined);
  expect(node.message("error")).toContain("absent.csv");
});

test("names the text column when its guess could be wrong", async () => {
  const node = WidgetTest.createWidget(corpus);
  await node.sendSignal("data", table);
  expect(node.message("doubtfulText")).toBeUndefined();
  await node.sendSignal("data", table.select(["subject", "id"]));
  expect(node.message("doubtfulText")).toContain('"subject"');
  await node.sendSignal("data", Table.from({ question: ["Why?"], answer: ["It is ripe."] }));
  expect(node.message("doubtfulText")).toContain('"answer"');
  await node.setSettings({ text: ["answer"] });
  expect(node.message("doubtfulText")).toBeUndefined();
});

test("says that a table without rows has no documents", async () => {
  const data = table.select(["id"]).slice(0, 0);
  await expect(corpus({ data })).rejects.toThrow("The table has no rows");
});

test("keeps a choice of columns that have gone missing, and says so", async () => {
  const node = WidgetTest.createWidget(corpus, { text: ["subject"], title: "id" });
  await node.sendSignal("data", table.select(["body"]));
  expect(node.message("noText")).toContain('"subject"');
  await node.sendSignal("data", table.select(["subject"]));
  expect(node.message("noTitle")).toContain('"id"');
  await node.sendSignal("data", table);
  expect((await node.query("documents", { start: 1, count: 1 })).entries).toMatchObject([
    { title: "8", excerpt: ["Limes"] },
  ]);
});

test("offers the sample while it has nothing, and lets the text be chosen", async () => {
  const node = WidgetTest.createWidget(corpus);
  await node.commitAndWait();
  const view = await renderView(node, View);
  await view.user.click(view.getByText("Use the sample"));
  const made = await node.getOutput();
  expect([made.length, made.domain.target.values.toSorted()]).toEqual([
    60,
    ["garden", "kitchen", "sky"],
  ]);
  expect(node.message("madeUp")).toContain("language model");
  await view.user.click(view.getByRole("checkbox", { name: "title" }));
  expect((await node.getOutput()).subtype.data.text).toEqual(["text", "title"]);
});

test("takes over Orange's file, columns and language", () => {
  const values = {
    used_attrs: [[["Content", 103]], -3],
    title_variable: ["Title", 103],
    language: ["Slovenian", -2],
  };
  const stored = { recent_files: ["C:\\tales\\a.tab", "b.tab"], context_settings: [{ values }] };
  const { settings } = converted(corpus, stored, (path) =>
    path.endsWith("a.tab") ? "a.tab" : undefined,
  );
  expect(settings).toMatchObject({
    path: "a.tab",
    text: ["Content"],
    title: "Title",
    language: "sl",
  });
});
