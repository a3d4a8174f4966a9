import { Table } from "@kumquat/table";
import { describe, expect, it } from "vitest";
import { open, pixelAt } from "../test-support/drive.js";
import { click, fromOrange, orangeSettings, rectangle } from "../test-support/tables.js";
import { linePlot } from "./widget.js";

/** a rises and falls, b is level, c has a gap in the middle, and d is the same as b. */
const profiles = Table.from({
  first: [0, 4, 12, 4],
  second: [10, 4, null, 4],
  third: [0, 4, 12, 4],
  name: [..."abcd"],
});

describe("Line Plot", () => {
  it("selects the lines that cross a rectangle between two columns", async () => {
    const { pick } = await open(linePlot, {}, profiles);
    expect(await pick(rectangle([0.7, 0.8], [6, 9]))).toBe("a");
    expect(await pick(rectangle([0.1, 0.2], [6, 9]))).toBeUndefined();
    expect(await pick(rectangle([0.5, 1.5], [11, 13]))).toBeUndefined();
    expect(await pick(rectangle([1.9, 2.1], [11, 13]))).toBe("c");
    expect(await pick(click(1, 4.1))).toBe("bd");
  });

  it("selects by the outline of a lasso, and not by its bounds", async () => {
    const { pick } = await open(linePlot, {}, profiles);
    const path = [
      [0.1, 3],
      [0.2, 3],
      [0.1, 9],
      [0.9, 12],
      [0.05, 12],
    ];
    expect(await pick({ ...rectangle([0.05, 0.9], [3, 12]), kind: "lasso", path })).toBe("bd");
  });

  it("gives each column an axis of its own, and selects what is drawn", async () => {
    const { test, pick } = await open(
      linePlot,
      { scaling: "range", columns: ["second", "first"] },
      profiles,
    );
    const lines = await test.query("lines");
    expect([...lines[0].y]).toEqual([1, 0]);
    expect([...lines[1].y]).toEqual([0, expect.closeTo(1 / 3, 12)]);
    expect(await pick(rectangle([-0.1, 0.1], [0.8, 1.1]))).toBe("a");
    expect(test.message("gaps")).toBe("Not shown: 1 missing or infinite value.");
  });

  it("summarizes each colour from its finite values", async () => {
    const { test } = await open(linePlot);
    const pear = test.display.chart.summaries[2];
    expect([...pear.mean, ...pear.min, ...pear.max]).toEqual([7, 14, 6, 12, 8, 16]);
    expect([...pear.deviation]).toEqual([Math.SQRT2, 2]);
  });

  it.each([600, 50_000])("rasterizes %i lines, and loses no lone one", async (length) => {
    const column = (lone) => Array.from({ length }, (_, row) => (row === 7 ? lone : 0.5));
    const { test } = await open(linePlot, {}, Table.from({ a: column(0), b: column(10) }));
    expect(await test.query("lines")).toBeUndefined();
    const image = await test.query("raster", {
      viewport: { x: [0, 1], y: [0, 10], width: 100, height: 100 },
    });
    const [crowd, lone, empty] = [
      [70, 95],
      [70, 29],
      [70, 60],
    ].map(([x, y]) => pixelAt(image, x, y)[3]);
    expect(crowd).toBeGreaterThan(lone);
    expect(lone).toBeGreaterThan(30);
    expect(empty).toBe(0);
  });

  it("takes over Orange's groups, options and selection", async () => {
    const { settings } = fromOrange(
      linePlot,
      orangeSettings({ group_var: "ripe" }, { selection: [1], show_error: true }),
    );
    expect(settings).toMatchObject({
      color: "ripe",
      lines: false,
      mean: true,
      range: true,
      deviation: true,
    });
    expect(await (await open(linePlot, settings)).selected()).toBe("b");
  });
});
