import { computeDistances, distancesFrom } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { fromOrange, line, lineDistances } from "../unsupervised/test-support/samples.js";
import { namesIn, subtyped } from "../unsupervised/test-support/samples.js";
import View from "./view.js";
import { hierarchicalClustering } from "./widget.js";

/** With single linkage, nodes 7 to 12 are ac, be, acf, dg, abcef and all: at 1, 2, 3, 5, 6, 18. */
async function open(settings = {}, distances = lineDistances) {
  const widget = WidgetTest.createWidget(hierarchicalClustering, {
    linkage: "single",
    ...settings,
  });
  await widget.sendSignal("distances", distances);
  async function groups() {
    const found = {};
    for (const { name, Cluster } of (await widget.getOutput("selected"))?.toRecords() ?? []) {
      found[Cluster] = (found[Cluster] ?? "") + name;
    }
    return Object.values(found).sort().join(" ");
  }
  async function pick(node, mode) {
    const change = await widget.query("pick", { nodes: [node], mode, before: widget.settings });
    await widget.setSettings(change);
    return groups();
  }
  return { widget, groups, pick };
}

test.each([{}, { select: "height", label: "note", color: "width" }, { select: "manual" }] as const)(
  "keeps the contract with %j",
  (settings) => checkContract(hierarchicalClustering, { settings, queries: { scene: undefined } }),
);

test.each([
  [{}, "acf be dg"],
  [{ count: 1 }, "abcdefg"],
  [{ count: 5 }, "ac be d f g"],
  [{ select: "height", height: 50 }, "abcef dg"],
  [{ select: "height", height: 20 }, "acf be d g"],
  [{ select: "height", height: 0 }, "a b c d e f g"],
])("cuts with %j", async (settings, expected) => {
  expect(await (await open(settings)).groups()).toBe(expected);
});

test("picks branches without clustering again, and keeps siblings apart", async () => {
  const { widget, pick } = await open();
  expect(await pick(10, "remove")).toBe("acf be");
  expect(widget.progressLog).toEqual([]);
  const annotated = await widget.getOutput("annotated");
  expect(
    annotated
      .cells("Cluster")
      .map((name) => name[0])
      .join(""),
  ).toBe("CCCOCCO");
  expect(await pick(11, "add")).toBe("abcef");
  expect(await pick(7, "toggle")).toBe("ac");
  expect(await pick(3, "replace")).toBe("d");
  expect(await pick(3, "toggle")).toBe("");
});

test("a branch follows its rows, and waits while they are no branch", async () => {
  const { widget, groups, pick } = await open();
  await pick(9, "replace");
  await widget.sendSignal("distances", computeDistances(line.take([6, 5, 2, 1])));
  expect(await groups()).toBe("fc");
  const moved = line.withColumns([{ ...line.column("x"), data: [0, 1, 9, 10, 20, 21, 40] }]);
  await widget.sendSignal("distances", computeDistances(moved));
  expect([await groups(), widget.message("lost")]).toEqual(["", expect.stringMatching(/1 saved/)]);
  await widget.sendSignal("distances", lineDistances);
  expect(await groups()).toBe("acf");
});

test("a subtype comes out with its hidden columns aligned", async () => {
  const { widget, pick } = await open({}, computeDistances(subtyped));
  await pick(8, "replace");
  const selected = await widget.getOutput("selected");
  expect([namesIn(selected), ...selected.subtype.columns.tokens]).toEqual(["be", 1, 4]);
  expect((await widget.getOutput("annotated")).subtype).toEqual(subtyped.subtype);
});

test("clusters columns", async () => {
  const data = Table.from({ a: [1, 2, 3], b: [3, 2, 0], c: [2, 4, 7] });
  const distances = computeDistances(data, { between: "columns", metric: "pearson" });
  const annotated = await (await open({ count: 2 }, distances)).widget.getOutput("annotated");
  const [a, b, c] = annotated.cells("Cluster");
  expect([annotated.cells("Name"), a === c, a === b]).toEqual([["a", "b", "c"], true, false]);
});

test.each([
  [{}, distancesFrom([[0]]), "error", /at least 2 items/],
  [{ count: 8 }, lineDistances, "warning", /only 7 rows/],
  [{ count: 2 }, computeDistances(Table.from({ x: [0, 1, 2] })), "info", /another is as good/],
  [{ label: "gone" }, lineDistances, "warning", /"gone"/],
] as const)("says what is wrong in case %#", async (settings, distances, level, text) => {
  expect((await open(settings, distances)).widget.message(level)).toMatch(text);
});

test("the line cuts the tree from the keyboard", async () => {
  const { widget, groups } = await open();
  const view = await renderView(widget, View);
  expect(view.container.querySelectorAll("[data-cluster]")).toHaveLength(3);
  view.getByRole("slider", { name: "Cut height" }).focus();
  await view.user.keyboard("{End}");
  expect(await groups()).toBe("abcef dg");
  expect(view.getByText("2 clusters")).toBeTruthy();
});

test("takes over Orange's branches only if the tree is the same", async () => {
  const stored = (top) => ({
    linkage: 0,
    __session_state_data: {
      selection_state: [[[5, 0, 2]], [1, 2, 3, 5, 6, top].map((height) => [0, 0, height])],
    },
  });
  expect(await (await open(fromOrange(hierarchicalClustering, stored(18)).settings)).groups()).toBe(
    "acf",
  );
  const other = await open(fromOrange(hierarchicalClustering, stored(19)).settings);
  expect([await other.groups(), other.widget.message("lost")]).toEqual(["", expect.any(String)]);
});

test("takes over Orange's cut and labels, and warns of pruning", () => {
  const context_settings = [{ values: { annotation: ["name", 103], color_by: [null, -2] } }];
  const stored = { linkage: 1, selection_method: 1, cut_ratio: 42.5, pruning: 1, context_settings };
  expect(fromOrange(hierarchicalClustering, stored)).toMatchObject({
    settings: { linkage: "average", select: "height", height: 42.5, label: "name", color: null },
    warnings: [expect.stringMatching(/not pruned/)],
  });
});
