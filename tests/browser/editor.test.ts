import { expect, test } from "vitest";
import { centreOf, startApp, workflow, openLab } from "../support/app.js";
import { at, WITH_LAB } from "../support/lab.js";

const CHAIN = workflow({ n: ["lab/number", {}, at(0, 0)], a: ["lab/add", {}, at(400, 0)] }, [
  "n.value > a.value",
]);
const option = (app, name) => app.page.getByRole("option").getByText(name, { exact: true });

test("widgets are added from the toolbox, the quick menu, a loose link and a dropped file", async () => {
  const app = await startApp({}, WITH_LAB);
  const toolbox = app.page.getByRole("complementary");
  expect(await toolbox.locator("summary").allTextContents()).toEqual(
    expect.arrayContaining(["Data", "Visualize", "Model", "Evaluate", "Unsupervised"]),
  );
  await toolbox.getByLabel("Search widgets").fill("bubble");
  expect(await toolbox.locator(".app-entry").allTextContents()).toEqual(["Scatter Plot"]);

  await app.page.mouse.dblclick(400, 620);
  await app.page.keyboard.type("number");
  await app.checkAccessibility();
  await option(app, "Number").click();
  await app.connect("Number", { x: 600, y: 620 });
  await option(app, "Add").waitFor();
  expect(await option(app, "Scatter Plot").count()).toBe(0);
  await option(app, "Add").click();
  await expect.poll(() => app.link("Number", "Add").textContent()).toContain("1");

  // Typing on the canvas adds a widget after the selected one.
  await app.page.keyboard.type("fault");
  await app.page.keyboard.press("Enter");
  await expect.poll(() => app.link("Add", "Fault").textContent()).toContain("2");

  const dataTransfer = await app.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["a,b\n1,2\n3,4\n5,6\n"], "dropped.csv"));
    return transfer;
  });
  const drop = { dataTransfer, clientX: 400, clientY: 200 };
  await app.page.locator(".app-editor").dispatchEvent("drop", drop);
  await app.open("File");
  await expect.poll(() => app.summary("File")).toBe("3");
});

test("a node that is dropped on a link goes into it", async () => {
  const app = await openLab({
    ...CHAIN,
    nodes: [...CHAIN.nodes, { id: "f", widget: "lab/fault", ...at(200, 200) }],
  });
  // Add's settings are migrated when it first runs, which clears the history.
  await app.settled();
  const [from, to] = await Promise.all(["Number", "Add"].map((name) => centreOf(app.node(name))));
  const start = await centreOf(app.node("Fault"));
  await app.drag(start, { ...start, y: start.y - 8 }, { x: (from.x + to.x) / 2, y: from.y });
  await expect.poll(() => app.link("Fault", "Add").textContent()).toContain("1");
  expect(await app.link("Number", "Add").count()).toBe(0);
  await app.page.keyboard.press("Control+z");
  await expect.poll(() => app.link("Number", "Add").count()).toBe(1);
});

