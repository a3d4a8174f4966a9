import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { fromOrange, line, subtyped } from "../unsupervised/test-support/samples.js";
import View from "./view.js";
import { kMeans } from "./widget.js";

async function open(settings = {}, data = line) {
  const widget = WidgetTest.createWidget(kMeans, settings);
  await widget.sendSignal("data", data);
  return widget;
}
const clustersOf = async (widget) => (await widget.getOutput()).cells("Cluster").join(" ");

test.each([{}, { choose: "silhouette", to: 4, initialization: "random" }] as const)(
  "keeps the contract with %j",
  (settings) => checkContract(kMeans, { settings }),
);

test("gives rows their cluster and silhouette, and centres in the data's units", async () => {
  const widget = await open();
  expect(await clustersOf(widget)).toBe("C1 C2 C1 C3 C2 C1 C3");
  // The first row is on average 2.5 from its own cluster, and 11 from the next.
  expect((await widget.getOutput()).numbers("Silhouette")[0]).toBeCloseTo(8.5 / 11, 12);
  const centroids = await widget.getOutput("centroids");
  expect(centroids.cells("x")).toEqual([5 / 3, 11, 32.5].map((x) => expect.closeTo(x, 9)));
  expect(centroids.cells("Rows")).toEqual([3, 2, 2]);
});

test("the cluster of new rows is that of the nearest centre", async () => {
  const cluster = (await (await open()).getOutput()).domain.get("Cluster");
  const fresh = Table.from({ x: [100, 6, 7] }).transform([cluster]);
  expect(fresh.cells("Cluster")).toEqual(["C3", "C1", "C2"]);
});

test("keeps a subtype, and the clusters of an earlier run", async () => {
  const first = await (await open({}, subtyped)).getOutput();
  const second = await (await open({ k: 2 }, first)).getOutput();
  expect(second.subtype).toEqual(subtyped.subtype);
  expect(second.cells("Cluster")).toEqual(first.cells("Cluster"));
  expect(second.cells("Cluster (2)").join(" ")).toBe("C1 C1 C1 C2 C1 C1 C2");
});

test("outputs the best of a range, or another without clustering again", async () => {
  const blobs = Table.from({ x: [0, 1, 2, 50, 51, 52, 100, 101, 102] });
  const widget = await open({ choose: "silhouette", to: 5 }, blobs);
  expect(await clustersOf(widget)).toBe("C1 C1 C1 C2 C2 C2 C3 C3 C3");
  expect(widget.progressLog.length).toBeGreaterThan(3);
  const view = await renderView(widget, View);
  await view.user.selectOptions(view.getByLabelText("Output"), "4");
  expect(await widget.getOutput("centroids")).toHaveLength(4);
  expect(widget.progressLog).toEqual([]);
  await widget.setSettings({ to: 3 });
  expect(widget.message("unpicked")).toMatch(/You chose 4/);
  expect(widget.display.k).toBe(3);
});

const few = Table.from({ x: [1, 1, 2, 2, 3] });
test.each([
  [{ k: 4 }, few, "error", /only 3 distinct rows, too few for 4 clusters/],
  [{ choose: "silhouette" }, few, "warning", /The range ends at 3/],
  [{ choose: "silhouette", from: 5, to: 3 }, few, "error", /from 5 down to 3/],
  [{ choose: "silhouette", to: 900 }, few, "error", /at most 50/],
  [{ iterations: 1 }, line, "warning", /still moving after 1 iteration/],
  [{}, Table.from({ x: [7, 7, 7] }), "error", /Every feature is constant/],
  [{}, Table.from({ x: [1, 2, null, 9] }), "info", /1 missing or infinite value/],
] as const)("says what is wrong in case %#", async (settings, data, level, text) => {
  expect((await open(settings, data)).message(level)).toMatch(text);
});

test("scores a long table on a sample, and says so", async () => {
  const x = Array.from({ length: 5001 }, (_, row) => 1000 * (row % 2) + (row % 7));
  const widget = await open({ k: 2, starts: 1 }, Table.from({ x }));
  expect(widget.message("sampled")).toMatch(/estimated from 2,500/);
  expect(widget.display.scores[0].silhouette).toBeGreaterThan(0.99);
  expect((await widget.getOutput()).domain.names).toEqual(["x", "Cluster"]);
});

test("takes over Orange's range, and the row chosen in it", () => {
  const stored = { optimize_k: 1, k_from: 3, k_to: 9, selection: 2, smart_init: 1, n_init: 4 };
  expect(fromOrange(kMeans, stored).settings).toMatchObject({
    ...{ choose: "silhouette", from: 3, to: 9, picked: 5 },
    ...{ initialization: "random", starts: 4, normalize: true },
  });
});
