import { computeDistances, distancesFrom } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { expect, test } from "vitest";
import { fromOrange, line, lineDistances, namesIn } from "../unsupervised/test-support/samples.js";
import { distanceMap } from "./widget.js";

const viewport = { x: [-0.5, 6.5], y: [6.5, -0.5], width: 7, height: 7 } as const;
const ramp = { palette: "greys", range: [0, 35] } as const;

async function open(settings = {}, distances = lineDistances) {
  const widget = WidgetTest.createWidget(distanceMap, settings);
  await widget.sendSignal("distances", distances);
  async function pick(spans, mode = "replace") {
    await widget.setSettings(await widget.query("pick", { spans, mode, before: widget.settings }));
    return widget.getOutput("selected");
  }
  return { widget, pick };
}

test.each(["given", "clustered", "smooth"] as const)("keeps the contract in %s order", (order) => {
  const before = { selection: {}, importedRows: [] };
  const queries = {
    labels: undefined,
    raster: { viewport, ramp },
    cell: { row: 1, column: 99 },
    pick: { spans: [[0, 3]], mode: "add", before },
  } as const;
  return checkContract(distanceMap, { settings: { order }, queries });
});

test("puts points of a line in their order along it", async () => {
  const { widget } = await open({ order: "smooth" });
  expect(["acfbedg", "gdebfca"]).toContain((await widget.query("labels")).join(""));
  expect(await widget.query("cell", { row: 0, column: 6 })).toBe("35");
});

test("paints each cell in its place, and fades those outside the selection", async () => {
  const { widget, pick } = await open({ order: "given" });
  await pick([[0, 1]]);
  const { pixels } = await widget.query("raster", { viewport, ramp });
  const at = (row, column) => [...pixels.slice(4 * (7 * row + column)).slice(0, 4)];
  expect(at(0, 0)).toEqual([255, 255, 255, 255]);
  expect(at(0, 6)).toEqual([0, 0, 0, 80]);
  expect(at(6, 0)).toEqual(at(0, 6));
});

test("selects the items of a block's rows and columns, and keeps them in another order", async () => {
  const { widget, pick } = await open({ order: "given" });
  const spans = [
    [-0.4, 1.2],
    [4.6, 5.4],
  ];
  expect(namesIn(await pick(spans))).toBe("abf");
  expect(namesIn(await pick([[1, 2]], "toggle"))).toBe("acf");
  await widget.setSettings({ order: "smooth" });
  await widget.sendSignal("distances", computeDistances(line.take([5, 4, 2])));
  expect(namesIn(await widget.getOutput("selected"))).toBe("fc");
});

test("never applies a selection to another matrix of the same size", async () => {
  const pair = (distance) =>
    distancesFrom([
      [0, distance],
      [distance, 0],
    ]);
  const { widget, pick } = await open({}, pair(1));
  expect(await pick([[0, 0]])).toHaveLength(1);
  await widget.sendSignal("distances", pair(2));
  expect(await widget.getOutput("selected")).toBeUndefined();
  expect(widget.message("staleSelection")).toBeDefined();
});

test("selecting columns keeps those features, with the target", async () => {
  const data = Table.from({ a: [1, 2], b: [2, 9], y: [0, 1] }, { y: { role: "target" } });
  const { pick } = await open({ order: "given" }, computeDistances(data, { between: "columns" }));
  expect((await pick([[1, 1]])).domain.names).toEqual(["b", "y"]);
});

test("takes over Orange's selection in the data's order, and warns of it in another", async () => {
  const pending_selection = [[{ $args: [0, 2, 1] }, { $args: [5, 6, 1] }]];
  const { widget, pick } = await open(fromOrange(distanceMap, { pending_selection }).settings);
  expect(widget.message("importedSelection")).toBeDefined();
  expect(namesIn(await pick([], "add"))).toBe("abf");
  expect(widget.messages).toEqual([]);
  expect(fromOrange(distanceMap, { pending_selection, sorting: 1 }).warnings).toHaveLength(1);
});
