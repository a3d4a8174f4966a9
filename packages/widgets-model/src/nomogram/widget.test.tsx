import * as learn from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { fromOrange } from "../unsupervised/test-support/samples.js";
import { probabilitiesOf, totalScores } from "./scores.js";
import View from "./view.js";
import { nomogram } from "./widget.js";

async function open(inputs, settings = {}) {
  const widget = WidgetTest.createWidget(nomogram, settings);
  await widget.sendSignals(inputs);
  return widget;
}

const rows = Array.from({ length: 48 }, (_, row) => row);
const size = rows.map((row) => (row * 7) % 11);
const shop = rows.map((row) => "abc"[row % 3]);
const table = (y, type, gaps = false) =>
  Table.from(
    {
      shop: shop.map((value, row) => (gaps && row % 7 === 1 ? null : value)),
      size: size.map((value, row) => (gaps && row % 5 === 2 ? null : value)),
      y,
    },
    { shop: { type: "categorical" }, y: { type, role: "target" } },
  );
const price = rows.map((row) => 10 + 2 * size[row] + (shop[row] === "b" ? 6 : 0));
const classes = (count) =>
  price.map((each, row) => "pqr"[Math.floor(each / 13 + row / 40) % count]);

test("keeps the contract", () => checkContract(nomogram));

test.each([
  ["two classes", learn.logisticRegressionLearner(), 2],
  ["three classes", learn.logisticRegressionLearner(), 3],
  ["scaled features", learn.logisticRegressionLearner({}, { preprocessor: learn.normalize() }), 3],
  ["Naive Bayes", learn.naiveBayesLearner(), 3],
])("adds up to the model's probabilities with %s, hidden features too", async (_, learner, n) => {
  const data = table(classes(n), "categorical", true);
  const model = await learn.fit(learner, data);
  const { probabilities } = await learn.predict(model, data);
  const widget = await open({ model }, { count: 1 });
  for (let row = 0; row < 12; row++) {
    await widget.sendSignal("data", data.slice(row, row + 1));
    const { base, rulers, hidden } = widget.display;
    expect(hidden).toBe(1);
    expect(probabilitiesOf(totalScores(base, rulers))).toEqual(
      [...probabilities.subarray(row * n, (row + 1) * n)].map((p) => expect.closeTo(p, 9)),
    );
  }
});

test("ranks features by how far they move the prediction", async () => {
  const model = await learn.fit(learn.linearRegressionLearner(), table(price, "numeric"));
  const { features } = await nomogram({ model });
  expect(features.cells("Feature")).toEqual(["size", "shop"]);
  expect(features.cells("Importance")).toEqual([expect.closeTo(20, 6), expect.closeTo(6, 6)]);
  const byName = await nomogram({ model }, { order: "name", count: 1 });
  expect(byName.features.cells("Feature")).toEqual(["shop"]);
});

test("a moved marker changes the prediction, until another row comes", async () => {
  const data = table(price, "numeric");
  const model = await learn.fit(learn.linearRegressionLearner(), data);
  const widget = await open({ model, data: data.slice(0, 1) });
  const view = await renderView(widget, View);
  const shown = () => view.getByRole("status", { name: "Prediction" }).textContent;
  expect(shown()).toBe("y 10");
  for (const name of ["size", "shop"]) {
    view.getByRole("slider", { name }).focus();
    await view.user.keyboard("{End}");
  }
  expect(shown()).toBe("y 36");
  await widget.sendSignal("data", data.slice(1, 3));
  await expect.poll(shown).toBe("y 30");
  expect(widget.message("firstRow")).toMatch(/first of 2 rows/);
});

test("names a model that is no sum, a lacking column and an unknown class", async () => {
  const data = table(classes(2), "categorical");
  const tree = await learn.fit(learn.treeLearner(), data);
  await expect(nomogram({ model: tree })).rejects.toThrow(/Tree is not a sum/);
  const model = await learn.fit(learn.naiveBayesLearner(), data);
  await expect(nomogram({ model, data: data.select(["shop"]) })).rejects.toThrow(/"size"/);
  const widget = await open({ model }, { targetClass: "z" });
  expect(widget.message("noSuchClass")).toMatch(/no class "z"/);
});

test("takes over Orange's class, scale and order", () => {
  const context = { classes: ["no", "yes"], values: { target_class_index: 1 } };
  const order = { $class: "Orange.widgets.visualize.ownomogram.SortBy", $args: [4] };
  const stored = { scale: 0, sort_index: order, n_attributes: 3, context_settings: [context] };
  expect(fromOrange(nomogram, stored)).toEqual({
    settings: { targetClass: "yes", scale: "points", order: "negative", count: 3 },
    warnings: [],
  });
});
