import { describe, expect, it } from "vitest";
import { applyMode, pointsIn } from "../raster/hit.js";
import { fixed, show } from "./test-support/render.js";

const series = { x: [1, 2, 3, 4, 4], y: [1, 2, 3, 4, 1] };
const close = (values: number[]) => values.map((value) => expect.closeTo(value, 6));

async function picking(props = {}) {
  const picked = { selection: [], marks: [] };
  const into = (what) => (gesture) => {
    picked[what] = applyMode(picked[what], pointsIn(series, gesture), gesture.mode).sort();
  };
  const handlers = {
    onSelect: into("selection"),
    onMark: into("marks"),
    onClear: (what) => (picked[what] = []),
  };
  return { picked, plot: await show({ ...fixed, ...handlers, ...props }) };
}

describe.each(["selection", "marks"])("the %s", (what) => {
  const other = what === "marks" ? "selection" : "marks";
  // Each gesture picks point 1. The lasso's bounds also hold point 0, and its outline does not.
  const gestures = [
    ["click", "Select a rectangle", [[2.05, 2]]],
    [
      "rectangle",
      "Select a rectangle",
      [
        [1.5, 1.5],
        [2.5, 2.5],
      ],
    ],
    [
      "lasso",
      "Select with a lasso",
      [
        [0.5, 2.5],
        [2.5, 2.5],
        [2.5, 0.5],
      ],
    ],
  ];

  it.each(gestures)(
    "can be replaced, added to, removed from and toggled by %s",
    async (_, tool, path) => {
      const { plot, picked } = await picking();
      if (what === "marks") await plot.press("Mark instead of selecting");
      await plot.press(tool);
      for (const [keys, before, after] of [
        [[], [3], [1]],
        [["Shift"], [1, 3], [1, 3]],
        [["Shift"], [3], [1, 3]],
        [["Alt"], [1, 3], [3]],
        [["Control"], [3], [1, 3]],
        [["Meta"], [1, 3], [3]],
      ]) {
        picked[what] = before;
        const drag = () => plot.drag(...path);
        await (keys.length > 0 ? plot.modifiers(keys, drag) : drag());
        expect(picked).toEqual({ [what]: after, [other]: [] });
      }
      await plot.press(`Clear ${what}`);
      expect(picked[what]).toEqual([]);
    },
  );
});

describe("selecting", () => {
  it("takes its mode from the bar, for those who cannot hold a key", async () => {
    const { plot, picked } = await picking();
    await plot.user.selectOptions(plot.getByLabelText("Selection mode"), "Add");
    await plot.drag([1, 1]);
    await plot.drag([3, 3]);
    expect(picked.selection).toEqual([0, 2]);
  });

  it("spans the other direction with a brush", async () => {
    const { plot, picked } = await picking({ brush: "x" });
    await plot.drag([3.5, 8], [5, 9]);
    expect(picked.selection).toEqual([3, 4]);
  });

  it("takes what is in sight on Enter, and nothing beyond the edge on a drag", async () => {
    const { plot, picked } = await picking();
    await plot.press("Zoom in");
    plot.svg.focus();
    await plot.user.keyboard("{Enter}");
    expect(picked.selection).toEqual([1, 2, 3]);
    await plot.drag([2.5, 2.5], [0, 0]);
    expect(picked.selection).toEqual([1]);
  });
});

describe("zoom", () => {
  const ranges = (plot) => [...plot.frame().viewport.x, ...plot.frame().viewport.y];

  it("goes to a rectangle, pans, and resets", async () => {
    const plot = await show(fixed);
    await plot.press("Zoom to a rectangle");
    await plot.drag([2, 4], [6, 6]);
    expect(ranges(plot)).toEqual(close([2, 6, 4, 6]));
    await plot.press("Pan");
    await plot.drag([3, 5], [4, 5.5]);
    expect(ranges(plot)).toEqual(close([1, 5, 3.5, 5.5]));
    await plot.press("Reset zoom");
    expect(ranges(plot)).toEqual([0, 10, 0, 10]);
  });

  it("works by keyboard, in one direction if so asked, and then stays within the data", async () => {
    const plot = await show({ ...fixed, zoom: "x" });
    plot.svg.focus();
    await plot.user.keyboard("+{ArrowRight>20/}");
    expect(ranges(plot)).toEqual(close([10 / 3, 10, 0, 10]));
  });
});
