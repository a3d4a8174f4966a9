import { expect, test } from "vitest";
import { startApp, visit, workflow } from "../support/app.js";
import { openPlot } from "../support/plot.js";

const PLOTS = {
  "Scatter Plot": "scatter-plot",
  Distributions: "distributions",
  "Box Plot": "box-plot",
  "Bar Plot": "bar-plot",
  "Line Plot": "line-plot",
  "Heat Map": "heat-map",
};

const FRUIT = `C#weight,C#sugar,cD#kind,mS#name
1,2,apple,a
2,4,apple,b
3,3,apple,c
4,7,pear,d
5,5,pear,e
6,8,pear,f
7,1,plum,g
8,9,plum,h
9,6,plum,i
`;

/** A file, and some widgets that it feeds. */
function start(data: string, nodes: Record<string, unknown[]>, links?: string[]) {
  const all = { file: ["widgets-data/file", { path: "data.csv" }], ...nodes };
  const wires = links ?? Object.keys(nodes).map((id) => `file.data > ${id}.data`);
  return startApp({ "data.csv": data, "flow.kq.json": workflow(all, wires) });
}

const scatter = (settings = {}) => ["widgets-visualize/scatter-plot", settings];

/** All six plots, each with the settings under its id. */
const sixPlots = (settings = {}, shared = {}) =>
  Object.fromEntries(
    Object.values(PLOTS).map((id) => [
      id,
      [`widgets-visualize/${id}`, { ...shared, ...settings[id] }],
    ]),
  );

