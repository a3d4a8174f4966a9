import { normalize, predict } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { describe, expect, test } from "vitest";
import * as widgets from "../model.js";
import NetworkView from "../neural-network/view.js";
import { fromOrange } from "../unsupervised/test-support/samples.js";

const x = Array.from({ length: 40 }, (_, row) => (row < 20 ? row : row + 40));
const withTarget = (y) => Table.from({ x, y }, { y: { role: "target" } });
const classes = withTarget(x.map((value) => (value < 40 ? "low" : "high")));
const numbers = withTarget(x.map((value) => 3 + 2 * value));
const quietly = { onMessage() {} };

describe.each([
  ["tree", { maxDepth: 3 }, "treeLearner({ maxDepth: 3 }"],
  ["randomForest", { trees: 5 }, "randomForestLearner({ trees: 5 }"],
  ["logisticRegression", { penalty: "l1" }, 'logisticRegressionLearner({ penalty: "l1" }'],
  ["naiveBayes", { bins: 2 }, "naiveBayesLearner({ bins: 2 }"],
  ["knn", { neighbors: 3 }, "knnLearner({ neighbors: 3 }"],
  ["svm", { cost: 2 }, "svmLearner({ cost: 2 }"],
  ["neuralNetwork", { solver: "lbfgs" }, 'neuralNetworkLearner({ solver: "lbfgs" }'],
])("%s", (id, settings, code) => {
  const preprocessor = normalize();

  test("outputs a learner without data, which prints as code", async () => {
    const { learner, model } = await widgets[id]({ preprocessor }, { ...settings, name: "Mine" });
    expect(String(learner)).toBe(`${code}, { name: "Mine", preprocessor: normalize() })`);
    expect(model).toBeUndefined();
  });

  test("outputs a model that takes raw rows, and counts those without a target", async () => {
    const widget = WidgetTest.createWidget(widgets[id], settings);
    const data = withTarget(classes.cells("y").with(3, null));
    await widget.sendSignals({ data, preprocessor });
    const model = await widget.getOutput("model");
    const { values } = await predict(model, Table.from({ other: [1, 2], x: [70, 10] }));
    expect([...values].map((code) => model.target.values[code])).toEqual(["high", "low"]);
    expect(widget.message("warning")).toMatch(/Left out 1 row without a target/);
  });
});

test("Constant predicts the mean", async () => {
  const { model } = await widgets.constant({ data: numbers });
  expect([...(await predict(model, numbers.slice(0, 1))).values]).toEqual([82]);
});

test("Linear Regression outputs its coefficients", async () => {
  const { coefficients } = await widgets.linearRegression({ data: numbers });
  const [{ name }] = coefficients.domain.features;
  expect(coefficients.cells(name)).toEqual([expect.closeTo(3, 8), expect.closeTo(2, 8)]);
});

test("SVM outputs the two rows at the margin", async () => {
  const settings = { kernel: "linear", cost: 1000 };
  const { supportVectors } = await widgets.svm({ data: classes }, settings, quietly);
  expect(supportVectors.cells("x")).toEqual([19, 60]);
});

test.each([
  ["linearRegression", classes, /needs a numeric target/],
  ["logisticRegression", numbers, /needs a categorical target/],
  ["naiveBayes", numbers, /needs a categorical target/],
  ["tree", classes.select(["x"]), /no target/],
  ["svm", classes.slice(0, 5), /at least two classes/],
])("%s says what is wrong with the target", (id, data, message) =>
  expect(widgets[id]({ data })).rejects.toThrow(message),
);

test("Neural Network takes its layers as typed, and keeps them when the text is wrong", async () => {
  const widget = WidgetTest.createWidget(widgets.neuralNetwork);
  const view = await renderView(widget, NetworkView);
  const field = view.getByLabelText("Neurons in hidden layers");
  for (const text of ["8, 4", "many"]) {
    await view.user.clear(field);
    await view.user.paste(text);
    await view.user.keyboard("{Enter}");
    expect((await widget.getOutput("learner")).options.layers).toEqual([8, 4]);
  }
});

test.each([
  ["tree", { limit_depth: false, sufficient_majority: 80 }, { maxDepth: null, majority: 0.8 }],
  ["randomForest", { n_estimators: 7, use_max_features: true }, { trees: 7, features: 5 }],
  ["logisticRegression", {}, { penalty: "l2", cost: 1 }],
  ["logisticRegression", { C_index: 0, penalty_type: 2 }, { penalty: "none", cost: 1000 }],
  ["linearRegression", { reg_type: 2, alpha_index: 53 }, { penalty: "lasso", alpha: 1 }],
  ["knn", { metric_index: 1, weight_index: 1 }, { metric: "manhattan", weights: "distance" }],
  ["svm", { kernel_type: 0, C: 5, limit_iter: false }, { kernel: "linear", maxIterations: null }],
  [
    "neuralNetwork",
    { hidden_layers_input: "5,3,", __version__: 2 },
    { layers: [5, 3], alpha: 1e-4 },
  ],
  ["naiveBayes", { learner_name: "Mine" }, { name: "Mine" }],
])("%s takes over Orange's %j", (id, stored, settings) => {
  expect(fromOrange(widgets[id], stored)).toMatchObject({ settings, warnings: [] });
});

test.each([
  ["svm", { svm_type: 1 }, /ν-SVM/],
  ["logisticRegression", { penalty_type: 0 }, /coefficients differ/],
  ["knn", { metric_index: 9 }, /"metric_index" could not be read/],
])("%s warns that it cannot honour Orange's %j", (id, stored, warning) => {
  expect(fromOrange(widgets[id], stored).warnings).toEqual([expect.stringMatching(warning)]);
});
