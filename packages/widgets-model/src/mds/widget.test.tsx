import { computeDistances } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { fromOrange, line, lineDistances } from "../unsupervised/test-support/samples.js";
import { namesIn, subtyped } from "../unsupervised/test-support/samples.js";
import View from "./view.js";
import { mds } from "./widget.js";

async function open(inputs, settings = {}) {
  const widget = WidgetTest.createWidget(mds, settings);
  await widget.sendSignals(inputs);
  return widget;
}

function apart(table, a, b) {
  const [x, y] = [table.numbers("mds-x"), table.numbers("mds-y")];
  return Math.hypot(x[a] - x[b], y[a] - y[b]);
}

test.each([{}, { color: "width", shape: "ripe", size: "weight", label: "note", iterations: 5 }])(
  "keeps the contract with %j",
  (settings) => checkContract(mds, { settings, queries: { points: undefined, tip: { row: 0 } } }),
);

test("keeps the distances of points that lie in a plane", async () => {
  const data = Table.from({ a: [0, 3, 0], b: [0, 0, 4], c: [7, 7, 7] });
  const widget = await open({ data }, { normalize: false });
  const placed = await widget.getOutput("annotated");
  const sides = [apart(placed, 0, 1), apart(placed, 0, 2), apart(placed, 1, 2)];
  expect(sides).toEqual([3, 4, 5].map((side) => expect.closeTo(side, 6)));
  expect(widget.display.stress).toBeCloseTo(0, 6);
});

test("matches sorted and filtered data to the distances, without a new layout", async () => {
  const widget = await open({ distances: lineDistances });
  await widget.sendSignal("data", subtyped.take([6, 0, 2]));
  expect(widget.progressLog).toEqual([]);
  const placed = await widget.getOutput("annotated");
  expect([apart(placed, 0, 1), apart(placed, 1, 2)]).toEqual(
    [35, 1].map((d) => expect.closeTo(d, 5)),
  );
  expect([...placed.subtype.columns.tokens]).toEqual([6, 0, 2]);
  expect([...(await widget.query("points")).nearest]).toEqual([-1, 2, 1]);
});

test("refuses other rows, even if there are as many", async () => {
  const widget = await open({
    distances: lineDistances,
    data: Table.from({ x: [1, 2, 3, 4, 5, 6, 7] }),
  });
  expect(widget.message("error")).toMatch(/do not cover 7 rows/);
});

test("warns when it stops early", async () => {
  const widget = await open({ data: line }, { initialization: "random", iterations: 2 });
  expect(widget.message("unconverged")).toMatch(/after 2 iterations/);
});

test("draws the legend, selects in the plot, and marks a subset", async () => {
  const widget = await open({
    distances: computeDistances(line.slice(0, 4)),
    subset: line.slice(3, 5),
  });
  expect([...(await widget.query("points")).marked]).toEqual([0, 0, 0, 1]);
  expect(widget.message("foreignSubset")).toMatch(/1 of the subset's rows/);
  const view = await renderView(widget, View);
  expect(view.getByText("pear")).toBeTruthy();
  view.container.querySelector("[aria-roledescription=plot]").focus();
  await view.user.keyboard("{Enter}");
  expect(namesIn(await widget.getOutput("selected"))).toBe("abcd");
});

test("takes over Orange's looks and selection, old names too", async () => {
  const values = {
    color_value: ["kind", 1],
    label_value: ["No labels", -2],
    attr_shape: ["kind", 101],
  };
  const selection = [
    [1, 1],
    [4, 2],
  ];
  const { settings, warnings } = fromOrange(mds, { selection, context_settings: [{ values }] });
  expect(settings).toMatchObject({ color: "kind", shape: "kind", label: "", normalize: false });
  expect(warnings).toEqual([expect.stringMatching(/2 groups/)]);
  const widget = await open({ data: line }, settings);
  expect(namesIn(await widget.getOutput("selected"))).toBe("be");
  await widget.sendSignal("data", line.take([6, 5, 4, 3, 2]));
  expect(await widget.getOutput("selected")).toBeUndefined();
});
