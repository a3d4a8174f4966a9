import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { project, workflow } from "../support/project.js";

const stacked = workflow(
  {
    a: ["widgets-data/file", { path: "a.csv" }, { title: "File" }],
    b: ["widgets-data/file", { path: "b.csv" }, { title: "File" }],
    all: ["widgets-data/concatenate"],
    tree: ["widgets-model/tree"],
  },
  ["a.data > all.tables", "b.data > all.tables"],
);
const CSV = "x,y\n1,2\n";
const outs = (...texts: string[]) => texts.flatMap((text) => ["--out", text]);

test("nothing is written from below a failed node, or as JSON under another name", async () => {
  const place = project({ "flow.kq.json": stacked, "a.csv": CSV });
  const wanted = outs("all.data=all.csv", "a.data=copy.csv", "tree.learner=tree.csv");
  const result = await place.kumquat("run", "flow.kq.json", "--json", ...wanted);
  expect([result.code, result.json().errors]).toEqual([
    1,
    ["File failed, so all.csv is not written.", expect.stringContaining("only to a .json file")],
  ]);
  expect(result.stderr).toContain("File (b): error:");
  const written = ["all.csv", "copy.csv", "tree.csv"].filter((n) => existsSync(place.path(n)));
  expect(written).toEqual(["copy.csv"]);
});

test.each([
  [["all.data=./a.csv"], "File uses it"],
  [["all.data=flow.kq.json"], "it is the workflow"],
  [["all.data=c.csv", "a.data=c.csv"], "another --out names it too"],
  [["all.data=nowhere/c.csv"], "its folder does not exist"],
])("--out %s is refused before the run", async (texts, reason) => {
  const place = project({ "flow.kq.json": stacked, "a.csv": CSV, "b.csv": CSV });
  const result = await place.kumquat("run", "flow.kq.json", ...outs(...texts));
  expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(reason) });
  expect(place.read("a.csv")).toBe(CSV);
});

test("convert replaces its own .ows, but not Orange's", async () => {
  const theirs = `<scheme version="2.0" title="Theirs"><nodes/></scheme>`;
  const place = project({ "flow.kq.json": { ...stacked, title: "a > b" }, "theirs.ows": theirs });
  const convert = (to: string) => place.kumquat("convert", "flow.kq.json", to);
  expect([(await convert("ours.ows")).code, (await convert("ours.ows")).code]).toEqual([0, 0]);
  expect((await convert("theirs.ows")).stderr).toContain("would lose Orange's settings");
  expect(place.read("theirs.ows")).toBe(theirs);
});