test("linking asks when it is ambiguous, says why it refuses, and shows each link's state", async () => {
  const app = await openLab(
    workflow({
      n: ["lab/number", { value: 7 }, at(0, 0)],
      s: ["lab/subtract", {}, at(300, 0)],
      a: ["lab/add", {}, at(300, 200)],
      t: ["widgets-data/data-table", {}, at(0, 200)],
    }),
  );
  const look = (from, to) => app.link(from, to).locator(".app-link").getAttribute("data-state");
  await app.connect("Number", "Subtract");
  const dialog = app.window("Links from Number to Subtract");
  await dialog.getByLabel("Value → Left").uncheck();
  await dialog.getByLabel("Value → Right").check();
  await app.checkAccessibility();
  await app.button("OK").click();
  await app.connect("Subtract", "Add");
  await expect.poll(() => app.link("Subtract", "Add").textContent()).toContain("-7");
  expect(await app.link("Number", "Subtract").textContent()).toContain("Value → Right");

  await app.connect("Add", "Subtract");
  await expect.poll(app.notices).toMatch(/cycle|loop/);
  await app.connect("Number", "Data Table");
  await expect.poll(app.notices).toMatch(/it sends Number, but Data Table takes Table/);

  const [from, to] = await Promise.all(
    ["Number", "Subtract"].map((name) => centreOf(app.node(name))),
  );
  await app.page.mouse.dblclick((from.x + to.x) / 2, from.y);
  await dialog.getByLabel("Value → Left").check();
  await app.button("OK").click();
  await expect.poll(() => app.link("Subtract", "Add").textContent()).toMatch(/Value0$/);
  expect(await look("Number", "Subtract")).toBe("full");
  await app.page.mouse.click((from.x + to.x) / 2, from.y, { button: "right" });
  await app.choose("Enabled");
  await expect.poll(() => look("Number", "Subtract")).toBe("disabled");
  await app.node("Subtract").click({ button: "right" });
  await app.choose("Delete");
  await app.connect("Add", { x: 1100, y: 600 });
  await option(app, "Fault").click();
  await expect.poll(() => look("Add", "Fault")).toBe("empty");
});

test("nodes show progress and messages, and are renamed, held and paused", async () => {
  const app = await openLab(
    workflow(
      {
        n: ["lab/number", {}, at(0, 0)],
        a: ["lab/add", {}, at(200, 0)],
        g: ["lab/gate", { path: "open" }, at(400, 0)],
        f: ["lab/fault", { kind: "throw" }, at(200, 200)],
        w: ["lab/write", { path: "out.txt" }, at(400, 200)],
        file: ["widgets-data/file", {}, at(0, 200)],
      },
      ["n.value > a.value", "a.value > g.value", "n.value > f.value"],
    ),
  );
  await app.button("Trust and run").click();
  await expect
    .poll(() => app.node("Gate").getByRole("progressbar").getAttribute("aria-valuenow"))
    .toBe("40");
  await app.node("Gate").press("Enter");
  await app.window("Gate").getByRole("heading", { name: "Gate 40%" }).waitFor();
  app.project.write({ open: "" });
  await app.close("Gate");
  await app
    .node("Fault")
    .getByRole("button", { name: /Cannot read properties of null/ })
    .waitFor();
  await app
    .node("Write")
    .getByRole("button", { name: /can run code/ })
    .waitFor();
  await app.checkAccessibility();

  await expect.poll(() => app.node("File").locator('[data-kind="unsafe"]').count()).toBe(0);

  const sent = () => app.link("Plus one", "Gate").locator(".app-link-summary").textContent();
  await app.node("Add").click();
  await app.page.keyboard.press("F2");
  await app.page.keyboard.type("Plus one\n");
  await app.node("Plus one").click({ button: "right" });
  await app.checkAccessibility();
  await app.choose("Apply on demand");
  const slider = (await app.open("Number")).getByRole("slider");
  await slider.fill("5");
  await expect.poll(() => app.state("Plus one")).toBe("held");
  expect(await sent()).toBe("2");
  await app.button("Apply Plus one").press("Enter");
  await expect.poll(sent).toBe("6");

  await app.button("Pause").click();
  await app.page.getByText("The workflow is paused").waitFor();
  await slider.fill("9");
  await expect.poll(() => app.state("Number")).toBe("pending");
  await app.button("Resume").click();
  await expect.poll(() => app.summary("Number")).toBe("9");
});

