import { describe, expect, it } from "vitest";
import { usePlotFrame } from "../plot.js";
import { fixed, show } from "../test-support/render.js";
import { stretchesOf } from "./curves.js";

const draw = (...items) => show({ ...fixed, items });
const attributes = (plot, selector: string, name: string) =>
  [...plot.svg.querySelectorAll(selector)].map((element) => element.getAttribute(name));

describe("points", () => {
  const points = {
    type: "points",
    x: [1, NaN, 3, 5],
    y: [1, 2, Infinity, 5],
    color: ["#110000", "#220000", "#330000", "#440000"],
    labels: [..."abcd"],
    tooltip: (index: number) => `<b>${"abcd"[index]}</b>`,
  };

  it("keep their own colour, label and tooltip when others are left out", async () => {
    const plot = await draw(points);
    expect(attributes(plot, "[data-points] path", "fill")).toEqual(["#110000", "#440000"]);
    expect(plot.texts("[data-labels]")).toEqual(["a", "d"]);
    await plot.hover(5.05, 5);
    expect(plot.getByRole("tooltip").textContent).toBe("<b>d</b>");
    await plot.hover(8, 8);
    expect(plot.queryByRole("tooltip")).toBeNull();
  });

  it("have a size and a shape each", async () => {
    const plot = await draw({
      type: "points",
      x: [1, 2],
      y: [1, 2],
      size: [10, 16],
      shape: [0, 2],
    });
    const [circle, square] = attributes(plot, "[data-points] path", "d");
    expect(circle).toMatch(/^M145,400a5,5/);
    expect(square).toBe("M207.07,352.93L207.07,367.07L192.93,367.07L192.93,352.93Z");
  });

  it("end with the shorter coordinate, and share a style that has one element", async () => {
    const plot = await draw({
      type: "points",
      x: [1, 2, 3],
      y: [1, 2],
      color: ["#123456"],
      size: [],
      labels: ["p"],
    });
    expect(attributes(plot, "[data-points] path", "fill")).toEqual(["#123456", "#123456"]);
    expect(plot.texts("[data-labels]")).toEqual(["p", "p"]);
  });

  it("are selected and marked separately", async () => {
    const plot = await draw({
      type: "points",
      x: [1, 2, 3, 4],
      y: [1, 2, 3, 4],
      selected: [1, 1, 0, 0],
      marked: [1, 0, 1, 0],
    });
    expect(attributes(plot, "[data-points]", "data-points")).toEqual([
      "plain",
      "marked",
      "selected",
      "selected marked",
    ]);
  });

  it("become one image when they are many", async () => {
    const x = Float64Array.from({ length: 100_000 }, (_, i) => i / 10_000);
    const plot = await draw({ type: "points", x, y: x });
    expect(plot.svg.querySelectorAll("canvas")).toHaveLength(1);
    expect(plot.svg.querySelectorAll("*").length).toBeLessThan(60);
  });
});

describe("other items", () => {
  it("break a curve at a gap, and show a point between two gaps", async () => {
    const plot = await draw({
      type: "curve",
      x: [0, 1, 2, 3, 4],
      y: [0, 1, NaN, 3, NaN],
      color: "#123456",
    });
    expect(attributes(plot, "[stroke='#123456']", "d")).toEqual(["M100,440L150,400M250,320"]);
    expect(attributes(plot, "[fill='#123456']", "d")[0]).toMatch(/^M248.5,320/);
  });

  it("thin a long curve without losing a spike", () => {
    const [kept] = stretchesOf(
      100_000,
      (i) => i / 1000,
      (i) => ({ 777: 90, 888: -90 })[i] ?? 0,
    );
    expect(kept.length).toBeLessThan(500);
    expect(kept.map(([, y]) => y).filter(Boolean)).toEqual([90, -90]);
  });

  it("place bands, boxes, rules, arrows and markers", async () => {
    const plot = await draw(
      { type: "band", x: [0, 2], low: [0, 0], high: [1, 2] },
      { type: "rects", rects: [{ x: [4, 5], y: [0, 5] }] },
      { type: "rule", y: 9 },
      { type: "arrow", from: { x: 5, y: 5 }, to: { x: 7, y: 5 }, title: "East" },
      { type: "marker", x: 1, y: 8, text: "<i>Peak</i>", place: "above", bold: true },
    );
    expect(attributes(plot, "[data-tool] path", "d")).toEqual([
      "M100,440L200,440L200,360L100,400Z",
      "M300,240H350V440H300Z",
      "M100,80H600",
      expect.stringMatching(/^M350,240L450,240/),
    ]);
    const marker = plot.getByText("<i>Peak</i>");
    expect(["x", "y", "font-weight"].map((name) => marker.getAttribute(name))).toEqual([
      "150",
      "120",
      "600",
    ]);
  });

  it("put a marker's background around its text", async () => {
    const plot = await draw({ type: "marker", x: 1, y: 8, text: "Peak", background: "gold" });
    const [x, width] = ["x", "width"].map((name) => +attributes(plot, "rect[fill=gold]", name)[0]);
    expect(x + width / 2).toBeCloseTo(150, 0);
  });

  it("can be components of your own", async () => {
    const Dot = () => <circle cx={usePlotFrame().x(2)} />;
    expect(attributes(await show({ ...fixed, children: <Dot /> }), "circle", "cx")).toEqual([
      "200",
    ]);
  });

  it("show why a raster could not be drawn", async () => {
    const plot = await draw({
      type: "raster",
      draw: () => Promise.reject(new Error("No memory.")),
    });
    expect(plot.getByRole("alert").textContent).toBe("No memory.");
  });
});
