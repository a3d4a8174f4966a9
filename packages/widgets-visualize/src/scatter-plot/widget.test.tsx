import { selectionOf, Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { describe, expect, it } from "vitest";
import {
  click,
  crowded,
  fromOrange,
  fruit,
  namesIn,
  orangeSettings,
  rectangle,
  viewport,
} from "../test-support/tables.js";
import View from "./view.js";
import { scatterPlot } from "./widget.js";

const look = { pointSize: 7, opacity: 0.75, jitter: 0 };

async function open(settings = {}, data = fruit) {
  const test = WidgetTest.createWidget(scatterPlot, settings);
  await test.sendSignal("data", data);
  async function pick(target) {
    const mode = target.mode ?? "replace";
    await test.setSettings({
      selection: await test.query("pick", { look, target, mode, before: test.settings }),
    });
    return namesIn(await test.getOutput("selected"));
  }
  return { test, pick };
}

describe("Scatter Plot", () => {
  it.each([
    {},
    { x: "picked", y: "ripe", shape: "kind", size: "width", label: "note", color: "weight" },
    { logX: true, regression: true },
  ])("keeps the contract with %j", async (settings) => {
    const before = { selection: {}, importedSelection: null };
    const queries = {
      points: { look },
      raster: { look, viewport },
      labels: { look, viewport, onlySelected: false },
      tip: { look, viewport, x: 10, y: 2 },
      pick: { look, before, mode: "add", target: rectangle([0, 50], [0, 5]) },
    } as const;
    await checkContract(scatterPlot, { settings, queries });
  });

  it("counts the rows it leaves out, and keeps labels and tooltips with their own rows", async () => {
    const { test } = await open({ label: "name" });
    expect(test.message("leftOut")).toBe("Not shown: 2 rows whose X or Y is missing or infinite.");
    const labels = await test.query("labels", { look, viewport, onlySelected: false });
    expect(labels).toMatchObject({ x: [1, 2, 3, 5, 6, 8], labels: [..."abcefh"] });
    const tip = await test.query("tip", { look, viewport, x: 8.02, y: 16 });
    expect(tip.title).toBe("Row 8");
    expect(tip.rows[0]).toEqual(["name", "h"]);
  });

  it("replaces, adds, removes and toggles", async () => {
    const { test, pick } = await open();
    expect(await pick(rectangle([1, 3], [0, 20]))).toBe("abc");
    expect(await pick(click(8, 16, "add"))).toBe("abch");
    expect(await pick(click(2, 4, "remove"))).toBe("ach");
    expect(await pick(rectangle([3, 6], [0, 20], "toggle"))).toBe("aefh");
    const annotated = await test.getOutput("annotated");
    expect(
      annotated
        .cells("Selected")
        .map((flag) => flag[0])
        .join(""),
    ).toBe("YNNNYYNY");
    expect(await pick(click(9, 1))).toBeUndefined();
  });

  it("follows its rows through a filter, and says so when they are gone", async () => {
    const { test } = await open({ selection: selectionOf(fruit, [1, 5]) });
    await test.sendSignal("data", fruit.take([7, 5, 0]));
    expect(namesIn(await test.getOutput("selected"))).toBe("f");
    await test.sendSignal("data", crowded);
    expect(await test.getOutput("selected")).toBeUndefined();
    expect(test.message("staleSelection")).toMatch(/other rows/);
  });

  it("keeps a category's colour and symbol after the others are filtered out", async () => {
    const { test } = await open({ shape: "kind" }, fruit.slice(5));
    expect(test.display.chart.colors.levels).toEqual([
      { label: "pear", color: fruit.domain.get("kind").colors[2] },
    ]);
    expect(test.display.chart.shapes).toEqual([{ label: "pear", symbol: "square" }]);
  });

  it("marks the subset, and counts its foreign rows", async () => {
    const { test } = await open();
    await test.sendSignal("subset", fruit.take([2, 0]));
    expect([...(await test.query("points", { look })).marked]).toEqual([1, 0, 1, 0, 0, 0, 0, 0]);
    await test.sendSignal("subset", crowded.slice(0, 3));
    expect(test.message("foreignSubset")).toMatch(/3 rows/);
  });

  it("fits the line that scipy.stats.linregress does", async () => {
    const { test } = await open(
      { regression: true },
      Table.from({ x: [1, 2, 3, 4, null], y: [2, 1, 4, 3, 9] }),
    );
    const [{ x, y, r }] = test.display.chart.fits;
    expect([...x, ...y, r]).toEqual(
      [1, 4, 1.6, 3.4, 0.6].map((value) => expect.closeTo(value, 12)),
    );
  });

  it("leaves out what a logarithmic axis cannot show", async () => {
    const { test } = await open({ logY: true }, Table.from({ x: [1, 2, 3], y: [0, 10, 100] }));
    expect(test.message("leftOut")).toMatch(/1 row .*logarithmic/);
    expect(test.display.chart.y.extent).toEqual([10, 100]);
  });

  it("keeps a missing column's name, and uses it when it returns", async () => {
    const { test } = await open({ x: "value" });
    expect(test.message("missingColumns")).toMatch(/"value"/);
    await test.sendSignal("data", crowded);
    expect(test.display.chart.names.x).toBe("value");
    expect(test.messages).toEqual([]);
  });

  it("selects a category from the legend", async () => {
    const { test } = await open();
    const view = await renderView(test, View);
    await view.user.click(view.getByRole("button", { name: "Select lime" }));
    await view.modifiers(["Shift"], () =>
      view.user.click(view.getByRole("button", { name: "Select fig" })),
    );
    expect(namesIn(await test.getOutput("selected"))).toBe("abcde");
    expect(view.container.querySelectorAll("[data-points=selected] path")).toHaveLength(4);
  });

  it("draws 5,000 categories as a raster with a short legend", async () => {
    const { test } = await open({ shape: "kind" }, crowded);
    const view = await renderView(test, View);
    expect(view.container.querySelectorAll("svg *").length).toBeLessThan(400);
    expect(view.container.querySelector("[data-raster=ready] canvas")).not.toBeNull();
    expect(view.getByText(/^4,9\d\d more$/)).toBeTruthy();
    expect(test.message("manyCategories")).toMatch(/5,000 categories/);
  });
});

describe("Orange's Scatter Plot", () => {
  const stored = orangeSettings(
    { attr_x: "sugar", attr_y: "weight", attr_color: null },
    {
      selection: [
        [1, 1],
        [4, 1],
      ],
      graph: { show_reg_line: true, jitter_size: 10 },
      __version__: 5,
    },
  );

  it("brings its columns and its selection", async () => {
    const { settings, warnings } = fromOrange(scatterPlot, stored);
    expect(settings).toMatchObject({
      x: "sugar",
      y: "weight",
      color: null,
      regression: true,
      jitter: 0,
    });
    expect(warnings).toEqual([]);
    const { test } = await open(settings);
    // Orange numbers only the points that it draws, and d has no weight.
    expect(namesIn(await test.getOutput("selected"))).toBe("bf");
    const view = await renderView(test, View);
    await view.user.click(view.getByRole("button", { name: "Keep Selection" }));
    expect(test.settings).toMatchObject({
      selection: selectionOf(fruit, [1, 5]),
      importedSelection: null,
    });
  });

  it.each([fruit.take([7, 6, 5, 4, 3]), fruit.slice(0, 3), crowded])(
    "does not apply row numbers to other rows",
    async (data) => {
      const { test } = await open(fromOrange(scatterPlot, stored).settings, data);
      expect(await test.getOutput("selected")).toBeUndefined();
      expect(test.message("unusableSelection")).toMatch(/Select again/);
    },
  );
});