test("many nodes are selected, moved, duplicated, deleted, and pasted into another workflow", async () => {
  const app = await openLab(CHAIN);
  const { keyboard } = app.page;
  const places = () => Promise.all(["Number", "Add"].map((name) => centreOf(app.node(name))));
  const [first, second] = await places();
  await app.drag({ x: first.x - 70, y: first.y - 70 }, { x: second.x + 70, y: second.y + 70 });
  await app.drag(first, { x: first.x, y: first.y + 20 }, { x: first.x, y: first.y + 120 });
  expect((await places())[1].y - second.y).toBeGreaterThan(90);

  await keyboard.press("Control+d");
  await expect.poll(async () => (await app.titles()).length).toBe(4);
  expect(await app.page.locator(".app-link").count()).toBe(2);
  await keyboard.press("Delete");
  await expect.poll(app.titles).toEqual(["Number", "Add"]);

  const width = async () => (await app.node("Add").boundingBox()).width;
  const before = await width();
  await app.button("Zoom out").click();
  await expect.poll(width).toBeLessThan(before);
  await app.button("Fit to view").click();
  await expect.poll(width).toBeCloseTo(before);

  await keyboard.press("Control+a");
  await keyboard.press("Control+c");
  await app.menu("File", "New");
  await app.button("Discard").click();
  await expect.poll(app.titles).toEqual([]);
  await keyboard.press("Control+v");
  await expect.poll(() => app.link("Number", "Add").textContent()).toContain("1");
});

test("annotations, titles and descriptions are saved, and markup in them stays text", async () => {
  const markup = "<img src=x onerror=console.error(1)>";
  const app = await openLab(CHAIN);
  await app.button("Add text").click();
  await app.page.keyboard.type(markup);
  await app.page.keyboard.press("Control+Enter");
  await app.button("Add arrow").click();
  await app.drag(app.page.locator(".app-grip").last(), { x: 900, y: 600 });
  await app.menu("File", "Title and description…");
  await app.page.getByLabel("Title", { exact: true }).fill(markup);
  await app.page.getByLabel("Description", { exact: true }).fill("Adds one.");
  await app.button("OK").click();
  await app.node("Add").click();
  await app.page.keyboard.press("F2");
  await app.page.keyboard.type(`${markup}\n`);
  await app.open(markup);
  await app.save();

  expect(await app.page.locator("img[onerror]").count()).toBe(0);
  expect(await app.page.locator(".app-note").textContent()).toBe(markup);
  const saved = JSON.parse(app.project.read("flow.kq.json"));
  expect(saved).toMatchObject({
    title: markup,
    description: "Adds one.",
    annotations: [{ type: "text", text: markup }, { type: "arrow" }],
  });
  const { from, to } = saved.annotations[1];
  expect([to.x - from.x, to.y - from.y]).not.toEqual([80, 60]);
});

test("undo takes back a slider's drag in one step, and a new node starts from the last options", async () => {
  const app = await openLab(CHAIN);
  const window = await app.open("Number");
  const value = () => app.summary("Number");
  await window.getByLabel("Note").fill("mine");
  const box = await window.getByRole("slider").boundingBox();
  const along = (share) => ({ x: box.x + box.width * share, y: box.y + box.height / 2 });
  await app.drag(along(0.05), along(0.3), along(0.6), along(1));
  await expect.poll(value).toBe("100");
  await app.button("Undo").click();
  await expect.poll(value).toBe("1");
  expect(await window.getByLabel("Note").inputValue()).toBe("mine");
  await app.button("Redo").click();
  await expect.poll(value).toBe("100");
  await app.close("Number");

  await app.node("Number").click();
  await app.page.keyboard.press("Delete");
  await app.page.keyboard.press("Control+z");
  await expect.poll(() => app.link("Number", "Add").textContent()).toContain("100");
  await app.page.keyboard.press("Control+Shift+z");
  await expect.poll(app.titles).toEqual(["Add"]);

  await app.place("Number", { x: 400, y: 600 });
  await app.open("Number");
  expect([await value(), await window.getByLabel("Note").inputValue()]).toEqual(["100", ""]);
  const headless = await app.project.kumquat("run", "flow.kq.json", "--json", ...WITH_LAB);
  expect(headless.json().nodes[0].outputs.value.summary).toBe("1");
  await app.button("More", window).click();
  await app.choose("Reset to defaults");
  await expect.poll(value).toBe("1");
});
