import { constantLearner, definePreprocessor, logisticRegressionLearner } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { beforeEach, expect, test } from "vitest";
import {
  brokenLearner,
  convert,
  cutLearner,
  fits,
  forgetFits,
} from "../evaluation/test-support/fixtures.js";
import { fruit, sized } from "../evaluation/test-support/fixtures.js";
import View from "./view.js";
import { testAndScore } from "./widget.js";

beforeEach(forgetFits);

async function start(learners, settings = {}, more = {}) {
  const widget = WidgetTest.createWidget(testAndScore, settings);
  await widget.sendSignals({ data: fruit, learners, ...more });
  return widget;
}

test.each(["cross-validation", "random", "leave-one-out", "training-data", "test-data"])(
  "keeps the contract with %s",
  (method) => checkContract(testAndScore, { settings: { method } }),
);

test("gives a row of scores for each learner, under its own distinct name", async () => {
  const learners = [
    { title: "A title", value: cutLearner() },
    cutLearner({ at: 2.5 }),
    constantLearner(),
  ];
  const scores = await (await start(learners)).getOutput("scores");
  expect(scores.domain.names.join(" ")).toBe("Model AUC CA F1 Precision Recall MCC LogLoss");
  expect(scores.cells("Model")).toEqual(["Cut", "Cut (2)", "Constant"]);
  expect(scores.cells("CA")).toEqual([0.8, 0.6, 0.5]);
  const called = await testAndScore({ data: fruit, learners });
  expect(called.scores.toRecords()).toEqual(scores.toRecords());
});

test("outputs the rows in their order, with predictions and folds", async () => {
  const table = await (await start([cutLearner()], { folds: 4 })).getOutput("predictions");
  expect(table.domain.metas.map(({ name }) => name)).toEqual([
    "Cut",
    "Cut (lime)",
    "Cut (pomelo)",
    "Fold",
  ]);
  expect(table.cells("size")).toEqual(fruit.cells("size"));
  expect(table.cells("Cut")).toEqual([...Array(10).fill("lime"), ...Array(10).fill("pomelo")]);
  expect(table.numbers("Cut (pomelo)")[0]).toBeCloseTo(0.2625);
  expect(table.cells("Fold").sort().join("")).toBe("11111222223333344444");
});

test("adding a learner or choosing a class retrains no other, and new folds retrain all", async () => {
  const widget = await start([cutLearner({ at: 1 })], { folds: 2 });
  await widget.sendSignal("learners", cutLearner({ at: 2 }), { id: "second" });
  const results = await widget.getOutput("results");
  await widget.setSettings({ targetClass: "lime" });
  expect(await widget.getOutput("results")).toBe(results);
  expect(fits).toEqual([1, 1, 2, 2]);
  expect((await widget.getOutput("scores")).cells("Recall")).toEqual([0.1, 0.2]);
  await widget.setSettings({ folds: 3 });
  expect(fits).toHaveLength(10);
  expect(widget.progressLog).toEqual(widget.progressLog.toSorted((a, b) => a - b));
  expect(widget.progressLog.length).toBeGreaterThan(5);
});

test("fits the preprocessor on each fold's training rows", async () => {
  const seen = [];
  const apply = (data) => (seen.push(data.length), data);
  const preprocessor = definePreprocessor({ id: "example/look", name: "Look", apply })();
  await start([cutLearner()], { folds: 4 }, { preprocessor });
  expect(seen).toEqual([15, 15, 15, 15]);
});

test("a failing learner is named, and leaves the others' scores standing", async () => {
  const widget = await start(
    [brokenLearner(), cutLearner(), constantLearner()],
    {},
    { data: sized },
  );
  expect(widget.message("failed")).toMatch(
    /^Broken: .*Out of bounds.*\nCut needs a categorical target/,
  );
  const scores = await widget.getOutput("scores");
  expect(scores.domain.names.join(" ")).toBe("Model MSE RMSE MAE R2");
  expect(scores.cells("MSE")).toEqual([null, null, expect.any(Number)]);
  expect((await widget.getOutput("results")).models.map(({ name }) => name)).toEqual(["Constant"]);
});

test("it is an error when every learner fails", async () => {
  const widget = await start([cutLearner()], {}, { data: sized });
  expect(widget.messages).toEqual([
    { level: "error", text: expect.stringMatching(/^Cut needs a categorical/) },
  ]);
});

