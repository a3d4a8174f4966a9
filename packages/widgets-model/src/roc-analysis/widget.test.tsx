import { constantLearner } from "@kumquat/learn";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { convert, cutLearner, fruit, resultsOf } from "../evaluation/test-support/fixtures.js";
import { testAndScore } from "../test-and-score/widget.js";
import { meanCurve, thinned } from "./shapes.js";
import View from "./view.js";
import { rocAnalysis } from "./widget.js";

async function start(results, settings = {}) {
  const widget = WidgetTest.createWidget(rocAnalysis, settings);
  await widget.sendSignal(results);
  return widget;
}
const tested = (settings, more = {}) =>
  testAndScore({ data: fruit, learners: [cutLearner()], ...more }, settings, { onMessage() {} });
const curve = (xs, ys) => ({ falsePositiveRates: xs, truePositiveRates: ys, thresholds: xs });
const places = (points) => points.map(({ x, y }) => `${x},${y}`).join(" ");

test("keeps the contract", () => checkContract(rocAnalysis));

test("draws each model's curve for the second of two classes", async () => {
  const widget = await start(await resultsOf(cutLearner(), constantLearner()));
  const [cut, constant] = widget.display.models.map(({ merged }) => merged);
  expect(widget.display.targetClass).toBe("pomelo");
  // Of 100 pairs, the pomelos 3, 9, 11 and 13 are smaller than 8, 3, 2 and 1 limes.
  expect([cut.area, constant.area]).toEqual([0.86, 0.5]);
  expect(cut.halfway).toEqual({ x: 0.2, y: 0.8, threshold: 0.5 });
  expect(places(cut.hull)).toBe("0,0 0,0.6 0.3,0.9 0.8,1 1,1");
  const points = (await widget.getOutput()).toRecords();
  expect(points).toHaveLength(21 + 2);
  expect(points[1]).toEqual({
    Model: "Cut",
    "FP rate": 0,
    "TP rate": 0.1,
    Threshold: expect.closeTo(0.7375),
  });
});

test("the area of the folds is the AUC of Test and Score", async () => {
  const { results, scores } = await tested({ folds: 3 });
  const { folds } = (await start(results)).display.models[0];
  expect(folds.each).toHaveLength(3);
  expect(folds.area).toBeCloseTo(scores.numbers("AUC")[0], 12);
});

test("curves are averaged at equal false positive rates", () => {
  const mean = meanCurve([curve([0, 1], [0, 1]), curve([0, 0, 1], [0, 1, 1])]);
  expect(places(mean.filter(({ x }) => x % 0.5 === 0))).toBe("0,0 0,0.5 0.5,0.75 1,1");
});

test("a long curve is thinned, and keeps its corners", () => {
  const rising = Array.from({ length: 100_001 }, (_, index) => index / 100_000);
  const points = thinned(curve([...rising.map(() => 0), 1], [...rising, 1]));
  expect(points.length).toBeLessThan(600);
  expect(places(points.slice(-2))).toBe("0,1 1,1");
});

test("the view finds the least costly threshold, and hides models without a new run", async () => {
  const settings = { showBest: true, falsePositiveCost: 5 };
  const widget = await start(await resultsOf(cutLearner(), constantLearner()), settings);
  const [view, runs] = [await renderView(widget, View), widget.runs];
  expect(view.getByText(/Least costly: Cut with a threshold of 0.61/)).toBeDefined();
  await view.user.click(view.getByRole("checkbox", { name: "Cut" }));
  expect(view.getByText("Least costly: never predicting this class.")).toBeDefined();
  expect(widget.runs).toBe(runs);
});

test("says when the folds, or all the rows, give no curve", async () => {
  const widget = await start((await tested({ method: "leave-one-out" })).results, {
    curves: "mean",
  });
  expect((await renderView(widget, View)).getByText(/so they are merged/)).toBeDefined();
  await widget.sendSignal(
    (await tested({ method: "test-data" }, { testData: fruit.slice(0, 2) })).results,
  );
  expect(widget.message("noCurve")).toContain('"lime"');
});

test("takes over Orange's settings", () => {
  const values = { target_index: 1, selected_classifiers: [1] };
  const context = { values, classes: ["lime", "pomelo"], classifier_names: ["Tree", "kNN"] };
  const converted = convert(rocAnalysis, {
    roc_averaging: 3,
    fp_cost: 100,
    context_settings: [context],
  });
  expect(converted).toMatchObject({ targetClass: "pomelo", hidden: ["Tree"], curves: "folds" });
  expect(converted).toMatchObject({ falsePositiveCost: 100, falseNegativeCost: 500 });
});
