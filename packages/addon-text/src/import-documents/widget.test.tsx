import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { encode } from "iconv-lite";
import { expect, test } from "vitest";
import { importDocuments } from "../index.js";
import { converted } from "../test-support/corpora.js";
import { folderWith } from "../test-support/folder.js";
import View from "./view.js";

async function open(path, settings = {}) {
  const node = WidgetTest.createWidget(importDocuments, { path, ...settings });
  await node.commitAndWait();
  return node;
}

test("keeps the contract", () =>
  checkContract(importDocuments, {
    settings: { path: folderWith({ "a.txt": "A fig" }) },
    queries: { documents: { start: 0, count: 9 } },
  }));

test("makes subfolders the target, in natural order, and passes over hidden files", async () => {
  const node = await open(
    folderWith({
      "sour/10.txt": "Lime\r\njuice",
      "sour/2.MD": "# Lemon",
      "sweet/dry/fig.txt": "",
      "top.txt": "Any",
      ".git/HEAD": "x",
    }),
  );
  const corpus = await node.getOutput();
  expect(corpus.toRecords()).toEqual([
    { category: "sour", name: "2", path: "sour/2.MD", content: "# Lemon" },
    { category: "sour", name: "10", path: "sour/10.txt", content: "Lime\njuice" },
    { category: "sweet/dry", name: "fig", path: "sweet/dry/fig.txt", content: null },
    { category: null, name: "top", path: "top.txt", content: "Any" },
  ]);
  expect(corpus.domain.target.name).toBe("category");
  expect(node.messages.map(({ text }) => text)).toEqual(["There is no text in 1 of 4 documents."]);
});

test("reads each file in its own encoding, and names the guesses", async () => {
  const texts = {
    gb18030: "我们今天在花园里种了一棵金柑树，明年春天就可以吃到它的果实了。这是一个很好的开始。",
    shift_jis: "今日は庭に金柑の木を植えました。来年の春には果物を食べることができるでしょう。",
    "utf-16": "Žuta naranča 🍊",
    "utf-16be": "A lime without a byte-order mark",
    "utf-8": "Crème brûlée",
    "windows-1251": "Сегодня мы посадили в саду дерево, и весной оно даст первые плоды.",
    "windows-1252": "Le cœur de la crème brûlée est très sucré, et elle coûte 5 €.",
  };
  const files = Object.entries(texts).map(([name, text]) => [`${name}.txt`, encode(text, name)]);
  const node = await open(folderWith(Object.fromEntries(files)));
  const read = (await node.getOutput()).toRecords().map(({ name, content }) => [name, content]);
  expect(Object.fromEntries(read)).toEqual(texts);
  expect(node.message("guessed")).toContain('windows-1251 for "windows-1251.txt"');
});

test("obeys a chosen encoding, and reports what it cannot decode", async () => {
  const node = await open(folderWith({ "a.txt": encode("čaj", "iso-8859-2") }), {
    encoding: "iso-8859-2",
  });
  expect((await node.getOutput()).cells("content")).toEqual(["čaj"]);
  await node.setSettings({ encoding: "utf-8" });
  expect(node.message("doubtful")).toMatch(/"a.txt".*some bytes are not/);
});

test("lists what it cannot read, with the reasons, and reads the rest", async () => {
  const program = Uint8Array.from({ length: 400 }, (_, at) => (at * at) % 251);
  const folder = folderWith({ "a.txt": "A fig", "b.pdf": "%PDF-1.4", "c.txt": program });
  symlinkSync(folder, join(folder, "loop"), "junction");
  symlinkSync(join(folder, "nowhere"), join(folder, "gone.txt"), "junction");
  const node = await open(folder);
  expect((await node.getOutput()).cells("name")).toEqual(["a"]);
  expect((await node.getOutput("skipped")).toRecords()).toEqual([
    { path: "b.pdf", reason: "It is not a text or Markdown file." },
    { path: "c.txt", reason: expect.stringContaining("text") },
    { path: "gone.txt", reason: expect.stringMatching(/not (exist|found)|no such/i) },
    { path: "loop", reason: "It is a link to a folder that contains it." },
  ]);
  expect(node.message("skipped")).toContain("4 files could not be read");
});

test("explains a missing folder, a file, and a folder with nothing to read", async () => {
  const folder = folderWith({ "a.pdf": "x" });
  expect((await open(join(folder, "absent"))).message("error")).toContain("absent");
  expect((await open(join(folder, "a.pdf"))).message("error")).toContain("is not a folder");
  const node = await open(folder);
  expect(node.message("noFiles")).toContain(folder);
  const view = await renderView(node, View);
  expect(view.getByLabelText("Skipped files").textContent).toContain("a.pdf");
});

test("reads a changed file on Reload", async () => {
  const folder = folderWith({ "deep/a.txt": "A fig" });
  const view = await renderView(await open(folder), View);
  writeFileSync(join(folder, "deep/a.txt"), "A lime");
  await view.user.click(view.getByText("Reload"));
  expect(view.getByRole("listitem").textContent).toContain("A lime");
});

test("takes over Orange's folder, but fetches nothing", () => {
  expect(converted(importDocuments, { currentPath: "/tales" }).settings.path).toBe("/tales");
  const { settings, warnings } = converted(importDocuments, {
    source: 1,
    recent_urls: ["http://127.0.0.1/a/"],
  });
  expect([settings.path, warnings]).toEqual(["", [expect.stringContaining("http://127.0.0.1/a/")]]);
});
