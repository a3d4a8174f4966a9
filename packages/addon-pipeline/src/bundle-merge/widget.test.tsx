import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, it } from "vitest";
import { Bundle, bundleMerge, xslt } from "../index.js";
import { rawZip } from "../test-support/archive.js";
import { folderWith, textsOf } from "../test-support/surroundings.js";
import View from "./view.js";

const bundles = [
  { title: "Left", value: Bundle.from({ "a.xml": "left" }) },
  { title: "Right", value: Bundle.from({ "a.xml": "right", "a (2).xml": "own" }) },
];

it("keeps the contract", () => checkContract(bundleMerge));

it.each([
  ["rename", { "a.xml": "left", "a (3).xml": "right", "a (2).xml": "own" }],
  ["first", { "a.xml": "left", "a (2).xml": "own" }],
  ["last", { "a.xml": "right", "a (2).xml": "own" }],
] as const)("settles equal names by the rule %s, and says so", async (equalNames, expected) => {
  const test = WidgetTest.createWidget(bundleMerge, { equalNames });
  await test.sendSignals({ bundles });
  expect(textsOf(await test.getOutput())).toEqual(expected);
  expect(test.message(equalNames)).toContain('"a.xml"');
});

it("can refuse equal names, naming both sources", async () => {
  await expect(bundleMerge({ bundles }, { equalNames: "error" })).rejects.toThrow(
    'Both Left and Right have "a.xml".',
  );
});

it("reads files, folders and archives, and warns of what it leaves out", async () => {
  const zip = rawZip({ name: "z/inner", content: "3" });
  const baseDir = folderWith({ "in/one.txt": "1", "site/css/two.css": "2", "three.zip": zip });
  symlinkSync("../in/one.txt", join(baseDir, "site/link"));
  await Bundle.from({ old: "" }).toFolder(join(baseDir, "site/output"));
  const paths = ["in/one.txt", "site", "three.zip"];
  const test = WidgetTest.createWidget(bundleMerge, { paths }, { baseDir });
  const expected = { "one.txt": "1", "css/two.css": "2", "z/inner": "3" };
  expect(textsOf(await test.getOutput())).toEqual(expected);
  expect(test.message("skipped")).toMatch(/"link" .*"output" \(the output of a deploy\)/);
  await test.setSettings({ unzip: false });
  expect((await test.getOutput())?.names).toContain("three.zip");
});

it("names the path that is missing, unsafe or over the limit", async () => {
  const baseDir = folderWith({ a: "x".repeat(600), "bad.zip": rawZip({ name: "../x" }) });
  const read = (...paths: string[]) => bundleMerge({}, { paths, sizeLimit: 0.001 }, { baseDir });
  await expect(read("gone")).rejects.toThrow(/gone: there is no such file/);
  await expect(read("bad.zip")).rejects.toThrow(/^bad.zip: .*outside the folder/);
  await expect(read("a", "a")).rejects.toThrow(/more than the 400 B/);
});

it("asks for consent only for a path on another computer, as XSLT does", () => {
  const share = "\\\\localhost\\share\\a";
  const { settings } = WidgetTest.createWidget(bundleMerge);
  const effects = [{ kind: "url", url: share }];
  expect(bundleMerge.definition.unsafe?.({ ...settings, paths: ["a", "/b", share] })).toEqual(
    effects,
  );
  const forXslt = WidgetTest.createWidget(xslt).settings;
  expect(xslt.definition.unsafe?.({ ...forXslt, path: share })).toEqual(effects);
  expect(xslt.definition.unsafe?.({ ...forXslt, path: "a.xsl" })).toEqual([]);
});

it("adds and removes paths in its window, and lists names and sizes", async () => {
  const baseDir = folderWith({ "a.txt": "x".repeat(1500) });
  const test = WidgetTest.createWidget(bundleMerge, {}, { baseDir });
  const view = await renderView(test, View);
  await view.user.type(view.getByLabelText("Add a file"), "a.txt{Enter}");
  expect(view.getByRole("grid").textContent).toMatch(/a\.txt.*1\.5 kB/);
  await view.user.click(view.getByRole("button", { name: "Remove a.txt" }));
  expect(await test.getOutput()).toBeUndefined();
});
