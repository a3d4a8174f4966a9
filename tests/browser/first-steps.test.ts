import { expect, test } from "vitest";
import { centreOf, startApp, workflow } from "../support/app.js";
import { addonFiles, FIRST_ROWS, WITH_LAB } from "../support/lab.js";

const FRUIT = `grams,sugar,fruit
19,9.4,kumquat
220,10.4,apple
44,1.7,lime
240,12.2,mango
58,2.5,lemon
200,9.8,pear
`;

test("an example is one click away", async () => {
  const app = await startApp();
  await app.checkAccessibility();
  await app.page.getByRole("button", { name: /Explore the iris/ }).click();
  await expect.poll(() => app.link("Iris", "Scatter Plot").textContent()).toContain("150");
  await app.checkAccessibility();
});

test("points that are selected in a workflow built with the mouse reach the table, the file and the command", async () => {
  const app = await startApp({ "fruit.csv": FRUIT });
  await app.place("File", { x: 340, y: 640 });
  await app.place("Scatter Plot", { x: 560, y: 640 });
  await app.place("Data Table", { x: 800, y: 640 });
  await app.connect("File", "Scatter Plot");
  await app.connect("Scatter Plot", "Data Table");

  await app.node("File").dblclick();
  await app.button("Browse…").click();
  await app.file("fruit.csv").waitFor();
  await app.checkAccessibility();
  await app.file("fruit.csv").dblclick();
  await expect.poll(() => app.summary("File")).toBe("6");
  await app.close("File");

  const plot = await app.open("Scatter Plot");
  const box = await plot.getByRole("figure").boundingBox();
  await app.drag(
    { x: box.x + box.width / 2, y: box.y + 40 },
    { x: box.x + 1, y: box.y + box.height - 1 },
  );
  async function expectLightFruit() {
    const table = await app.open("Data Table");
    await expect
      .poll(() => table.getByRole("gridcell", { name: /^[a-z]+$/ }).allTextContents())
      .toEqual(["kumquat", "lime", "lemon"]);
  }
  await expectLightFruit();
  expect(await app.window("Scatter Plot").isVisible()).toBe(true);

  await app.page.keyboard.press("Control+s");
  await app.page.getByLabel("File name").fill("mine");
  await app.button("Save", app.window("Save workflow")).click();
  await app.page.getByText("Saved", { exact: true }).waitFor();
  await app.page.reload();
  await expect.poll(app.titles).toEqual(["File", "Scatter Plot", "Data Table"]);
  await expectLightFruit();

  const out = ["--out", "Scatter Plot.selected=light.csv"];
  expect((await app.project.kumquat("run", "mine.kq.json", ...out)).code).toBe(0);
  expect(app.project.read("light.csv").split(/\r?\n/)).toEqual([
    "grams,sugar,fruit",
    "19,9.4,kumquat",
    "44,1.7,lime",
    "58,2.5,lemon",
    "",
  ]);
});

test("a plain JavaScript widget in the project's node_modules appears, has a form and runs", async () => {
  const app = await startApp({
    ...addonFiles("kumquat-addon-example", FIRST_ROWS),
    ...addonFiles("kumquat-addon-broken", 'throw new Error("No luck.")'),
    "fruit.csv": FRUIT,
    "flow.kq.json": workflow({ file: ["widgets-data/file", { path: "fruit.csv" }] }),
  });
  const { x, y } = await centreOf(app.node("File"));
  await app.place("First Rows", { x: x + 200, y });
  await app.connect("File", "First Rows");
  const form = await app.open("First Rows");
  await form.getByText("The table has only 6 rows.").waitFor();
  await form.getByLabel("Count").fill("2");
  await expect.poll(() => app.summary("First Rows")).toBe("2");
  expect(await form.getByRole("log").innerText()).toBe("");

  await app.button("Add-ons: 1 failed to load").click();
  expect(await app.page.getByLabel("kumquat-addon-broken").innerText()).toContain("No luck.");
  await app.checkAccessibility();
});

test("while a widget spins, the canvas and the other branch work, and Stop ends it", async () => {
  const flow = workflow({ n: ["lab/number"], f: ["lab/fault", { kind: "spin" }], a: ["lab/add"] }, [
    "n.value > f.value",
    "n.value > a.value",
  ]);
  const app = await startApp({ "flow.kq.json": flow }, ["flow.kq.json", ...WITH_LAB]);
  await expect.poll(() => app.state("Fault")).toBe("running");
  await app.node("Add").press("Enter");
  await app.window("Add").getByLabel("Amount").fill("41");
  await expect.poll(() => app.summary("Add")).toBe("42");
  await app.close("Add");
  expect(await app.state("Fault")).toBe("running");
  await app.button("Stop Fault").click();
  await expect.poll(() => app.state("Fault")).toBe("stopped");
});
