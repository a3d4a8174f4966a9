import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, startApp, workflow } from "../support/app.js";

const example = (name: string) => readFileSync(join(ROOT, `examples/${name}.kq.json`), "utf8");
const iris = ["widgets-data/file", { sample: "iris" }];

test("a click in the confusion matrix reaches the scatter plot", async () => {
  const app = await startApp({ "flow.kq.json": example("explore-errors") });
  await app.settled();
  const scores = await app.open("Test and Score");
  // scikit-learn, with the same ten folds, gets 145 of the 150 right.
  await expect.poll(() => scores.getByRole("grid").innerText()).toContain("0.967");
  await app.checkAccessibility();
  await app.close("Test and Score");

  await app.open("Scatter Plot");
  expect(await app.summary("Scatter Plot", "Input")).toMatch(/150\s*\|\s*5$/);
  const matrix = await app.open("Confusion Matrix");
  await matrix.getByText("Click a cell or a heading").waitFor();
  await app.button("Iris-versicolor predicted as Iris-virginica: 3", matrix).click();
  await expect.poll(() => app.summary("Scatter Plot", "Input")).toMatch(/\|\s*3$/);
  await app.button("Actual Iris-setosa", matrix).click({ modifiers: ["Shift"] });
  await expect.poll(() => app.summary("Scatter Plot", "Input")).toMatch(/\|\s*53$/);
  await app.checkAccessibility();
});

test("curves can be hidden, features picked and predictions selected", async () => {
  const nodes = {
    iris,
    tree: ["widgets-model/tree"],
    bayes: ["widgets-model/naive-bayes", { name: "<b>Bayes</b>" }],
    curve: ["widgets-model/learning-curve", { steps: 3 }],
    rank: ["widgets-model/rank"],
    predictions: ["widgets-model/predictions"],
    roc: ["widgets-model/roc-analysis"],
  };
  const links = [
    ...["tree", "bayes", "curve", "rank", "predictions"].map((id) => `iris.data > ${id}.data`),
    ...["tree", "bayes"].map((id) => `${id}.learner > curve.learners`),
    ...["tree", "bayes"].map((id) => `${id}.model > predictions.models`),
    "predictions.results > roc.results",
  ];
  const app = await startApp({ "flow.kq.json": workflow(nodes, links) });
  await app.settled();

  for (const title of ["Learning Curve", "ROC Analysis"]) {
    const view = await app.open(title);
    const inLegend = () => view.locator("svg").getByText("<b>Bayes</b>", { exact: true }).count();
    await expect.poll(inLegend).toBeGreaterThan(0);
    await view.getByRole("checkbox", { name: "<b>Bayes</b>" }).uncheck();
    await expect.poll(inLegend).toBe(0);
    await app.checkAccessibility();
    await app.close(title);
  }

  const rank = await app.open("Rank");
  await rank.getByText("sepal width").click();
  await expect.poll(() => rank.getByLabel("Manual").isChecked()).toBe(true);
  await app.checkAccessibility();
  await app.close("Rank");

  const predictions = await app.open("Predictions");
  await predictions.getByText("Iris-setosa").locator("visible=true").last().click();
  await expect.poll(() => app.summary("Predictions")).toMatch(/^150\s*\|\s*1\s*\|/);
  await app.checkAccessibility();
});

test("a long evaluation shows progress, and gives way to a new setting", async () => {
  const nodes = {
    iris,
    constant: ["widgets-model/constant"],
    forest: ["widgets-model/random-forest", { trees: 2000 }],
    test: ["widgets-model/test-and-score", { method: "random", repeats: 1000 }],
  };
  const learners = ["constant", "forest"].map((id) => `${id}.learner > test.learners`);
  const app = await startApp({
    "flow.kq.json": workflow(nodes, ["iris.data > test.data", ...learners]),
  });
  await app.node("Test and Score").press("Enter");
  const view = app.window("Test and Score");
  const scores = () => view.getByRole("grid").innerText();
  await expect.poll(scores).toMatch(/Constant\s+0\.500.*Random Forest \(testing…\)/s);
  // One of the two learners is done, which is half of the work.
  await expect.poll(() => view.locator(".app-window-title").innerText()).toMatch(/\b[5-9]\d%/);
  await view.getByLabel("Test on training data").check();
  await expect.poll(scores).toMatch(/Constant\s+0\.500.*Random Forest\s+(1\.000|0\.99)/s);
});
