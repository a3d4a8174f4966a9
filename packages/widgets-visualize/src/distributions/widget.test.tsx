import { Table } from "@kumquat/table";
import { extentOf } from "@kumquat/ui/raster";
import { renderView } from "@kumquat/testing/view";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { open } from "../test-support/drive.js";
import { crowded, fromOrange, orangeSettings } from "../test-support/tables.js";
import { piecesOf } from "./bars.js";
import { binsOf } from "./bins.js";
import View from "./view.js";
import { distributions } from "./widget.js";

const bin = (values: number[], wanted: number, isTime = false) =>
  binsOf(Float64Array.from(values), extentOf(values), wanted, isTime);

describe("bins", () => {
  it("have round edges, and put a value on an edge into the bin above", () => {
    const { edges, codes, labels } = bin([0.1, 0.3, 0.29, 0.6, NaN], 5);
    expect(edges).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
    expect([...codes]).toEqual([0, 2, 1, 5, -1]);
    expect(labels[2]).toBe("0.3 to under 0.4");
  });

  it("are never narrower than whole numbers, or than days for dates", () => {
    expect(bin([1, 3], 50).labels).toEqual(["1", "2", "3"]);
    const days = [Date.UTC(2024, 1, 28), Date.UTC(2024, 2, 1)];
    expect(bin(days, 50, true).labels).toEqual(["2024-02-28", "2024-02-29", "2024-03-01"]);
  });

  it("follow the calendar", () => {
    const { labels, codes } = bin(
      [Date.UTC(2024, 0, 15), Date.UTC(2024, 1, 29), Date.UTC(2024, 3, 1)],
      3,
      true,
    );
    expect(labels[1]).toBe("2024-02-01 to under 2024-03-01");
    expect([...codes]).toEqual([0, 1, 3]);
  });

  it("hold each of any finite values between its edges", () => {
    const numbers = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer());
    const property = fc.property(
      fc.array(numbers, { minLength: 1 }),
      fc.integer({ min: 1, max: 200 }),
      fc.boolean(),
      (values, wanted, isTime) => {
        const { edges, codes } = bin(values, wanted, isTime);
        expect(edges.length).toBeLessThan(1000);
        values.forEach((value, row) => {
          const below = value < edges[codes[row] + 1] || value === Number.MAX_VALUE;
          expect(value >= edges[codes[row]] && below).toBe(true);
        });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("Distributions", () => {
  it("outputs the count of each bar and group, and counts what it leaves out", async () => {
    const { test } = await open(distributions, { bins: 2, split: "ripe" });
    const rows = (await test.getOutput("histogram")).toRecords().map((row) => Object.values(row));
    expect(rows).toEqual([
      ["0 to under 5", 0, 5, "no", 1],
      ["0 to under 5", 0, 5, "yes", 2],
      ["0 to under 5", 0, 5, null, 0],
      ["5 to under 10", 5, 10, "no", 1],
      ["5 to under 10", 5, 10, "yes", 1],
      ["5 to under 10", 5, 10, null, 1],
    ]);
    expect(test.message("leftOut")).toBe(
      'Not shown: 2 rows whose "weight" is missing or infinite.',
    );
  });

  it("merges the rarest of 5,000 categories, and loses no row", async () => {
    const { test } = await open(distributions, { column: "kind", split: null }, crowded);
    const { labels, counts } = test.display.chart;
    expect([labels.at(-1), counts[0].at(-1), counts[0][0]]).toEqual(["Other (4,751)", 4751, 3]);
    expect(test.message("manyCategories")).toMatch(/5,000 categories/);
    const view = await renderView(test, View);
    view.getByText('The bar "Other (4,751)" is cut off. It has 4,751 rows.');
    const ticks = view.container.querySelectorAll("[data-axis=y] > g > text");
    expect([...ticks].map((tick) => tick.textContent)).toEqual(["0", "1", "2", "3"]);
  });

  it("shows how much of each bar is selected in another column", async () => {
    const selection = [{ parts: [[{ column: "sugar", from: 6, to: 8 }]] }];
    const { test } = await open(distributions, { column: "kind", split: null, selection });
    const pieces = piecesOf(test.display.chart, { layout: "stacked" });
    expect(pieces.map(({ bar, y, selected }) => [bar, ...y, selected])).toEqual([
      [0, 0, 1, 1],
      [0, 1, 3, 0],
      [1, 0, 1, 1],
      [1, 1, 2, 0],
      [2, 0, 3, 0],
    ]);
  });

  it.each([
    [{ layout: "stacked" }, [1, 3, 1, 2, 1, 2, 3]],
    [{ layout: "beside" }, [1, 2, 1, 1, 1, 1, 1]],
    [{ layout: "shares" }, [1 / 3, 1, 0.5, 1, 1 / 3, 2 / 3, 1]],
    [{ layout: "stacked", cumulative: true }, [1, 3, 2, 5, 3, 7, 8]],
    [{ layout: "stacked", byFrequency: true }, [1, 3, 1, 2, 3, 1, 2]],
  ])("piles the groups with %j", async (arrangement, tops) => {
    const { test } = await open(distributions, { column: "kind", split: "ripe" });
    expect(piecesOf(test.display.chart, arrangement).map(({ y }) => y[1])).toEqual(tops);
  });

  it.each([
    ["normal", [1.58196, 3.26039]],
    ["density", [1.65218, 3.97897]],
  ])("fits the %s curve that SciPy does", async (curve, expected) => {
    const { test } = await open(
      distributions,
      { curve, bins: 4 },
      Table.from({ x: [1, 2, 2.5, 3, 7] }),
    );
    const { x, below } = test.display.chart.curves;
    const found = [2, 4].map((at) => below[0][x.indexOf(at)]);
    expect(found).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  });

  it("selects groups from the legend, and everything in sight with the keyboard", async () => {
    const { test, selected } = await open(distributions);
    const view = await renderView(test, View);
    await view.user.click(view.getByRole("button", { name: "Select lime" }));
    expect(await selected()).toBe("de");
    view.getByRole("figure").focus();
    await view.user.keyboard("{Enter}");
    expect(await selected()).toBe("abcefh");
    await view.user.click(view.getByRole("button", { name: "Clear selection" }));
    expect(test.settings.selection).toEqual([]);
  });
});

describe("Orange's Distributions", () => {
  it("brings its columns, its options and a selection of categories", async () => {
    const stored = orangeSettings(
      { cvar: null, selected_bars: ["lime"] },
      { fitted_distribution: 7, stacked_columns: true },
    );
    stored.context_settings[0].values.var = ["kind", 101];
    const { settings, warnings } = fromOrange(distributions, stored);
    expect(settings).toMatchObject({
      column: "kind",
      split: null,
      curve: "density",
      layout: "stacked",
    });
    expect(warnings).toEqual([]);
    expect(await (await open(distributions, settings)).selected()).toBe("de");
  });

  it("warns of a selection of bins, and does not guess", () => {
    const { settings, warnings } = fromOrange(
      distributions,
      orangeSettings({ var: "weight", selection: [0, 1] }),
    );
    expect(settings.selection).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/Select again/)]);
  });
});