test("uses test data only when told to, and says so", async () => {
  const widget = await start([cutLearner()], {}, { testData: fruit.slice(0, 4) });
  expect(widget.message("testDataUnused")).toBeDefined();
  await widget.setSettings({ method: "test-data" });
  expect(widget.messages.map(({ text }) => text)).toEqual([
    expect.stringContaining("also holds 4 of the 4 test rows"),
  ]);
  expect((await widget.getOutput("scores")).cells("CA")).toEqual([0.75]);
  await widget.sendSignal("testData", Table.from({ size: [1], basket: ["top"], kind: ["lime"] }));
  expect(widget.message("fitWarnings")).toMatch(/^Cut: .*"top"/);
  await widget.sendSignal("testData", fruit.select(["size", "kind"]));
  expect(widget.message("error")).toContain('lacks the column "basket"');
  await widget.sendSignal("testData", fruit.select(["size", "basket"]));
  expect(widget.message("error")).toContain('The test data needs the target "kind"');
});

test("warns of rare classes, of what the fits found, and of a class that is gone", async () => {
  const data = fruit.filter((row) => row % 2 === 0);
  const widget = await start([cutLearner(), cutLearner()], { targetClass: "fig" }, { data });
  expect(widget.message("dataWarnings")).toContain('fewer than 5 rows: "lime"');
  expect(widget.message("fitWarnings")).toMatch(/^Cut, Cut \(2\): .*"basket"/);
  expect(widget.message("noSuchClass")).toContain('"fig"');
});

const size = fruit.cells("size");
const kinds = fruit.cells("kind");
const labelled = (columns) => Table.from(columns, { y: { role: "target" } });
const hasty = logisticRegressionLearner({ maxIterations: 1 });

test.each([
  ["no target", Table.from({ size }), /^error: The data has no target/],
  ["one class", labelled({ size, y: size.map(() => "a") }), /^error: .*at least two classes/],
  ["too few rows", fruit.slice(0, 4), /^error: 4 rows are too few for 5 folds/],
  ["a gap in the target", labelled({ size, y: kinds.with(0, null) }), /^warning: Left out 1 row/],
  ["a rare class", labelled({ size, y: kinds.with(0, "fig") }), /^warning: Too rare.*"fig"/],
  ["a constant target", labelled({ size, y: size.map(() => 1) }), /"y" is the same in every row/],
  ["a constant column", labelled({ size, one: size.map(() => 1), y: kinds }), /Constant.*"one"/],
  ["collinear columns", labelled({ size, twin: size, y: kinds }), /Collinear.*"twin"/],
  ["no convergence", fruit, /warning: Logistic Regression: .*did not converge/],
])("has a message of its own for %s", async (_name, data, expected) => {
  const { messages } = await start([hasty, constantLearner()], {}, { data });
  expect(messages.map(({ level, text }) => `${level}: ${text}`).join("\n")).toMatch(expected);
});

test("the view shows the scores, for one class if chosen", async () => {
  const view = await renderView(await start([cutLearner({ at: 2.5 })]), View, {
    size: { width: 900, height: 300 },
  });
  expect(view.queryByText("0.200")).toBeNull();
  await view.user.selectOptions(view.getByLabelText("Target class"), "lime");
  expect(view.getByText("0.200")).toBeDefined();
});

test("takes over Orange's settings", () => {
  expect(convert(testAndScore, {})).toMatchObject({
    method: "cross-validation",
    folds: 5,
    stratified: true,
  });
  const values = { class_selection: ["lime", -1], fold_feature: ["basket", 101] };
  const sampled = {
    resampling: 2,
    n_folds: 3,
    n_repeats: 4,
    sample_size: 12,
    shuffle_stratified: false,
  };
  expect(
    convert(testAndScore, { ...sampled, __version__: 3, context_settings: [{ values }] }),
  ).toEqual({
    ...{ method: "random", folds: 10, repeats: 20, trainPercent: 80, stratified: false, seed: 42 },
    ...{ targetClass: "lime", foldColumn: "basket", warnings: [] },
  });
  expect(convert(testAndScore, { resampling: 2, __version__: 1 }).method).toBe("leave-one-out");
  const byColumn = { values: { ...values, fold_feature_selected: [true, -2] } };
  expect(convert(testAndScore, { context_settings: [byColumn] }).method).toBe("by-column");
  expect(convert(testAndScore, { n_folds: 9 }).warnings).toHaveLength(1);
  const average = { class_selection: ["(None, show average over classes)", -1] };
  expect(convert(testAndScore, { context_settings: [{ values: average }] }).targetClass).toBe("");
});
