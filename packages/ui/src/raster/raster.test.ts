import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { continuousColors, paletteColors } from "./colors.js";
import { nearestPoint, pointAt, pointsIn, rectsIn, segmentTest } from "./hit.js";
import { rasterizePoints } from "./points.js";
import { extentOf } from "./viewport.js";

const viewport = { x: [0, 100], y: [0, 100], width: 100, height: 100 } as const;
const pixelAt = ({ pixels, width }, x, y) => [
  ...pixels.subarray((y * width + x) * 4, (y * width + x + 1) * 4),
];
const gesture = (kind, path) => ({
  kind,
  mode: "replace",
  path,
  viewport,
  x: extentOf(path.map(([x]) => x)),
  y: extentOf(path.map(([, y]) => y)),
});

describe("finding points", () => {
  const series = { x: [NaN, 10, 14, 14], y: [10, 10, 10, 10] };

  it("gives the nearest one on the screen, or none if it is far", () => {
    expect(nearestPoint(series, { x: 11, y: 12 }, viewport)).toBe(1);
    expect(nearestPoint(series, { x: 11, y: 12 }, { ...viewport, y: [9, 13] })).toBe(-1);
  });

  it("gives the one at exact coordinates", () => {
    expect([pointAt(series, 14, 10), pointAt(series, 14.001, 10)]).toEqual([2, -1]);
  });

  it("gives all that lie under a click", () => {
    expect([...pointsIn(series, gesture("click", [[15, 11]]))]).toEqual([2, 3]);
  });

  it("judges by values, however close they are in pixels", () => {
    const close = { x: [50, 50 + 1e-12], y: [1, 1] };
    expect([
      ...pointsIn(
        close,
        gesture("rectangle", [
          [0, 0],
          [50, 2],
        ]),
      ),
    ]).toEqual([0]);
  });

  it("converts a gesture for points on another axis", () => {
    const own = { x: [5, 5], y: [0.2, 0.8] };
    expect([
      ...pointsIn(
        own,
        gesture("rectangle", [
          [0, 50],
          [9, 99],
        ]),
        { ...viewport, y: [0, 1] },
      ),
    ]).toEqual([1]);
  });

  it("agrees with the winding angle for any lasso", () => {
    const corner = fc.tuple(fc.integer({ min: 0, max: 100 }), fc.integer({ min: 0, max: 100 }));
    // Irrational offsets keep the points off every edge.
    const x = Array.from({ length: 400 }, (_, i) => (i % 20) * 5 + Math.SQRT2);
    const y = x.map((_, i) => Math.floor(i / 20) * 5 + Math.PI);
    const property = fc.property(fc.array(corner, { minLength: 3, maxLength: 12 }), (path) => {
      const turns = (i) =>
        path.reduce((sum, from, index) => {
          const [[a, b], [c, d]] = [from, path[(index + 1) % path.length]].map(([u, v]) => [
            u - x[i],
            v - y[i],
          ]);
          return sum + Math.atan2(a * d - b * c, a * c + b * d) / (2 * Math.PI);
        }, 0);
      const inside = [...x.keys()].filter((i) => Math.round(turns(i)) % 2 !== 0);
      expect([...pointsIn({ x, y }, gesture("lasso", path))]).toEqual(inside);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe("a lasso", () => {
  const triangle = gesture("lasso", [
    [0, 0],
    [60, 0],
    [0, 60],
  ]);

  it("touches the boxes that it holds or cuts", () => {
    const rects = [
      [5, 10],
      [25, 50],
      [40, 50],
    ].map((range) => ({ x: range, y: range }));
    expect(rectsIn(rects, triangle)).toEqual([0, 1]);
  });

  it("touches the lines that it holds or cuts", () => {
    const touches = segmentTest(triangle);
    expect([
      touches([5, 5], [9, 9]),
      touches([-9, 9], [90, 9]),
      touches([40, 40], [50, 35]),
    ]).toEqual([true, true, false]);
  });
});

describe("rasterizing", () => {
  it("puts a point at its position, in its colour, and leaves out the missing ones", () => {
    const image = rasterizePoints(
      { x: [NaN, 20], y: [5, 90], color: ["#00ff00", "#ff0000"], opacity: 1 },
      viewport,
    );
    expect(pixelAt(image, 20, 10)).toEqual([255, 0, 0, 255]);
    expect(image.pixels.some((value, at) => at % 4 === 1 && value > 0)).toBe(false);
  });

  it("mixes the colours of a crowd whatever their order, and still shows a lone point", () => {
    const length = 400_001;
    const x = new Float64Array(length).fill(50).fill(10, 0, 1);
    const codes = new Int32Array(length).fill(1, 200_001);
    const image = rasterizePoints(
      { x, y: x, color: { palette: ["#c80000", "#0000c8"], codes } },
      viewport,
    );
    expect(pixelAt(image, 50, 50).slice(0, 3)).toEqual(
      [100, 0, 100].map((value) => expect.closeTo(value, -0.5)),
    );
    expect(pixelAt(image, 10, 90)[3]).toBeGreaterThan(80);
    expect(pixelAt(image, 30, 30)[3]).toBe(0);
  });

  it.each([200, 400_000])("fades a pile of %i points beside a selection", (length) => {
    const x = new Float64Array(length).fill(50).fill(10, 0, 1).fill(80, 1, 2);
    const selected = new Uint8Array(length).fill(1, 0, 1);
    const image = rasterizePoints({ x, y: x, color: "#c80000", selected }, viewport);
    expect(pixelAt(image, 10, 90)[3]).toBeGreaterThan(200);
    expect(pixelAt(image, 50, 50)[0]).toBeCloseTo(200, -1);
    expect(pixelAt(image, 50, 50)[3]).toBeLessThanOrEqual(0.4 * 255);
    expect(pixelAt(image, 80, 20)[3]).toBeGreaterThan(30);
  });

  it("refuses a viewport without area", () => {
    expect(() => rasterizePoints({ x: [], y: [] }, { ...viewport, width: 0 })).toThrow(
      /above zero/,
    );
  });
});

describe("palettes", () => {
  it("have Matplotlib's ends", () => {
    expect(paletteColors("viridis", 2)).toEqual(["#440154", "#fde725"]);
  });

  it("clamp what is beyond the range, and know what is missing", () => {
    const { codes } = continuousColors([-9, 5, Infinity, NaN], [0, 10], ["#000", "#888", "#fff"]);
    expect([...codes]).toEqual([0, 1, 2, -1]);
  });
});