/** The names in an output of the saved workflow, as the command line finds them. */
async function savedNames(app, output: string): Promise<string> {
  const { code, stderr } = await app.project.kumquat(
    "run",
    "flow.kq.json",
    "--out",
    `${output}=out.csv`,
  );
  expect(code, stderr).toBe(0);
  return app.project
    .read("out.csv")
    .match(/\b[a-i]\b(?!#)/g)
    .join("");
}

test("points are selected by click, rectangle and lasso, in each mode, and marked apart", async () => {
  const app = await start(FRUIT, { plot: scatter() });
  const plot = await openPlot(app, "Scatter Plot");
  const marked = () => plot.svg.locator("[data-points~=marked] > path").count();

  await plot.gesture([
    [1.5, 2.5],
    [5.5, 5.5],
  ]);
  await plot.outputs("3 | 9");
  await plot.gesture([[8, 9]], "Shift");
  await plot.outputs("4 | 9");
  await plot.gesture(
    [
      [1.5, 2.5],
      [3.5, 4.5],
    ],
    "Alt",
  );
  await plot.outputs("2 | 9");
  await plot.gesture(
    [
      [3.5, 4.5],
      [6.5, 8.5],
    ],
    "Control",
  );
  await plot.outputs("3 | 9");
  await app.page.keyboard.press("Control+z");
  await plot.outputs("2 | 9");

  // The triangle holds b and d. The box around it holds c and e too.
  await plot.press("Select with a lasso");
  await plot.gesture([
    [1.2, 2.6],
    [5.5, 7.6],
    [1.2, 7.6],
  ]);
  await plot.window.getByLabel("Selection mode").selectOption("Add");
  await plot.press("Select plum");
  await plot.outputs("5 | 9");

  await plot.press("Mark instead of selecting");
  await plot.gesture([[1, 2]]);
  await plot.gesture([[3, 3]]);
  await expect.poll(marked).toBe(2);
  await app.checkAccessibility();
  await plot.press("Clear marks");
  await expect.poll(marked).toBe(0);

  await app.save();
  expect(await savedNames(app, "plot.selected")).toBe("bdghi");
});

test("zooming and panning move the axes, and what is under the pointer stays right", async () => {
  const app = await start(FRUIT, { plot: scatter({ label: "name", regression: true }) });
  const plot = await openPlot(app, "Scatter Plot");
  const unit = async () => (await plot.pixel("x", 5)) - (await plot.pixel("x", 4));
  const [whole, anchor] = [await unit(), await plot.pixel("x", 4)];
  // numpy.corrcoef of the two columns is 0.4667.
  await plot.legend().getByText("r = 0.47 (all)").waitFor();

  await plot.hover([4, 7]);
  await app.page.mouse.wheel(0, -150);
  await expect.poll(unit).toBeGreaterThan(1.3 * whole);
  expect(Math.abs((await plot.pixel("x", 4)) - anchor)).toBeLessThan(10);
  await plot.hover([5, 5]);
  await expect.poll(() => plot.tooltip().innerText()).toMatch(/^Row 5\s+name\s+e\s/);

  await plot.press("Pan");
  const target = await plot.pixel("x", 5);
  await plot.gesture([
    [4, 6],
    [5, 6],
  ]);
  await expect.poll(() => plot.pixel("x", 4)).toBeCloseTo(target, -0.5);

  await plot.press("Reset zoom");
  await expect.poll(unit).toBeCloseTo(whole);
  await plot.press("Zoom to a rectangle");
  await plot.gesture([
    [3.5, 4.5],
    [6.5, 8.5],
  ]);
  const labels = () => plot.svg.locator("[data-labels] text").allTextContents();
  await expect.poll(labels).toEqual(["d", "e", "f"]);
  await plot.svg.press("Enter");
  await plot.outputs("3 | 9");
});

test("each of the other plots selects, and the selection is saved with the workflow", async () => {
  const app = await start(
    FRUIT,
    sixPlots({
      distributions: { column: "kind" },
      "bar-plot": { label: "name" },
      "heat-map": { label: "name" },
    }),
  );
  const gestures = {
    Distributions: [[["pear", 1]], "3 | 9 | 9"],
    "Box Plot": [
      [
        [1.5, "apple"],
        [4.5, "pear"],
      ],
      "3 | 9",
    ],
    "Bar Plot": [
      [
        ["f", 7.5],
        ["i", 8.5],
      ],
      "2 | 9",
    ],
    "Line Plot": [[["sugar", 1]], "1 | 9"],
    "Heat Map": [
      [
        ["weight", "b"],
        ["sugar", "e"],
      ],
      "4 | 9",
    ],
  };
  for (const [title, [places, summary]] of Object.entries(gestures)) {
    const plot = await openPlot(app, title);
    await plot.gesture(places);
    await plot.outputs(summary);
    await plot.hover(places.at(-1));
    await plot.tooltip().waitFor();
    await app.checkAccessibility();
    await plot.close();
  }
  await app.save();

  const expected = {
    distributions: "def",
    "box-plot": "bcd",
    "bar-plot": "hi",
    "line-plot": "g",
    "heat-map": "bcde",
  };
  const outs = Object.keys(expected).flatMap((id) => ["--out", `${id}.annotated=${id}.csv`]);
  expect((await app.project.kumquat("run", "flow.kq.json", ...outs)).code).toBe(0);
  for (const [id, names] of Object.entries(expected)) {
    expect(
      app.project
        .read(`${id}.csv`)
        .match(/[a-i](?="?,Yes)/g)
        .join(""),
      id,
    ).toBe(names);
  }
});

test("a category keeps its colour in every view after a filter", async () => {
  const plots = sixPlots();
  const nodes = {
    whole: [...scatter(), { title: "Whole" }],
    table: ["widgets-data/data-table"],
    ...plots,
  };
  const app = await start(FRUIT, nodes, [
    "file.data > whole.data",
    ...["table", ...Object.keys(plots)].map((id) => `whole.selected > ${id}.data`),
  ]);
  const whole = await openPlot(app, "Whole");
  const [apple, plum] = [await whole.colorOf("apple"), await whole.colorOf("plum")];
  expect(plum).not.toBe(apple);
  await whole.press("Select plum");
  await whole.outputs("3 | 9");
  await whole.close();

  for (const title of Object.keys(PLOTS)) {
    const plot = await openPlot(app, title);
    expect(await plot.colorOf("plum"), title).toBe(plum);
    expect(await plot.legend().textContent()).not.toContain("apple");
    await plot.close();
  }
  const dot = (await app.open("Data Table")).locator(".kq-grid-swatch").first();
  expect(await dot.evaluate((element) => getComputedStyle(element).backgroundColor)).toBe(plum);
});

test("a subset is marked, and a saved selection is not applied to another file", async () => {
  const nodes = {
    first: [...scatter(), { title: "First" }],
    second: [...scatter(), { title: "Second" }],
  };
  const links = [
    "file.data > first.data",
    "file.data > second.data",
    "first.selected > second.subset",
  ];
  const app = await start(FRUIT, nodes, links);
  const first = await openPlot(app, "First");
  await first.press("Select pear");
  await first.outputs("3 | 9");
  await first.close();
  const second = await openPlot(app, "Second");
  await expect.poll(() => second.svg.locator("[data-points=marked] > path").count()).toBe(3);
  await app.save();
  expect(await savedNames(app, "first.selected")).toBe("def");
  await app.page.close();
  await app.server.stop();

  const [header, ...rows] = FRUIT.trim().split("\n");
  app.project.write({ "data.csv": [header, ...rows.slice(1), rows[0]].join("\n") });
  const again = await visit((await app.project.serve("flow.kq.json")).url);
  const reopened = await openPlot(again, "First");
  await reopened.window.getByText("The saved selection belongs to other rows").waitFor();
  await reopened.outputs("9");
});

test("gaps are counted, labels stay with their rows, and time shows as dates", async () => {
  const data = `C#x,C#y,T#day,mS#name
,1,2024-01-01,a
1,inf,2024-02-01,b
2,5,2024-03-01,c
3,,2024-04-01,d
4,7,2024-09-01,e
`;
  const app = await start(data, { plot: scatter({ x: "x", y: "y", label: "name" }) });
  const plot = await openPlot(app, "Scatter Plot");
  await plot.window.getByText("Not shown: 3 rows whose X or Y is missing or infinite.").waitFor();
  for (const [name, place] of Object.entries({ c: [2, 5], e: [4, 7] })) {
    const label = await plot.svg.locator("[data-labels]").getByText(name).boundingBox();
    const point = await plot.at(place);
    expect(Math.hypot(label.x - point.x, label.y - point.y)).toBeLessThan(25);
  }
  await plot.hover([4, 7]);
  await expect.poll(() => plot.tooltip().innerText()).toMatch(/^Row 5\s+name\s+e\s/);

  await plot.window.getByLabel("X axis").selectOption("day");
  await expect.poll(() => plot.ticks("x")).toContain("2024-04");
});

test("markup stays text on the screen and in saved files", async () => {
  const [column, value, title] = [
    "<img onerror=f(1)>",
    "<b>&amp;</b>",
    "</text><script>f()</script>",
  ];
  const data = `C#${column},C#y,cD#kind\n1,2,${value}\n3,4,pear\n2,5,pear\n`;
  const app = await start(data, { ...sixPlots({}, { title }), table: ["widgets-data/data-table"] });
  for (const name of Object.keys(PLOTS)) {
    const plot = await openPlot(app, name);
    expect(await plot.window.locator("img[onerror], script, svg b").count()).toBe(0);
    const { texts, elements } = await plot.savedSvg();
    expect(texts, name).toEqual(expect.arrayContaining([column, value, title]));
    expect(elements.filter((element) => ["img", "b", "script"].includes(element))).toEqual([]);
    await plot.close();
  }
  const table = await app.open("Data Table");
  await table.getByRole("columnheader", { name: column }).waitFor();
  await table.getByRole("gridcell", { name: value }).waitFor();
});

test("a crowd is one image, is selected exactly, and is saved on white in the dark theme", async () => {
  const rows = Array.from({ length: 40_000 }, (_, i) => `${i % 200},${Math.floor(i / 200)}`);
  const app = await start(`x,y\n${rows.join("\n")}`, { plot: scatter() });
  await app.page.emulateMedia({ colorScheme: "dark" });
  const plot = await openPlot(app, "Scatter Plot");
  await plot.svg.locator("[data-raster=ready] canvas").waitFor();
  expect(await plot.svg.locator("*").count()).toBeLessThan(100);

  await plot.press("Zoom to a rectangle");
  await plot.gesture([
    [40, 40],
    [90, 90],
  ]);
  await plot.press("Select a rectangle");
  await plot.gesture([
    [49.5, 59.5],
    [79.5, 79.5],
  ]);
  await plot.outputs("600 | 40k");
  await app.checkAccessibility();

  const { source, elements } = await plot.savedSvg();
  expect(elements.filter((name) => name === "image")).toHaveLength(1);
  expect(source).toContain('href="data:image/png;base64,');
  const { name, bytes } = await plot.save("PNG");
  expect(name).toBe("scatter-plot-of-y-by-x.png");
  const [box, point] = [await plot.svg.boundingBox(), await plot.at([60, 70])];
  expect(bytes.readUInt32BE(16)).toBe(Math.round((box.width * 300) / 96));
  const [corner, [red, , blue]] = await app.page.evaluate(
    async ([base64, ...places]) => {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return places.map(([x, y]) => [...context.getImageData(x * 3.125, y * 3.125, 1, 1).data]);
    },
    [bytes.toString("base64"), [1, 1], [point.x - box.x, point.y - box.y]],
  );
  expect(corner).toEqual([255, 255, 255, 255]);
  expect(blue - red).toBeGreaterThan(80);
});
