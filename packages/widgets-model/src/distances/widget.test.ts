import { distanceBetween } from "@kumquat/learn";
import { Table, Variable } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { expect, test } from "vitest";
import { fromOrange } from "../unsupervised/test-support/samples.js";
import { distances } from "./widget.js";

const metrics = ["euclidean", "manhattan", "cosine", "jaccard", "hamming", "mahalanobis"] as const;

test.each([
  ...[...metrics, "spearman" as const].map((metric) => ({ metric })),
  { between: "columns" } as const,
  { between: "columns", metric: "pearson-absolute" } as const,
])("keeps the contract with %j", (settings) => checkContract(distances, { settings }));

async function open(settings, data) {
  const widget = WidgetTest.createWidget(distances, settings);
  await widget.sendSignal("data", data);
  return widget;
}

const mixed = Table.from({ a: [0, 3], b: [0, 4], ripe: [true, false] });

test("counts a differing category as 1, or names it if the metric cannot use it", async () => {
  const widget = await open({ normalize: false }, mixed);
  expect(distanceBetween(await widget.getOutput(), 0, 1)).toBe(Math.sqrt(26));
  await widget.setSettings({ metric: "cosine" });
  expect(widget.message("warning")).toMatch(/Left out: "ripe"\. In 1 row, all values are 0/);
});

test("refuses a matrix that would not fit, with its size", async () => {
  const long = Table.fromColumns([
    { variable: Variable.numeric("x"), data: new Float64Array(2e5) },
  ]);
  const widget = await open({}, long);
  expect(widget.message("error")).toMatch(/between 200,000 rows would take 160 GB/);
  await widget.setSettings({ between: "columns" });
  expect((await widget.getOutput()).labels).toEqual(["x"]);
});

test.each([
  [{ metric_id: 0, __version__: 4 }, "euclidean", false],
  [{ metric_id: 3, __version__: 4 }, "manhattan", true],
  [{ metric_idx: 0, __version__: 1 }, "euclidean", false],
  [{ metric_idx: 2, __version__: 2, normalized_dist: true }, "mahalanobis", true],
  [{ metric_idx: 3, __version__: 2 }, "cosine", false],
  [{ metric_idx: 2, __version__: 3 }, "cosine", false],
  [{ metric_idx: 6, __version__: 3 }, "pearson", false],
  [{ metric_idx: 9, __version__: 3 }, "mahalanobis", false],
  [{ metric_id: 11, __version__: 4 }, "jaccard", true],
  [{}, "euclidean", true],
])("reads Orange's %j", (stored, metric, normalize) => {
  const settings = { between: "rows", metric, normalize };
  expect(fromOrange(distances, stored)).toEqual({ settings, warnings: [] });
});

test("warns of Orange's metric that it lacks", () => {
  const { warnings } = fromOrange(distances, { metric_idx: 10, __version__: 3 });
  expect(warnings).toEqual([expect.stringMatching(/Bhattacharyya/)]);
});
