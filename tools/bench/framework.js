// The framework's own costs: chains of widgets, starting, stopping, memory, and dragging a node.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, serve, untilSettled } from "../canvas.js";
import { launchChromium } from "../chromium.js";
import {
  benchTable,
  median,
  medianOf,
  openFlow,
  report,
  scratch,
  timed,
  workflow,
} from "./support/index.js";

const LAB = join(ROOT, "tests/support/addon");
const lab = { addonDirs: [LAB] };
const range = (count) => Array.from({ length: count }, (_, index) => index);

function chain(length) {
  const place = (index) => ({
    position: { x: 130 * (index % 20), y: 130 * Math.floor(index / 20) },
  });
  const nodes = range(length).map((index) => [
    `n${index}`,
    [index ? "lab/add" : "lab/number", {}, place(index)],
  ]);
  return [Object.fromEntries(nodes), range(length - 1).map((i) => `n${i}.value > n${i + 1}.value`)];
}

async function memoryOfFilter() {
  const table = await benchTable(1_000_000);
  const conditions = (limit) => [{ column: "x0", operator: ">", value: limit }];
  const flow = await openFlow(
    {
      file: ["widgets-data/file", { path: table }],
      rows: ["widgets-data/select-rows"],
      // Rows are copied only for a widget that reads them.
      means: ["widgets-data/group-by", { by: ["city"] }],
    },
    ["file.data > rows.data", "rows.selected > means.data"],
  );
  const used = () => process.memoryUsage.rss() / 2 ** 20;
  await flow.change("rows", { conditions: conditions(0) });
  const baseline = used();
  let ours = 0;
  const watch = setInterval(() => (ours = Math.max(ours, used())), 5);
  for (const round of range(100))
    await flow.change("rows", { conditions: conditions((round - 50.5) / 50) });
  clearInterval(watch);
  await flow.close();
  const work = "Peak memory in 100 changes of a filter, 1,000,000 rows";
  const notes = "with a Group By below it, which reads every column but the id";
  report({ work, ours, baseline, against: "after the first", target: 3, unit: "MB", notes });
}

async function chains() {
  const times = [];
  for (const length of [100, 1000]) {
    const flow = await openFlow(...chain(length), lab);
    times.push(await medianOf(11, (round) => flow.change("n0", { value: round + 2 })));
    await flow.close();
  }
  const [short, long] = times;
  report({
    work: "A change through a chain of 100 widgets",
    ours: short,
    baseline: 9900,
    against: "Orange, stated",
    target: 0.01,
  });
  report({
    work: "The same through 1,000",
    ours: long,
    baseline: short,
    against: "100 widgets",
    target: 12,
  });
}

/** Until the process is idle again, which shows that the loop has really ended. */
async function stop() {
  const flow = await openFlow({ n: ["lab/number"], f: ["lab/fault"] }, ["n.value > f.value"], lab);
  async function busyFor(ms) {
    const before = process.cpuUsage();
    await new Promise((resolve) => setTimeout(resolve, ms));
    return process.cpuUsage(before).user / 1000 > ms / 4;
  }
  const ours = await medianOf(5, async () => {
    flow.scheme.setSettings("f", { kind: "spin" });
    if (!(await busyFor(1500))) throw new Error("The widget does not spin.");
    const ms = await timed(async () => {
      flow.engine.stop("f");
      while (await busyFor(20));
    });
    await flow.change("f", { kind: "none" });
    return ms;
  });
  await flow.close();
  report({
    work: "Stop on a widget that never yields, until the process is idle",
    ours,
    baseline: 500,
    against: "limit",
    target: 1,
  });
}

function manyWidgets(cwd) {
  for (const number of range(20)) {
    const folder = join(cwd, "node_modules", `kumquat-addon-${number}`);
    const widgets = range(10).map((index) => {
      const settings = "z.object({ count: z.int().default(1), name: z.string().default('') })";
      return `export const w${index} = defineWidget({ id: "w${index}", name: "W${index}", settings: ${settings}, run() {} });`;
    });
    const kumquat = {
      api: 1,
      widgets: [{ module: "./index.js", category: { name: `More ${number}` } }],
    };
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, "package.json"),
      JSON.stringify({ name: `kumquat-addon-${number}`, type: "module", kumquat }),
    );
    writeFileSync(
      join(folder, "index.js"),
      ['import { defineWidget, z } from "@kumquat/core";', ...widgets].join("\n"),
    );
  }
}

async function start() {
  async function startIn(cwd) {
    let server;
    const ms = await timed(async () => {
      server = await serve([], { cwd });
      await (await fetch(server.url)).text();
    });
    await server.stop();
    return ms;
  }
  const crowded = join(scratch, "crowded");
  manyWidgets(crowded);
  const rounds = [];
  for (let round = 0; round < 12; round++) {
    const node = await timed(() => execFileSync(process.execPath, ["-e", "0"]));
    rounds.push([node, await startIn(scratch), await startIn(crowded)]);
  }
  // The first round fills the cache.
  const [node, usual, more] = range(3).map((at) => median(rounds.slice(1).map((each) => each[at])));
  report({
    work: "Warm start to a served canvas",
    ours: usual,
    baseline: node,
    against: "`node -e 0`",
    target: 8,
  });
  report({
    work: "The same with 200 more widgets in 20 add-ons",
    ours: more,
    baseline: usual,
    against: "without",
    target: 1.1,
    notes: "unchanged, taken as within a tenth",
  });
}

async function drag() {
  const file = join(scratch, "many.kq.json");
  writeFileSync(file, JSON.stringify(workflow(...chain(200))));
  const [server, browser] = await Promise.all([serve([file, "--addon", LAB]), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.url);
    await untilSettled(page);
    const { x, y, width } = await page.locator('[data-id="n110"]').boundingBox();
    await page.mouse.move(x + width / 2, y + width / 2);
    await page.mouse.down();
    // The page makes a move for each frame, so that the time between frames is its own.
    const frames = await page.evaluate(
      async (start) => {
        const times = [];
        for (let step = 0; step < 120; step++) {
          const move = {
            clientX: start.x + step * 2,
            clientY: start.y + step,
            buttons: 1,
            view: window,
            bubbles: true,
          };
          document.body.dispatchEvent(new MouseEvent("mousemove", move));
          times.push(await new Promise(requestAnimationFrame));
        }
        return times.slice(1).map((time, index) => time - times[index]);
      },
      { x, y },
    );
    const moved = (await page.locator('[data-id="n110"]').boundingBox()).x - x;
    report({
      work: "A frame while a node is dragged among 200",
      ours: median(frames),
      baseline: 1000 / 30,
      against: "30 a second",
      target: 1,
      holds: moved > 100,
      notes: `slowest ${Math.round(Math.max(...frames))} ms`,
    });
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}

for (const measure of [memoryOfFilter, chains, stop, start, drag]) await measure();
