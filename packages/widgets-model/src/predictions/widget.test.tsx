import { constantLearner, continuize, fit } from "@kumquat/learn";
import { selectionOf, Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { convert, cutLearner, fruit, sized } from "../evaluation/test-support/fixtures.js";
import View from "./view.js";
import { predictions } from "./widget.js";

const cut = await fit(cutLearner({}, { preprocessor: continuize() }), fruit);
const constant = await fit(constantLearner(), fruit.slice(0, 4));

async function start(data, models = [cut], settings = {}) {
  const widget = WidgetTest.createWidget(predictions, settings);
  await widget.sendSignals({ data, models });
  return widget;
}

test("keeps the contract", () =>
  checkContract(predictions, { queries: { page: { rows: [0, 9], columns: [0, 9] } } }));

test("takes raw data with other column order, extra columns and new categories", async () => {
  const columns = { Cut: [7, 8], basket: ["top", "right"], size: [2, 18] };
  const widget = await start(Table.from(columns, { basket: { type: "categorical" } }));
  const table = await widget.getOutput();
  expect(table.cells("Cut")).toEqual([7, 8]);
  expect(table.cells("Cut (2)")).toEqual(["lime", "pomelo"]);
  expect(table.numbers("Cut (pomelo)")[1]).toBeCloseTo(0.6875);
  expect(widget.message("warning")).toBe(
    'Cut: Unseen categories count as missing: "top" in "basket" (1 row).',
  );
  expect(await widget.getOutput("scores")).toBeUndefined();
});

test("names a missing column, and other models go on", async () => {
  const widget = await start(fruit.select(["size"]), [cut, constant], { probabilities: false });
  expect(widget.message("failed")).toBe('Cut: The data lacks the column "basket".');
  expect((await widget.getOutput()).domain.names).toEqual(["size", "Constant"]);
  await widget.sendSignals({ models: [cut] });
  expect(widget.message("error")).toContain('"basket"');
});

test("scores the rows whose truth is known, matching classes by name", async () => {
  const hints = { kind: { values: ["pomelo", "fig", "lime"] } };
  const other = await fit(
    constantLearner(),
    Table.from({ kind: ["pomelo", "pomelo", "fig"] }, { kind: { ...hints.kind, role: "target" } }),
  );
  const kind = ["lime", "pomelo", "pomelo", "fig", null];
  const data = Table.from({ size: [1, 2, 19, 20, 3], basket: Array(5).fill("left"), kind }, hints);
  const widget = await start(data, [cut, constant, other]);
  expect((await widget.getOutput("scores")).cells("CA")).toEqual([0.5, 0.25, 0.5]);
  expect((await widget.getOutput()).length).toBe(5);
  expect(widget.message("dataWarnings")).toContain("1 test row without a target");
});

test("says when the true values are of other classes, or of another type", async () => {
  const columns = { size: [2, 18], basket: ["left", "left"] };
  const widget = await start(Table.from({ ...columns, kind: ["Lime", "pomelo"] }));
  expect(widget.message("dataWarnings")).toContain('never predicted: "Lime"');
  await widget.sendSignal("data", Table.from({ ...columns, kind: [0, 1] }));
  expect(widget.message("dataWarnings")).toMatch(/no scores.*"kind" is numeric/);
});

test.each([
  ["difference", [-9.5, 20.5, null]],
  ["absolute", [9.5, 20.5, null]],
  ["relative", [-0.475, 2.05, null]],
  ["absolute-relative", [0.475, 2.05, null]],
])("adds the %s error of a number", async (errors, expected) => {
  const mean = await fit(constantLearner(), sized);
  const widget = await start(Table.from({ size: [20, -10, null] }), [mean], { errors });
  expect((await widget.getOutput()).cells("Constant (error)")).toEqual(expected);
});

test("adds the probability that missed the true class", async () => {
  const widget = await start(fruit.slice(1, 3));
  const view = await renderView(widget, View);
  await view.user.click(view.getByLabelText("Add errors"));
  const errors = (await widget.getOutput()).cells("Cut (error)");
  expect(errors).toEqual([expect.closeTo(0.2875, 9), expect.closeTo(0.6875, 9)]);
});

test("a model of another target predicts, but is not scored", async () => {
  const widget = await start(fruit, [await fit(constantLearner(), sized), cut]);
  expect((await widget.getOutput()).cells("Constant")[0]).toBe(10.5);
  expect((await widget.getOutput("scores")).cells("Model")).toEqual(["Cut"]);
  expect(widget.message("otherTarget")).toContain("Constant");
});

test("follows a model that changes", async () => {
  const widget = await start(fruit);
  await widget.sendSignals({ models: [await fit(cutLearner({ at: 2.5 }), fruit)] });
  expect((await widget.getOutput()).cells("Cut")[2]).toBe("pomelo");
  expect((await widget.getOutput("scores")).cells("CA")).toEqual([0.6]);
});

test("outputs the selected rows, or all", async () => {
  const widget = await start(fruit, [cut], { selection: selectionOf(fruit, [4, 6]) });
  expect((await widget.getOutput("selected")).cells("size")).toEqual([5, 7]);
  const view = await renderView(widget, View, { size: { width: 900, height: 300 } });
  expect(view.getByText("Cut (pomelo)")).toBeDefined();
  await view.user.click(view.getByText("Clear selection"));
  expect((await widget.getOutput("selected")).length).toBe(20);
});

test("shows the predictions side by side, then the truth, then rounded probabilities", async () => {
  const widget = await start(fruit, [cut, constant]);
  const { columns, rows } = await widget.query("page", { rows: [1, 2], columns: [0, 9] });
  expect(columns.map(({ name }) => name).join()).toBe(
    "Cut,Constant,kind,Cut (lime),Cut (pomelo),Constant (lime),Constant (pomelo),size,basket",
  );
  expect(rows[0].cells.slice(5, 8).map(({ text }) => text)).toEqual(["0.750", "0.250", "2"]);
});

test("a selection of other data is kept, and the widget says so", async () => {
  const other = Table.from({ size: [2, 18], basket: ["left", "left"] });
  const widget = await start(other, [cut], { selection: selectionOf(fruit, [0]) });
  expect(widget.message("otherData")).toBeDefined();
  await widget.sendSignal("data", fruit);
  expect((await widget.getOutput("selected")).cells("size")).toEqual([1]);
});

test("takes over Orange's settings and selection", async () => {
  const values = {
    target_class: "lime",
    shown_probs: 0,
    show_probability_errors: false,
    show_reg_errors: 3,
  };
  const convertWith = (classes) =>
    convert(predictions, { selection: [3, 5], context_settings: [{ classes, values }] });
  expect(convertWith([]).errors).toBe("relative");
  const { warnings, ...settings } = convertWith(["lime", "pomelo"]);
  expect(settings).toMatchObject({ targetClass: "lime", probabilities: false, errors: "none" });
  expect(warnings).toEqual([]);
  const widget = await start(fruit, [cut], settings);
  expect((await widget.getOutput("selected")).cells("size")).toEqual([4, 6]);
  const view = await renderView(widget, View);
  await view.user.click(view.getByText("Clear selection"));
  expect((await widget.getOutput("selected")).length).toBe(20);
});
