import { describe, expect, it } from "vitest";
import { fixed, show } from "./test-support/render.js";

const curve = { type: "curve", x: [0, 100], y: [-50, 50] } as const;
const ticksOf = async (x) => (await show({ x })).texts("[data-axis=x]");

describe("layout", () => {
  it("makes room for a title, a caption and a legend, unless the margins are fixed", async () => {
    const bare = (await show({ items: [curve] })).frame();
    const props = { items: [{ ...curve, name: "Growth" }], title: "Title", caption: "Note" };
    const full = await show(props);
    expect(full.texts("")).toEqual(expect.arrayContaining(["Title", "Note", "Growth"]));
    expect(full.frame().top).toBeGreaterThan(bare.top);
    expect(full.frame().right).toBeLessThan(bare.right);
    expect(full.frame().bottom).toBeLessThan(bare.bottom);
    expect((await show({ ...props, ...fixed })).frame()).toMatchObject({
      left: 100,
      right: 600,
      top: 40,
      bottom: 440,
    });
    expect((await show({ items: [curve], padding: 32 })).frame().top).toBe(bare.top + 20);
  });

  it("hides the legend on request, and counts the entries that do not fit", async () => {
    expect(
      (await show({ items: [{ ...curve, name: "Growth" }], legend: false })).queryByText("Growth"),
    ).toBeNull();
    const entries = Array.from({ length: 5000 }, (_, i) => ({ label: `c${i}` }));
    const texts = (await show({ legend: [{ entries }] })).texts("[aria-label=Legend]");
    expect(texts.at(-1)).toBe(`${(5001 - texts.length).toLocaleString("en-US")} more`);
  });

  it("makes a unit equally long on both axes", async () => {
    const { x, y } = (await show({ items: [curve], equalScales: true })).frame();
    expect(x(1) - x(0)).toBeCloseTo(y(0) - y(1), 9);
  });

  it("takes a theme of its own", async () => {
    const plot = await show({ theme: "dark" });
    expect(plot.svg.parentElement.dataset.plotTheme).toBe("dark");
    expect(plot.frame().viewport.dark).toBe(true);
  });
});

describe("axes", () => {
  it("name a run of equal labels once where they are crowded, and each one otherwise", async () => {
    const labels = ["fig", "lime", "fig"].flatMap((name) => Array(300).fill(name));
    expect(await ticksOf({ labels })).toEqual(["fig", "lime", "fig"]);
    expect(await ticksOf({ labels: ["fig", "fig", "lime"] })).toEqual(["fig", "fig", "lime"]);
  });

  it("follow the finite values of the items, at each end that is not fixed", async () => {
    const items = [curve, { type: "points", x: [NaN, Infinity], y: [0, 0] }];
    const { viewport } = (await show({ items, y: { max: 10 } })).frame();
    expect([...viewport.x, ...viewport.y]).toEqual(
      [-4, 104, -54, 10].map((end) => expect.closeTo(end, 9)),
    );
  });

  it("surround a constant", async () => {
    const { viewport } = (await show({ items: [{ type: "points", x: [0], y: [50] }] })).frame();
    expect([viewport.x, viewport.y]).toEqual([
      [-1, 1],
      [45, 55],
    ]);
  });

  it.each([
    [{ min: 0, max: 1, step: 0.25 }, ["0", "0.25", "0.5", "0.75", "1"]],
    [{ min: 0, max: 2, integer: true }, ["0", "1", "2"]],
    [{ labels: ["low", "high"], title: "Level" }, ["low", "high", "Level"]],
    [{ min: 1, max: 1e6, type: "log" }, ["1", "10", "100", "1,000", "10,000", "100,000", "1e+6"]],
    [
      { min: Date.UTC(2020, 0), max: Date.UTC(2023, 0), type: "time" },
      ["2020", "2021", "2022", "2023"],
    ],
    [
      { min: Date.UTC(2024, 1, 28), max: Date.UTC(2024, 2, 2), type: "time" },
      ["2024-02-28", "2024-02-29", "2024-03-01", "2024-03-02"],
    ],
    [
      {
        min: 0,
        max: 9,
        ticks: [
          { value: 5, label: "a" },
          { value: 5.01, label: "b" },
          { value: 99, label: "c" },
        ],
      },
      ["a"],
    ],
    [{ min: 0, max: 1, hidden: true }, []],
  ])("label %j", async (axis, labels) => {
    expect(await ticksOf(axis)).toEqual(labels);
  });

  it("skip the labels that have no room", async () => {
    const shown = await ticksOf({ labels: Array.from({ length: 5000 }, (_, i) => `c${i}`) });
    expect(shown.length).toBeGreaterThan(20);
    expect(shown.length).toBeLessThan(45);
  });

  it("can be added, with items of their own", async () => {
    const plot = await show({
      ...fixed,
      axes: { rate: { min: 0, max: 1, step: 0.5 } },
      items: [{ type: "curve", x: [0, 10], y: [0, 0.5], yAxis: "rate" }],
    });
    expect(plot.texts("[data-axis=rate]")).toEqual(["0", "0.5", "1"]);
    expect(plot.svg.querySelector("path[d='M100,440L600,240']")).not.toBeNull();
  });

  it("are named when they do not exist", async () => {
    await expect(show({ items: [{ ...curve, yAxis: "rate" }] })).rejects.toThrow(/no axis "rate"/);
  });
});

describe("coordinates", () => {
  it("map between data, plot and screen, of which only the screen follows a zoom", async () => {
    const plot = await show({ ...fixed, axes: { still: { min: 0, max: 10, zoomable: false } } });
    const data = { x: 6, y: 7 };
    expect(plot.frame().toScreen(data)).toEqual({ x: 400, y: 160 });
    await plot.press("Zoom in");
    const near = (x, y) => ({ x: expect.closeTo(x, 9), y: expect.closeTo(y, 9) });
    const frame = plot.frame();
    expect(frame.toScreen(data)).toEqual(near(425, 120));
    expect(frame.fromScreen({ x: 425, y: 120 })).toEqual(near(6, 7));
    expect(frame.toPlot(data)).toEqual(near(400, 160));
    expect(frame.fromPlot({ x: 400, y: 160 })).toEqual(near(6, 7));
    expect(frame.toScreen(data, { yAxis: "still" })).toEqual(near(425, 160));
  });
});
