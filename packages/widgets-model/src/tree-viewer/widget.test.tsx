import { fit, normalize, treeLearner } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { fromOrange, line, namesIn } from "../unsupervised/test-support/samples.js";
import View from "./view.js";
import { treeViewer } from "./widget.js";

const grow = (data, options = {}, extras = {}) =>
  fit(treeLearner({ minSplit: 2, minLeaf: 1, ...options }, extras), data, { keepData: true });

async function open(tree, settings = {}) {
  const widget = WidgetTest.createWidget(treeViewer, settings);
  await widget.sendSignal("tree", await tree);
  return widget;
}

const everything = { levels: 100, opened: [], closed: [], selection: [] };
const pears = [
  { feature: "x", above: 7 },
  { feature: "x", above: 21 },
];

test("keeps the contract", () =>
  checkContract(treeViewer, { settings: { selection: [[]] }, queries: { outline: everything } }));

test("a click outputs a node's rows, and Shift adds another's", async () => {
  const widget = await open(grow(line));
  const view = await renderView(widget, View);
  await view.user.click(await view.findByRole("button", { name: /^x > 7 .*: lime, 50%, 2\/4/ }));
  expect(namesIn(await widget.getOutput("selected"))).toBe("bdeg");
  await view.user.click(view.getByRole("button", { name: /: pear, 100%, 2\/2/ }));
  expect(namesIn(await widget.getOutput("selected"))).toBe("dg");
  await view.user.keyboard("{Shift>}");
  await view.user.click(view.getByRole("button", { name: /^x ≤ 7: fig/ }));
  expect(namesIn(await widget.getOutput("selected"))).toBe("acdfg");
  expect((await widget.getOutput("annotated")).cells("Selected")[1]).toBe("No");
});

test("a selection waits for its rule to return", async () => {
  const widget = await open(grow(line), { selection: [pears] });
  await widget.sendSignal("tree", await grow(line, { maxDepth: 1 }));
  expect(widget.message("staleSelection")).toMatch(/lacks 1 node/);
  expect(await widget.getOutput("selected")).toBeUndefined();
  await widget.sendSignal("tree", await grow(line));
  expect(namesIn(await widget.getOutput("selected"))).toBe("dg");
});

test("every node outputs as many raw rows as it shows, with gaps and a preprocessor", async () => {
  const rows = Array.from({ length: 60 }, (_, row) => row);
  const data = Table.from(
    {
      size: rows.map((row) => (row % 11 === 0 ? null : 100 + ((row * 7) % 23))),
      shop: rows.map((row) => (row % 13 === 0 ? null : "abcd"[row % 4])),
      price: rows.map((row) => (row % 17 === 0 ? null : ((row * 7) % 23) + 20 * (row % 4))),
    },
    { shop: { type: "categorical" }, price: { role: "target" } },
  );
  const tree = await grow(data, { maxDepth: 3 }, { preprocessor: normalize() });
  const { nodes } = await (await open(tree)).query("outline", everything);
  expect(nodes.length).toBeGreaterThan(10);
  for (const { path, rows, prediction } of nodes) {
    const { selected } = await treeViewer({ tree }, { selection: [path] });
    expect(selected.length).toBe(rows);
    expect(selected.numbers("price").reduce((a, b) => a + b) / rows).toBeCloseTo(prediction[0], 9);
    expect(selected.numbers("size").some((size) => size < 100)).toBe(false);
  }
});

test("branches open and close, and a selected node is in sight at any depth", async () => {
  const widget = await open(grow(line), { levels: 2 });
  const view = await renderView(widget, View);
  await view.findByText("5 nodes, 3 leaves, 3 shown");
  await view.user.click(view.getByRole("button", { name: /^Branches of: x > 7/ }));
  await view.findByText("5 nodes, 3 leaves");
  await view.user.click(view.getByRole("button", { name: "Branches of: All rows" }));
  await view.findByText("5 nodes, 3 leaves, 1 shown");
  const { nodes } = await widget.query("outline", { ...everything, levels: 1, selection: [pears] });
  expect(nodes.filter(({ selected }) => selected).map(({ rows }) => rows)).toEqual([2]);
});

test("a large tree is drawn in part", async () => {
  const x = Array.from({ length: 1024 }, (_, row) => row);
  const widget = await open(grow(Table.from({ x, y: x }, { y: { role: "target" } })));
  const { nodes, cut } = await widget.query("outline", everything);
  expect([widget.display.nodes, nodes.length, cut]).toEqual([2047, 599, true]);
});

test("says so if the tree has no rows to output", async () => {
  const widget = await open(fit(treeLearner(), line));
  expect(widget.message("noData")).toMatch(/did not keep/);
});

test("takes over Orange's class, depth and branches", () => {
  const context = { classes: ["fig", "lime"], values: { target_class_index: 2 } };
  const stored = { max_tree_depth: 2, line_width_method: 0, context_settings: [context] };
  expect(fromOrange(treeViewer, stored)).toEqual({
    settings: { targetClass: "lime", levels: 3, edges: "fixed" },
    warnings: [],
  });
});
