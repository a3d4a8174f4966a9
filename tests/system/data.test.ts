import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { project, ROOT, workflow } from "../support/project.js";

test("inspect shows the guesses and takes overrides, whatever the machine's zone", async () => {
  const text = "Ernte\nTag;Menge;PLZ\n01/02/2024;1.234,5;01067\n03/04/2024;n/a;80331\n";
  const { kumquat, env } = project({ "DATA.CSV": Buffer.from(`\ufeff${text}`, "utf16le") });
  Object.assign(env, { TZ: "Pacific/Auckland", LC_ALL: "de_DE.UTF-8" });
  const guessed = (await kumquat("inspect", "DATA.CSV", "--json")).json();
  expect(guessed).toMatchObject({
    rows: 2,
    columns: [
      { name: "Tag", type: "time", role: "feature", missing: 0 },
      { name: "Menge", type: "numeric", missing: 1, mean: 1234.5 },
      { name: "PLZ", type: "text", role: "meta" },
    ],
    head: [
      ["2024-02-01T00:00:00.000Z", 1234.5, "01067"],
      ["2024-04-03T00:00:00.000Z", null, "80331"],
    ],
  });
  expect(guessed.notes.join("\n")).toMatch(/ambiguous[^]*utf-16le[^]*semicolons[^]*line 1/);
  const flags = ["--date-order", "mdy", "--type", "PLZ=numeric", "--role", "Menge=skip"];
  const given = await kumquat("inspect", "DATA.CSV", "--json", "--rows", "1", ...flags);
  expect(given.json().head).toEqual([["2024-01-02T00:00:00.000Z", 1067]]);
});

test("convert names a ragged line and leaves the old file, until it is told what to do", async () => {
  const { kumquat, read } = project({ "a.csv": "x,y\n=1,2\nb\nfig,4\n", "b.tsv": "old" });
  const refused = await kumquat("convert", "a.csv", "b.tsv");
  expect([refused.code, read("b.tsv")]).toEqual([1, "old"]);
  expect(refused.stderr).toContain("Line 3 has 1 field instead of 2");
  await kumquat("convert", "a.csv", "b.tsv", "--ragged", "skip");
  expect(read("b.tsv")).toBe("x\ty\n'=1\t2\nfig\t4\n");
  await kumquat("convert", "a.csv", "b.tsv", "--ragged", "skip", "--no-escape-formulas");
  expect(read("b.tsv")).toBe("x\ty\n=1\t2\nfig\t4\n");
});

test("the manual's format works as an add-on, in the command, File and Save Data", async () => {
  const manual = readFileSync(join(ROOT, "docs/data-files.md"), "utf8");
  const { kumquat, read, path } = project({
    "addon/index.js": /```js\n([^]*?)```/.exec(manual)[1],
    "addon/package.json": {
      name: "kumquat-addon-words",
      version: "1.0.0",
      type: "module",
      keywords: ["kumquat-addon"],
      kumquat: { api: 1, widgets: [{ module: "./index.js", category: { name: "Words" } }] },
    },
    "a.words": "lime fig",
    "flow.kq.json": workflow(
      {
        file: ["widgets-data/file", { path: "a.words" }],
        save: ["widgets-data/save-data", { path: "b.words.gz" }],
      },
      ["file.data > save.data"],
    ),
  });
  await kumquat("convert", "a.words", "a.csv", "--addon", "addon");
  expect(read("a.csv")).toBe("word\nlime\nfig\n");
  await kumquat("run", "flow.kq.json", "--trust", "--addon", "addon");
  expect(String(gunzipSync(readFileSync(path("b.words.gz"))))).toBe("lime\nfig\n");
});
