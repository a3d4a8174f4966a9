import { Table } from "@kumquat/table";
import { describe, expect, it } from "vitest";
import { open, pixelAt } from "../test-support/drive.js";
import {
  click,
  fromOrange,
  fruit,
  orangeSettings,
  rectangle,
  viewport,
} from "../test-support/tables.js";
import { barPlot } from "./widget.js";

describe("Bar Plot", () => {
  it("sorts within groups, with gaps last, and keeps labels and tooltips with their rows", async () => {
    const { test } = await open(barPlot, { group: "kind", sort: "descending", label: "name" });
    const { labels, heights } = await test.query("bars");
    expect(labels.join("")).toBe("cbaedhfg");
    expect([...heights]).toEqual([3, 2, 1, 5, NaN, 8, 6, Infinity]);
    expect((await test.query("tip", { x: 5.1, y: 4, viewport })).rows[0]).toEqual(["name", "h"]);
    expect(test.message("leftOut")).toMatch(/2 rows/);
  });

  it("selects the bars that are touched, and no gap", async () => {
    const { pick } = await open(barPlot);
    expect(await pick(rectangle([0.5, 7], [2.5, 20]))).toBe("cefh");
    expect(await pick(click(0.2, 0.5, "add"))).toBe("acefh");
    expect(await pick(click(1, 9, "add"))).toBe("acefh");
    expect(await pick(rectangle([-5, -2], [0, 20]))).toBeUndefined();
    expect(await pick(click(-3, 0.5))).toBeUndefined();
  });

  it("keeps the selected rows when the bars move", async () => {
    const { test, pick, selected } = await open(barPlot, { sort: "descending" });
    expect(await pick(click(0, 1))).toBe("h");
    await test.setSettings({ sort: "ascending" });
    expect(await selected()).toBe("h");
  });

  it("marks the subset", async () => {
    const { test } = await open(barPlot);
    await test.sendSignal("subset", fruit.take([1]));
    expect([...(await test.query("bars")).marked]).toEqual([0, 1, 0, 0, 0, 0, 0, 0]);
  });

  it("rasterizes many bars, and loses no lone tall or negative one", async () => {
    const value = Array.from({ length: 10_000 }, (_, row) => ({ 2050: 10, 7050: -10 })[row] ?? 1);
    const { test } = await open(barPlot, {}, Table.from({ value }));
    expect(await test.query("bars")).toBeUndefined();
    const image = await test.query("raster", {
      viewport: { x: [-0.5, 9999.5], y: [-10, 10], width: 100, height: 100 },
    });
    const inked = (y) =>
      Array.from({ length: 100 }, (_, x) => x).filter((x) => pixelAt(image, x, y)[3] > 0);
    expect([inked(5), inked(95), inked(47).length]).toEqual([[20], [70], 100]);
  });

  it("takes over Orange's columns and selection", async () => {
    const stored = orangeSettings(
      { selected_var: "sugar", annot_var: "name", color_var: null },
      { selection: [0, 2] },
    );
    const { settings } = fromOrange(barPlot, stored);
    expect(settings).toMatchObject({ value: "sugar", label: "name", group: "", color: null });
    expect(await (await open(barPlot, settings)).selected()).toBe("ac");
  });
});
