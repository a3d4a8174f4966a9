import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, startApp, workflow } from "../support/app.js";

const example = (name: string) => ({
  "flow.kq.json": readFileSync(join(ROOT, `examples/${name}.kq.json`), "utf8"),
});

test("searches as you type, and follows a word from the cloud to its documents", async () => {
  const app = await startApp(example("word-search"));
  const finder = await app.open("Word Finder");
  await app.page.keyboard.press("Control+a");
  await app.page.keyboard.type("kumquats");
  await expect
    .poll(() => finder.getByRole("status").first().innerText())
    .toContain("2 of 60 documents");
  await app.checkAccessibility();
  await app.close("Word Finder");

  const cloud = await app.open("Word Cloud");
  await expect.poll(() => cloud.locator("[data-word]").count()).toBe(120);
  await cloud.locator('[data-word="telescop"]').click();
  await expect.poll(() => cloud.innerText()).toContain("1 word selected, in 7 documents.");
  const saving = app.page.waitForEvent("download");
  await app.button("Save as SVG", cloud).click();
  const svg = readFileSync(await (await saving).path(), "utf8");
  expect(svg).toContain("telescop");
  expect(svg).not.toMatch(/var\(|color(-mix)?\(/);
  await app.checkAccessibility();
  await app.close("Word Cloud");

  const concordance = await app.open("Concordance");
  const hits = concordance.locator("mark");
  await expect.poll(() => hits.allInnerTexts()).toEqual(Array(7).fill("telescope"));
  const edges = await hits.evaluateAll((marks) =>
    marks.map((mark) => mark.getBoundingClientRect().x),
  );
  expect(new Set(edges).size).toBe(1);
  await hits.first().click();
  await expect.poll(() => concordance.innerText()).toContain("7 hits in 7 documents, 1 selected.");
  await app.checkAccessibility();
  await app.close("Concordance");

  const steps = await app.open("Preprocess Text");
  await app.checkAccessibility();
  await app.button("Delete: Stem", steps).click();
  await app.close("Preprocess Text");
  await app.open("Word Finder");
  await expect.poll(() => finder.innerText()).toContain("Not found.");
});

test("links a cloud's words to Concordance, shows markup as text, and outlives a runaway pattern", async () => {
  const app = await startApp({
    "docs/a.md": `<img src=x onerror="console.error('ran')"> ${"a".repeat(60)}!`,
    "docs/b.txt": "A fig",
    "flow.kq.json": workflow(
      {
        docs: ["addon-text/import-documents", { path: "docs" }, { position: { x: 0, y: 150 } }],
        viewer: ["addon-text/corpus-viewer", { pattern: true }, { position: { x: 250, y: 0 } }],
        cloud: ["addon-text/word-cloud", { words: ["fig"] }, { position: { x: 250, y: 150 } }],
        lines: ["addon-text/concordance", {}, { position: { x: 500, y: 300 } }],
      },
      ["viewer", "cloud", "lines"].map((id) => `docs.corpus > ${id}.corpus`),
    ),
  });
  await app.settled();
  await app.connect("Word Cloud", "Concordance");
  const concordance = await app.open("Concordance");
  await expect.poll(() => concordance.locator("mark").allInnerTexts()).toEqual(["fig"]);
  await app.close("Concordance");

  const viewer = await app.open("Corpus Viewer");
  await expect.poll(() => viewer.getByRole("article").innerText()).toContain("<img src=x onerror");
  await app.checkAccessibility();
  const filter = viewer.getByRole("textbox", { name: "Filter" });
  await filter.fill("(a+)+b");
  await app.button("Stop", viewer).click();
  await expect.poll(() => app.state("Corpus Viewer")).not.toBe("running");
  await filter.fill("f.g");
  await expect.poll(() => viewer.innerText()).toContain("1 of 2 documents, 1 hit.");
});
