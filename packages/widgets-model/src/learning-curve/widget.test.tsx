import { constantLearner } from "@kumquat/learn";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { beforeEach, expect, test } from "vitest";
import {
  brokenLearner,
  cutLearner,
  fits,
  forgetFits,
  fruit,
} from "../evaluation/test-support/fixtures.js";
import View from "./view.js";
import { learningCurve } from "./widget.js";

beforeEach(forgetFits);

async function start(learners) {
  const widget = WidgetTest.createWidget(learningCurve, { steps: 4 });
  await widget.sendSignals({ data: fruit, learners });
  return widget;
}

test("keeps the contract", () => checkContract(learningCurve, { settings: { steps: 3 } }));

test("scores each learner at each step", async () => {
  const scores = await (await start([cutLearner(), constantLearner()])).getOutput();
  expect(scores.domain.names.slice(0, 5)).toEqual(["Model", "Share", "Rows", "AUC", "CA"]);
  expect(scores.cells("Rows")).toEqual([4, 8, 12, 16, 4, 8, 12, 16]);
  expect(scores.cells("CA")).toEqual([0.8, 0.8, 0.8, 0.8, 0.5, 0.5, 0.5, 0.5]);
});

test("a step with too few rows is a gap, and a failing learner costs only its curve", async () => {
  const widget = await start([cutLearner({ leastRows: 5 }), brokenLearner()]);
  expect((await widget.getOutput()).cells("CA")).toEqual([null, 0.8, 0.8, 0.8]);
  expect(widget.message("fitWarnings")).toMatch(/No score at 25%.*needs 5 rows/);
  expect(widget.message("failed")).toMatch(/^Broken/);
});

test("learners keep their colours and curves when others come and go", async () => {
  const widget = WidgetTest.createWidget(learningCurve, { steps: 2, folds: 2 });
  await widget.sendSignal("data", fruit);
  const add = (id, at) => widget.sendSignal("learners", cutLearner({ at }, { name: id }), { id });
  const colors = () => Object.fromEntries(widget.display.curves.map((c) => [c.name, c.color]));
  for (const [at, id] of ["a", "b", "c"].entries()) await add(id, at);
  const { b, c } = colors();
  await widget.sendSignal("learners", undefined, { id: "a" });
  await add("d", 3);
  expect(colors()).toMatchObject({ b, c });
  expect(new Set(Object.values(colors())).size).toBe(3);
  expect(fits.join("")).toBe("0000111122223333");
  const before = colors();
  const again = ["e", "b", "c", "d"].map((name) => ({
    title: name,
    value: cutLearner({}, { name }),
  }));
  await widget.sendSignals({ learners: again });
  expect(colors()).toMatchObject(before);
  expect(new Set(Object.values(colors())).size).toBe(4);
});

test("hiding a learner, or changing the score or the tab, recomputes nothing", async () => {
  const widget = await start([cutLearner(), constantLearner()]);
  const [view, runs] = [await renderView(widget, View), widget.runs];
  const drawn = () => view.getByRole("tabpanel").innerHTML;
  const { color } = widget.display.curves[1];
  expect(drawn()).toContain(color);
  await view.user.click(view.getByRole("checkbox", { name: "Constant" }));
  expect(drawn()).not.toContain(color);
  await view.user.click(view.getByRole("tab", { name: "Table" }));
  await view.user.selectOptions(view.getByLabelText("Score"), "MCC");
  expect(view.getAllByText("0.600")).toHaveLength(4);
  expect(drawn()).not.toContain("Constant");
  expect(widget.runs).toBe(runs);
});
