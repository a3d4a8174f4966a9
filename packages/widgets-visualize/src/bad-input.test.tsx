import { Table, TableSignal } from "@kumquat/table";
import { checkContract } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import BarPlot from "./bar-plot/view.js";
import BoxPlot from "./box-plot/view.js";
import Distributions from "./distributions/view.js";
import HeatMap from "./heat-map/view.js";
import * as widgets from "./index.js";
import LinePlot from "./line-plot/view.js";
import ScatterPlot from "./scatter-plot/view.js";
import { drawEach, open } from "./test-support/drive.js";
import { crowded, fruit, rectangle, viewport } from "./test-support/tables.js";

const before = { selection: {}, importedSelection: null };
const pick = { before, mode: "add", target: rectangle([0, 50], [0, 5]) };
const tip = { viewport, x: 1, y: 2 };
const ramp = { palette: ["#000000", "#ffffff"], range: [0, 1] };

/** Each widget with settings that use most of it, and the queries to try. */
const cases = [
  ["scatterPlot", ScatterPlot, { regression: true, jitter: 2 }, {}],
  ["distributions", Distributions, { curve: "density", layout: "shares" }, {}],
  ["boxPlot", BoxPlot, { byRelevance: true }, { relevant: { group: "kind" } }],
  ["barPlot", BarPlot, { group: "kind", sort: "descending" }, { raster: { viewport }, tip, pick }],
  [
    "linePlot",
    LinePlot,
    { scaling: "range", deviation: true },
    { raster: { viewport }, tip, pick },
  ],
  [
    "heatMap",
    HeatMap,
    { clusterRows: true, clusterColumns: true, merge: 5, split: "kind", scaling: "standard" },
    { raster: { viewport, ramp }, runs: { viewport }, tip, pick },
  ],
] as const;

const extremes = [
  Table.from({ a: [-1.7e308, 0, 1.7e308], b: [5e-324, 1e-323, 0] }),
  Table.from({ a: [1e15 + 0.125, 1e15 + 0.25, 1e15], b: [1e-300, 2e-300, 3e-300] }),
];

describe.each(cases)("%s", (name, View, settings, queries) => {
  const widget = widgets[name];

  it("keeps the contract", async () => {
    await checkContract(widget, { queries });
    await checkContract(widget, { settings, queries });
  });

  it("gives a picture or a message for any table, and keeps its text as text", async () => {
    const tables = [...Object.values(TableSignal.samples()), crowded, ...extremes];
    for (const drawing of await drawEach(widget, View, settings, tables)) {
      expect(drawing).toMatch(/role="figure"|class="kq-empty">[^<]{20}/);
      const markup = drawing.replace(/aria-label="[^"]*"/g, "");
      expect(markup.match(/.{0,80}(NaN|Infinity|undefined|<img).{0,80}/)?.[0]).toBeUndefined();
      expect(drawing.split("<").length).toBeLessThan(3000);
    }
  });

  it("gives a category its own colour after the others are filtered out", async () => {
    const [drawing] = await drawEach(widget, View, {}, [fruit.slice(5)]);
    const [fig, , pear] = fruit.domain.get("kind").colors;
    expect(drawing).toContain(pear);
    expect(drawing).not.toContain(fig);
  });

  it("outputs every row as not selected at first", async () => {
    const { test } = await open(widget);
    expect(await test.getOutput("selected")).toBeUndefined();
    expect((await test.getOutput("annotated")).cells("Selected")).toEqual(Array(8).fill("No"));
  });
});
