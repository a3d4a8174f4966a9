import { constantLearner } from "@kumquat/learn";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import {
  convert,
  cutLearner,
  fruit,
  resultsOf,
  sized,
} from "../evaluation/test-support/fixtures.js";
import { testAndScore } from "../test-and-score/widget.js";
import View from "./view.js";
import { confusionMatrix } from "./widget.js";

const { results } = await testAndScore({
  data: fruit,
  learners: [cutLearner(), cutLearner({ at: 2.5 })],
});

async function start(settings = {}, given = results) {
  const widget = WidgetTest.createWidget(confusionMatrix, settings);
  await widget.sendSignal(given);
  return { widget, selected: async () => (await widget.getOutput("selected"))?.cells("size") };
}

test("keeps the contract", () =>
  checkContract(confusionMatrix, { settings: { selection: "correct" } }));

test("outputs the misclassified rows with their predictions", async () => {
  const { widget, selected } = await start({ selection: "misclassified", probabilities: true });
  expect(await selected()).toEqual([3, 9, 12, 14]);
  const table = await widget.getOutput();
  expect(table.cells("kind(Cut)")).toEqual(["lime", "lime", "pomelo", "pomelo"]);
  expect(table.numbers("p(pomelo)")[0]).toBeCloseTo(0.3125);
  const flags = (await widget.getOutput("annotated")).codes("Selected");
  expect(flags.join("")).toBe("00100000100101000000");
});

test("cells and headings select rows, and Shift adds and removes", async () => {
  const { widget, selected } = await start();
  const view = await renderView(widget, View);
  const click = (label) => view.user.click(view.getByLabelText(label));
  await click("lime predicted as pomelo: 2");
  expect(await selected()).toEqual([12, 14]);
  await view.modifiers(["Shift"], () => click("pomelo predicted as lime: 2"));
  expect(await selected()).toEqual([3, 9, 12, 14]);
  await click("Predicted lime");
  expect(await selected()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  await view.modifiers(["Shift"], () => click("lime predicted as lime: 8"));
  expect(await selected()).toEqual([3, 9]);
  await view.user.keyboard("{ArrowLeft}{Enter}");
  expect(await selected()).toEqual([1, 2, 4, 5, 6, 7, 8, 10, 12, 14]);
  await view.user.click(view.getByText("Clear selection"));
  expect(await selected()).toBeUndefined();
});

test("shows shares of the actual or the predicted class without a new run", async () => {
  const { widget } = await start({ model: 2 });
  const [view, runs] = [await renderView(widget, View), widget.runs];
  await view.user.selectOptions(view.getByLabelText("Show"), "of-actual");
  expect(view.getByLabelText("lime predicted as lime: 20.0%")).toBeDefined();
  await view.user.selectOptions(view.getByLabelText("Show"), "of-predicted");
  expect(view.getByLabelText("lime predicted as pomelo: 44.4%")).toBeDefined();
  expect(widget.runs).toBe(runs);
});

test("a model or a class that is gone is named, and applies again when it returns", async () => {
  const selection = [
    { actual: "lime", predicted: "lime" },
    { actual: "fig", predicted: "lime" },
  ];
  const { widget, selected } = await start(
    { model: "Cut (2)", selection },
    await resultsOf(cutLearner()),
  );
  expect(widget.message("noSuchModel")).toContain('"Cut (2)"');
  expect(widget.message("noSuchCell")).toContain('"fig"');
  await widget.sendSignal(results);
  expect(await selected()).toEqual([1, 2]);
});

test("refuses a regression", async () => {
  const regression = await testAndScore({ data: sized, learners: [constantLearner()] });
  const { widget } = await start({}, regression.results);
  expect(widget.message("error")).toContain('categorical target, but "size" is numeric');
});

test("takes over Orange's settings", () => {
  const context = { classes: ["lime", "pomelo"], values: { selection: [[0, 1]] } };
  const orange = { selected_learner: [1], selected_quantity: 2, context_settings: [context] };
  expect(convert(confusionMatrix, orange)).toEqual({
    ...{ model: 2, show: "of-actual", predictions: true, probabilities: false, warnings: [] },
    selection: [{ actual: "lime", predicted: "pomelo" }],
  });
  const nameless = { context_settings: [{ values: context.values }] };
  expect(convert(confusionMatrix, nameless).warnings).toHaveLength(1);
});
