import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { centreOf, ROOT, startApp, workflow } from "../support/app.js";
import { openPlot } from "../support/plot.js";

const MARKUP = "<img onerror=f()>";

/** Three groups on a line: of 2, 3 and 1. */
const POINTS = `C#x,cD#kind,mS#name
0,left,a
1,left,b
10,middle,c
11,middle,d
13,middle,${MARKUP}
40,right,f
`;

test("the clustering example finds the species, and its plots can be worked", async () => {
  const example = readFileSync(join(ROOT, "examples/clustering.kq.json"), "utf8");
  const app = await startApp({ "flow.kq.json": example });

  // scikit-learn's PCA of the standardized flowers explains 72.96%, 22.85% and 3.67%.
  const pca = await openPlot(app, "PCA");
  const line = pca.window.getByRole("slider");
  expect(await line.getAttribute("aria-valuetext")).toBe("2 components: 95.8%");
  const from = await centreOf(line.locator("circle"));
  await app.drag(from, { x: await pca.pixel("x", 3), y: from.y });
  await expect
    .poll(() => pca.window.getByLabel("Components", { exact: true }).first().inputValue())
    .toBe("3");
  await line.press("ArrowLeft");
  await pca.svg.getByText("2 components: 95.8%").waitFor();
  await app.checkAccessibility();
  await pca.close();

  // Its k-means gives clusters of 50 and 100 flowers, and then of 47, 50 and 53.
  const kMeans = await openPlot(app, "k-Means");
  const sizes = async () =>
    (await kMeans.window.locator("tbody td:first-of-type").allTextContents())
      .map(Number)
      .sort((a, b) => a - b);
  await expect.poll(sizes).toEqual([47, 50, 53]);
  await kMeans.gesture([["2", 0.2]]);
  await expect.poll(sizes).toEqual([50, 100]);
  await app.checkAccessibility();
});

test("rows are selected in the dendrogram, the distance map and MDS, and stay selected", async () => {
  const nodes = {
    file: ["widgets-data/file", { path: "points.csv" }],
    distances: ["widgets-model/distances", { normalize: false }],
    tree: ["widgets-model/hierarchical-clustering", { linkage: "single", label: "name" }],
    map: ["widgets-model/distance-map", { order: "given", label: "name" }],
    mds: ["widgets-model/mds", { label: "name" }],
  };
  const links = ["tree", "map", "mds"].map((id) => `distances.distances > ${id}.distances`);
  const app = await startApp({
    "points.csv": POINTS,
    "flow.kq.json": workflow(nodes, ["file.data > distances.data", ...links]),
  });
  await app.open("Distances");
  await app.checkAccessibility();
  await app.close("Distances");

  // Single linkage merges at the gaps: 1, 1, 2, 9 and 27.
  const tree = await openPlot(app, "Hierarchical Clustering");
  const knob = await centreOf(
    tree.window.getByRole("slider", { name: "Cut height" }).locator("circle"),
  );
  await app.drag(knob, { x: await tree.pixel("x", 5), y: knob.y });
  await tree.svg.getByText("3 clusters").waitFor();
  await tree.outputs("6 | 6");
  await tree.gesture([[3, "d"]]);
  await tree.outputs("3 | 6");
  await tree.gesture([[1.5, "a"]], "Shift");
  await tree.outputs("5 | 6");
  const middle = await tree.colorOf("middle");
  expect((await tree.savedSvg()).texts).toContain(MARKUP);
  await app.checkAccessibility();
  await tree.close();

  const map = await openPlot(app, "Distance Map");
  await map.hover(["f", "c"]);
  await expect.poll(() => map.tooltip().innerText()).toMatch(/^Distance 30\s+From\s+c\s+To\s+f$/);
  await map.gesture([["f", "c"]]);
  await map.outputs("2 | 6");
  expect((await map.savedSvg()).texts).toContain(MARKUP);
  await app.checkAccessibility();
  await map.close();

  const mds = await openPlot(app, "MDS");
  expect(await mds.colorOf("middle")).toBe(middle);
  const point = await centreOf(mds.svg.locator("[data-points] > path").nth(5));
  await app.drag(point);
  await mds.outputs("1 | 6");
  await mds.window.getByRole("button", { name: "Select left" }).click({ modifiers: ["Shift"] });
  await mds.outputs("3 | 6");
  await app.checkAccessibility();

  await app.save();
  const outs = ["tree", "map", "mds"].flatMap((id) => ["--out", `${id}.selected=${id}.csv`]);
  expect((await app.project.kumquat("run", "flow.kq.json", ...outs)).code).toBe(0);
  const xsIn = (id: string) => app.project.read(`${id}.csv`).match(/^\d+/gm).map(Number);
  expect(["tree", "map", "mds"].map(xsIn)).toEqual([
    [0, 1, 10, 11, 13],
    [10, 40],
    [0, 1, 40],
  ]);
});
