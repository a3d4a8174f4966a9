import { Table } from "@kumquat/table";
import { describe, expect, it } from "vitest";
import { open, pixelAt } from "../test-support/drive.js";
import { click, crowded, fromOrange, orangeSettings, rectangle } from "../test-support/tables.js";
import { rampOf } from "./ramp.js";
import { heatMap } from "./widget.js";

const points = Table.from({ x: [0, 10, 1, 10, 0], y: [0, 10, 0, 12, 3], name: [..."abcde"] });
const greys = Array.from({ length: 11 }, (_, level) => `rgb(${level},${level},${level})`);

async function paint(test, width: number, height: number) {
  const { bands, columns } = test.display.chart;
  const viewport = { x: [-0.5, columns.length - 0.5], y: [bands - 0.5, -0.5], width, height };
  return test.query("raster", { viewport, ramp: { palette: greys, range: [0, 10] } });
}

describe("Heat Map", () => {
  it("paints the first row at the top, and leaves gaps clear", async () => {
    const { test } = await open(heatMap, {}, Table.from({ a: [1, null], b: [7, 99] }));
    const image = await paint(test, 4, 4);
    expect(
      [
        [1, 1],
        [2, 0],
        [0, 2],
        [3, 3],
      ].map(([x, y]) => pixelAt(image, x, y)),
    ).toEqual([
      [1, 1, 1, 255],
      [7, 7, 7, 255],
      [0, 0, 0, 0],
      [10, 10, 10, 255],
    ]);
    expect(test.message("gaps")).toMatch(/1 missing/);
  });

  it("gives a pixel the mean of all the cells under it", async () => {
    const { test } = await open(heatMap, {}, Table.from({ a: [0, 0, 9, 2, null, 8] }));
    const image = await paint(test, 1, 2);
    expect([pixelAt(image, 0, 0)[0], pixelAt(image, 0, 1)[0]]).toEqual([3, 5]);
  });

  it("clusters rows as SciPy's Ward linkage does, and selects them as they are drawn", async () => {
    const { test, pick } = await open(heatMap, { clusterRows: true, label: "name" }, points);
    const { labels, rowForks } = await test.query("margins");
    expect(["caebd", "dbeac"]).toContain(labels.join(""));
    const heights = [1, 2, 3.51188458, 21.54684818];
    expect(rowForks.map(({ height }) => height)).toEqual(
      heights.map((height) => expect.closeTo(height / heights[3], 7)),
    );
    expect(await pick(click(0, labels.indexOf("b") + 0.3))).toBe("b");
    expect((await test.query("tip", { x: 1, y: labels.indexOf("d") })).rows[0]).toEqual([
      "y",
      "12",
    ]);
  });

  it("puts similar columns side by side", async () => {
    const data = Table.from({ a: [0, 0, 1], far: [9, 9, 9], b: [0, 1, 1] });
    const { test } = await open(heatMap, { clusterColumns: true }, data);
    expect(["a,b,far", "far,b,a"]).toContain(test.display.chart.columns.join());
  });

  it("splits by a column, with the missing ones last", async () => {
    const { test, pick } = await open(heatMap, { split: "ripe", label: "name" });
    expect((await test.query("margins")).labels.join("")).toBe("adhbcegf");
    expect(await pick(rectangle([0, 1], [1.6, 3.4]))).toBe("bh");
  });

  it("merges rows into means, and selects all the rows of a band", async () => {
    const { test, pick } = await open(heatMap, { merge: 2 }, points);
    expect(await test.query("tip", { x: 1, y: 1 })).toEqual({
      title: "Mean of 2 rows",
      rows: [["y", "11"]],
    });
    expect(await pick(click(0, 0))).toBe("ace");
  });

  it("assigns also the rows that the clusters were not fitted to", async () => {
    const data = Table.from({ x: Array.from({ length: 12_000 }, (_, row) => (row % 3 ? 0 : 5)) });
    const { test } = await open(heatMap, { merge: 9 }, data);
    expect((await test.query("margins")).labels).toEqual(["4,000 rows", "8,000 rows"]);
  });

  it("says so when there are too many rows to cluster", async () => {
    const { test } = await open(heatMap, { clusterRows: true }, crowded);
    expect(test.message("unclustered")).toMatch(/5,000 rows .* Merge/);
  });

  it("centres a diverging palette on zero, unless its ends are fixed", () => {
    const settings = { palette: "automatic", low: null, high: null };
    expect(rampOf([-1, 3], settings).range).toEqual([-3, 3]);
    expect(rampOf([1, 3], settings).range).toEqual([1, 3]);
    expect(rampOf([-1, 3], { ...settings, low: 0 }).range).toEqual([0, 3]);
  });
});

describe("Orange's Heat Map", () => {
  const stored = (rest) =>
    orangeSettings({ split_by_var: "kind" }, { selected_rows: [4, 0], ...rest });

  it("brings its clustering and its selection", async () => {
    const { settings, warnings } = fromOrange(
      heatMap,
      stored({ row_clustering_method: "Clustering", col_clustering_method: "None_" }),
    );
    expect(settings).toMatchObject({ split: "kind", clusterRows: true, clusterColumns: false });
    expect(warnings).toEqual([]);
    expect(await (await open(heatMap, settings)).selected()).toBe("ae");
  });

  it("does not take the numbers of Orange's clusters for rows", async () => {
    const { settings, warnings } = fromOrange(
      heatMap,
      stored({ merge_kmeans: true, merge_kmeans_k: 5 }),
    );
    expect(warnings).toEqual([expect.stringMatching(/k-means/)]);
    expect(await (await open(heatMap, settings)).selected()).toBeUndefined();
  });
});
