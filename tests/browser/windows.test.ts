import { expect, test } from "vitest";
import { centreOf, startApp, workflow, openLab } from "../support/app.js";
import { at } from "../support/lab.js";

const PAIR = workflow({ n: ["lab/number", {}, at(0, 0)], a: ["lab/add", {}, at(200, 0)] }, [
  "n.value > a.value",
]);

test("windows move, resize and maximize, and their arrangement is saved as a group", async () => {
  const app = await openLab(PAIR);
  await app.open("Number");
  const window = await app.open("Add");
  const box = async () => await window.boundingBox();
  const first = await box();
  const title = await centreOf(window.getByRole("heading", { name: "Add" }));
  await app.drag(title, { x: title.x - 60, y: title.y + 40 });
  const corner = await centreOf(window.locator('[data-edge="se"]'));
  await app.drag(corner, { x: corner.x + 30, y: corner.y + 20 });
  const arranged = {
    x: first.x - 60,
    y: first.y + 40,
    width: first.width + 30,
    height: first.height + 20,
  };
  expect(await box()).toEqual(arranged);
  await app.button("Maximize", window).click();
  expect((await box()).width).toBeGreaterThan(1000);
  await app.button("Restore", window).click();
  await app.checkAccessibility();

  await app.menu("Windows", "Save window group…");
  await app.page.getByLabel("Name", { exact: true }).fill("Both");
  await app.button("Save group").click();
  await app.menu("Windows", "Close all windows");
  await window.waitFor({ state: "detached" });
  await app.save();
  await app.menu("File", "New");
  await app.menu("File", "Recent and examples…");
  await app.page.getByRole("button", { name: /^flow.kq.json/ }).waitFor();
  await app.checkAccessibility();
  await app.page.getByRole("button", { name: /^flow.kq.json/ }).click();
  await app.node("Add").waitFor();
  await app.menu("Windows", "Both");
  expect([await box(), await app.window("Number").isVisible()]).toEqual([arranged, true]);
});

test("a tip stays until it is accepted, and returns on Shift+F1", async () => {
  const app = await openLab(PAIR);
  const tip = app.page.getByRole("note", { name: "Tip" });
  await app.open("Number");
  await app.close("Number");
  await app.open("Number");
  expect(await tip.innerText()).toContain("The slider can be dragged.");
  await app.button("Got it").click();
  await app.close("Number");
  await app.page.reload();
  const window = await app.open("Number");
  expect(await tip.count()).toBe(0);
  await window.press("Shift+F1");
  await tip.waitFor();
});

test("F1 shows a widget's help, and a summary previews its value, in both themes", async () => {
  const app = await startApp({
    "flow.kq.json": workflow({ file: ["widgets-data/file", { sample: "iris" }] }),
  });
  const background = () => app.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await app.menu("View", "Dark theme");
  await expect.poll(background).not.toBe(light);
  const window = await app.open("File");
  await window.press("F1");
  await app.window("Help: File").getByText("Output channels").waitFor();
  await expect.poll(() => app.window("Help: File").innerText()).toMatch(/CSV/);
  await app.checkAccessibility();
  await app.page.keyboard.press("Escape");
  await window.getByRole("button", { name: /^Output: 150/ }).click();
  await app.window("Output").getByRole("columnheader", { name: "petal width" }).waitFor();
  await app.checkAccessibility();
});
