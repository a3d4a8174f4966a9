import { Table } from "@kumquat/table";
import { renderView } from "@kumquat/testing/view";
import { describe, expect, it } from "vitest";
import { compareCounts, compareMeans } from "../statistics/significance.js";
import { open } from "../test-support/drive.js";
import { fromOrange, orangeSettings } from "../test-support/tables.js";
import View from "./view.js";
import { boxPlot } from "./widget.js";

function grouped(groups: Record<string, number[]>, ungrouped: number[] = []) {
  const group = Object.entries(groups).flatMap(([name, values]) => values.map(() => name));
  return Table.from(
    {
      value: [...Object.values(groups).flat(), ...ungrouped],
      group: [...group, ...ungrouped.map(() => null)],
    },
    { group: { role: "target" } },
  );
}
const [a, b, c] = [
  [1, 2, 3, 4, 20],
  [2.5, 6, 7, 9],
  [5, 5, 8],
];
const chartOf = async (data) => (await open(boxPlot, {}, data)).test.display.chart;

describe("Box Plot", () => {
  it("finds the quartiles that NumPy does, and Tukey's whiskers", async () => {
    const { boxes } = await chartOf(grouped({ a: [...a, NaN, Infinity], b }));
    expect(boxes[0]).toMatchObject({
      count: 5,
      mean: 6,
      quartiles: [2, 3, 4],
      whiskers: [1, 4],
      outliers: [20],
    });
    expect(boxes[0].deviation).toBeCloseTo(7.905694150420948, 10);
    expect(boxes[1].quartiles).toEqual([5.125, 6.5, 7.5]);
  });

  it("tests the difference as SciPy does, without the rows that have no group", async () => {
    expect((await chartOf(grouped({ a: a.slice(0, 4), b }, [100, 200]))).test).toBe(
      "Welch's t(4.3) = −2.41, p = 0.069",
    );
    expect((await chartOf(grouped({ a: a.slice(0, 4), b, c }))).test).toBe(
      "ANOVA: F(2, 8) = 3.92, p = 0.065",
    );
    expect(
      compareCounts([
        [10, 20, 0, 30],
        [0, 0, 0, 0],
        [25, 15, 0, 20],
      ]),
    ).toMatchObject({
      statistic: expect.closeTo(9.142857142857142, 10),
      p: expect.closeTo(0.0103431732, 8),
      freedom: [2],
    });
  });

  it("gives SciPy's chance for a hundred groups of ten thousand", () => {
    // These make F(99, 999900) = 1.2.
    const offset = Math.sqrt((1.2 * 99) / 1e6);
    const groups = Array.from({ length: 100 }, (_, i) => ({
      count: 1e4,
      mean: i % 2 ? offset : -offset,
      squares: 9999,
    }));
    expect(compareMeans(groups).p).toBeCloseTo(0.0854192, 5);
  });

  it.each([{ a }, { a: [1, 1], b: [2, 2] }, { a, b: [3] }])(
    "offers no test where none is defined",
    async (groups) => {
      expect((await chartOf(grouped(groups))).test).toBeUndefined();
    },
  );

  it("lists first the columns that tell the groups apart", async () => {
    const data = Table.from(
      {
        flat: [1, 1, 1, 1],
        noise: [1, 9, 2, 8.5],
        close: [1, 2, 8, 9],
        exact: [0, 0, 1, 1],
        group: [..."aabb"],
      },
      { group: { role: "target" } },
    );
    const { test } = await open(boxPlot, { byRelevance: true }, data);
    const view = await renderView(test, View);
    const options = [...view.getByLabelText("Column").options].map(({ value }) => value);
    expect(options).toEqual(["", "exact", "close", "noise", "flat", "group"]);
  });

  it("orders the groups by median", async () => {
    const { test } = await open(boxPlot, { order: "median" }, grouped({ a, b, c }));
    const view = await renderView(test, View);
    const labels = view.container.querySelectorAll("[data-axis=y] g text");
    expect([...labels].map((label) => label.textContent)).toEqual(["a", "c", "b"]);
  });

  it("stacks categories, and selects them from the legend", async () => {
    const { test, selected } = await open(boxPlot, { column: "ripe" });
    const view = await renderView(test, View);
    expect(view.getByText("yes: 66.7%")).toBeTruthy();
    await view.user.click(view.getByRole("button", { name: "Select Missing" }));
    expect(await selected()).toBe("f");
  });
});

describe("Orange's Box Plot", () => {
  const range = (...$args) => ({ $class: "Orange.widgets.visualize.owboxplot.DataRange", $args });

  it.each([
    ["weight", [range(2, 6, "fig"), range(2, 6, "pear")], "bcf"],
    ["ripe", [range("no", "lime"), range("", "pear")], "df"],
  ])("brings a selection in %s", async (attribute, selection, names) => {
    const { settings, warnings } = fromOrange(
      boxPlot,
      orangeSettings({ attribute, group_var: "kind", selection }),
    );
    expect(warnings).toEqual([]);
    expect(await (await open(boxPlot, settings)).selected()).toBe(names);
  });

  it("warns of a selection in the old form", () => {
    const { warnings } = fromOrange(
      boxPlot,
      orangeSettings({ attribute: "weight", conditions: [{}] }),
    );
    expect(warnings).toEqual([expect.stringMatching(/Select again/)]);
  });
});
