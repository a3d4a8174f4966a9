import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { centreOf, ROOT, startApp } from "../support/app.js";

const example = readFileSync(join(ROOT, "examples/tree-viewer.kq.json"), "utf8");

test("a click in the tree reaches the nomogram, whose markers can be dragged", async () => {
  const app = await startApp({ "flow.kq.json": example });
  await app.settled();
  const viewer = await app.open("Tree Viewer");
  const rows = () => app.summary("Tree Viewer");
  expect(await rows()).toMatch(/^46\s*\|\s*150/);
  await viewer.getByRole("button", { name: /: Iris-setosa, 100%, 50\/50/ }).click();
  await expect.poll(rows).toMatch(/^50\s*\|/);
  await viewer.getByRole("button", { name: /66\.7%, 4\/6/ }).click({ modifiers: ["Shift"] });
  await expect.poll(rows).toMatch(/^56\s*\|/);
  await app.checkAccessibility();
  await app.close("Tree Viewer");

  const nomogram = await app.open("Nomogram");
  const prediction = () => nomogram.getByRole("status", { name: "Prediction" }).innerText();
  // For the first iris, scikit-learn's LogisticRegression gives setosa 0.982.
  await expect.poll(prediction).toMatch(/Iris-setosa\s+98\.2%/);
  const ruler = nomogram.getByRole("slider", { name: "petal length" });
  const marker = await centreOf(ruler.locator("circle"));
  await app.drag(marker, { x: 1270, y: marker.y });
  await expect.poll(() => ruler.getAttribute("aria-valuetext")).toBe("6.9");
  expect(await prediction()).toMatch(/Iris-setosa\s+0%/);
  await app.checkAccessibility();
  await app.button("Reset markers", nomogram).click();
  await expect.poll(prediction).toMatch(/Iris-setosa\s+98\.2%/);
});

test("a learner's form changes the model downstream, and a lost selection is reported", async () => {
  const app = await startApp({ "flow.kq.json": example });
  await app.settled();
  const form = await app.open("Tree");
  await form.getByLabel("Greatest depth").fill("1");
  await form.getByLabel("Greatest depth").press("Enter");
  await app.checkAccessibility();
  const viewer = await app.open("Tree Viewer");
  await viewer.getByText("3 nodes, 2 leaves").waitFor();
  expect(await viewer.innerText()).toContain("This tree lacks 1 node of the selection.");
});
