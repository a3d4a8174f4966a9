// A million points in Scatter Plot, in the browser, until the frame that shows them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "../canvas.js";
import { openBarePage } from "./support/bare-page.js";
import { benchTable, kumquat, median, report, scratch, workflow } from "./support/index.js";

const ROWS = 1_000_000;
const ORANGE = { firstDraw: 14_600, zoomStep: 2_600 };
const [ROUNDS, ZOOM_STEPS] = [3, 12];

const path = await benchTable(ROWS);
const flow = join(scratch, "plot.kq.json");
const nodes = {
  file: ["widgets-data/file", { path }, { position: { x: 100, y: 200 } }],
  plot: [
    "widgets-visualize/scatter-plot",
    { x: "x0", y: "x1", color: "y" },
    { position: { x: 400, y: 200 } },
  ],
};

/** The milliseconds from the page's next event of a type to the frame with a new raster in it. */
async function untilDrawn(page, type, act) {
  await page.evaluate((type) => {
    globalThis.drawn = new Promise((resolve) => {
      const watch = ({ timeStamp }) => {
        const observer = new MutationObserver(() => {
          if (!document.querySelector('[data-raster="ready"] canvas')) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
        });
        observer.observe(document.body, { subtree: true, attributeFilter: ["data-raster"] });
      };
      addEventListener(type, watch, { once: true, capture: true });
    });
  }, type);
  await act();
  return page.evaluate(() => globalThis.drawn);
}

/** Links the file to the plot, which has neither run nor been opened yet, and opens it. */
async function firstDraw(page) {
  const node = '.react-flow__node[data-id="plot"]';
  const to = await page.find(node);
  await page.drag(await page.find('[data-id="file"] .source'), to);
  return untilDrawn(page, "pointerup", async () => {
    await page.release(to);
    await page.evaluate((node) => document.querySelector(node).focus(), node);
    await page.press("Enter");
  });
}

/** Zooms in and out again with the wheel, so that most of the points stay in sight. */
async function zoomSteps(page) {
  const centre = await page.find("[data-plot-area]");
  const times = [];
  for (let step = 0; step < ZOOM_STEPS; step++) {
    const delta = step < ZOOM_STEPS / 2 ? -100 : 100;
    times.push(await untilDrawn(page, "wheel", () => page.wheel(centre, delta)));
  }
  return times;
}

/** The values at two pixels, as a reader of the axis would find them from its ticks. */
async function valuesAt(page, axis, pixels) {
  const { left, top } = await page.find("svg[role=figure]");
  const [a, b] = await page.evaluate((axis) => {
    const ticks = [...document.querySelectorAll(`[data-axis="${axis}"] > g > text`)];
    return ticks.map((tick) => [+tick.getAttribute(axis), +tick.textContent.replace("−", "-")]);
  }, axis);
  const unit = (b[1] - a[1]) / (b[0] - a[0]);
  const [low, high] = pixels.map((at) => a[1] + (at - (axis === "x" ? left : top) - a[0]) * unit);
  return { low, high, pixel: Math.abs(unit) };
}

/** Drags a rectangle, and saves the workflow. */
async function select(page) {
  const { x, y } = await page.find("[data-plot-area]");
  const [from, to] = [
    { x: x - 40, y: y - 30 },
    { x: x + 30, y: y + 20 },
  ];
  await page.drag(from, to);
  const ms = await untilDrawn(page, "pointerup", () => page.release(to));
  const sides = [
    await valuesAt(page, "x", [from.x, to.x]),
    await valuesAt(page, "y", [to.y, from.y]),
  ];
  await page.press("s", { ctrl: true });
  for (let tries = 0; tries < 200 && !readFileSync(flow, "utf8").includes("selection"); tries++) {
    await sleep(100);
  }
  return { ms, sides };
}

function pointsOf(file) {
  const lines = readFileSync(file, "utf8").trim().split("\n");
  return lines.slice(1).map((line) => line.split(",", 2).map(Number));
}

/** The saved selection must reach the dragged sides, and leave out no row between them. */
function checkSelection(sides) {
  const out = join(scratch, "selected.csv");
  kumquat("run", flow, "--out", `plot.selected=${out}`);
  const selected = pointsOf(out);
  const bounds = sides.map((_, axis) => {
    const values = Float64Array.from(selected, (point) => point[axis]).sort();
    return [values[0], values.at(-1)];
  });
  const inside = (point) => bounds.every(([low, high], i) => point[i] >= low && point[i] <= high);
  const reaches = sides.every(
    ({ low, high, pixel }, i) =>
      Math.abs(low - bounds[i][0]) <= pixel && Math.abs(high - bounds[i][1]) <= pixel,
  );
  const expected = pointsOf(path).filter(inside).length;
  return { exact: reaches && expected === selected.length, count: selected.length };
}

const [draws, zooms] = [[], []];
let selection;
for (let round = 0; round < ROUNDS; round++) {
  writeFileSync(flow, JSON.stringify(workflow(nodes)));
  const server = await serve([flow]);
  let page;
  try {
    page = await openBarePage(server.url);
    await page.find('[data-id="file"] [data-state="done"]');
    // A user takes at least this long to reach for the link.
    await sleep(1000);
    draws.push(await firstDraw(page));
    zooms.push(...(await zoomSteps(page)));
    selection = await select(page);
  } finally {
    await page?.close();
    await server.stop();
  }
}

const { exact, count } = checkSelection(selection.sides);
report({
  work: "Scatter Plot, first draw of a million points",
  ours: median(draws),
  against: "Orange, recorded",
  baseline: ORANGE.firstDraw,
  target: 1 / 10,
  notes: "from linking the data, with the widget's run and the opening of its window",
});
report({
  work: "Scatter Plot, zoom step with a million points",
  ours: median(zooms),
  against: "Orange, recorded",
  baseline: ORANGE.zoomStep,
  target: 1 / 25,
  holds: exact,
  notes:
    `slowest ${Math.round(Math.max(...zooms))} ms; selecting ${count.toLocaleString("en-US")} ` +
    `points takes ${Math.round(selection.ms)} ms, and is ${exact ? "exact" : "NOT exact"}`,
});
