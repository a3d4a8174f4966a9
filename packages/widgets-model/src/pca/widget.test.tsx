import { fit, linearRegressionLearner, predict } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import { fromOrange, subtyped } from "../unsupervised/test-support/samples.js";
import View from "./view.js";
import { pca } from "./widget.js";

/** Uncorrelated columns whose variances are as 9 to 4 to 1. */
const box = Table.from(
  { b: [2, -2, 2, -2], a: [13, 13, 7, 7], c: [1, -1, -1, 1], y: [4, 4, 1, 1] },
  { y: { role: "target" } },
);
const near = (values) => values.map((value) => expect.closeTo(value, 9));

async function open(settings = {}, data = box) {
  const widget = WidgetTest.createWidget(pca, { normalize: false, ...settings });
  await widget.sendSignal("data", data);
  return widget;
}

test.each([{}, { keep: "variance", variance: 100, normalize: false }] as const)(
  "keeps the contract with %j",
  (settings) => checkContract(pca, { settings }),
);

test("outputs the scores, the weights, and the data with the scores as metas", async () => {
  const widget = await open();
  const transformed = await widget.getOutput("transformed");
  expect(transformed.domain.names).toEqual(["PC1", "PC2", "y"]);
  expect(transformed.cells("PC1")).toEqual(near([3, 3, -3, -3]));
  const components = await widget.getOutput("components");
  expect(components.cells("b")).toEqual(near([0, 1]));
  expect(components.cells("Variance")).toEqual(near([9 / 14, 4 / 14]));
  const { domain } = await widget.getOutput("data");
  expect(domain.metas.map(({ name }) => name)).toEqual(["PC1", "PC2"]);
  expect(domain.features).toHaveLength(3);
});

test.each([
  [64, 1],
  [65, 2],
  [93, 3],
  [100, 3],
])("explains %d% of the variance with %d components", async (variance, count) => {
  const widget = await open({ keep: "variance", variance });
  expect(widget.display.count).toBe(count);
  expect(widget.messages).toEqual([]);
});

test("a model of the components applies to raw rows in another order of columns", async () => {
  const model = await fit(linearRegressionLearner(), await (await open()).getOutput());
  const { values } = await predict(model, Table.from({ c: [0], a: [16], b: [0] }));
  expect(values[0]).toBeCloseTo(5.5, 6);
});

test("takes its own output, and overwrites no column", async () => {
  const first = await open();
  const again = await open({ components: 1 }, await first.getOutput("transformed"));
  expect((await again.getOutput()).cells("PC1")).toEqual(near([3, 3, -3, -3]));
  expect((await again.getOutput("data")).domain.names).toEqual(["PC1", "PC2", "y", "PC1 (2)"]);
});

test("keeps a subtype", async () => {
  expect((await (await open({}, subtyped)).getOutput()).subtype).toEqual(subtyped.subtype);
});

test.each([
  [{ a: [1, 2, 4], twice: [2, 4, 8] }, "info", /only 1 dimension/],
  [{ a: [1, null, 4, 2], b: [2, 4, Infinity, 7] }, "info", /2 missing or infinite values/],
  [{ a: [1, 1], b: [5, 5] }, "error", /Every feature is constant/],
  [{ a: [1] }, "error", /at least 2 rows/],
  [{ text: ["a", "b"] }, "error", /no numeric or categorical features/],
  [{ a: [null, null] }, "error", /missing/],
  [{ a: [1e300, -1e300] }, "error", /too large/],
] as const)("says what is wrong with %j", async (columns, level, text) => {
  expect((await open({}, Table.from(columns))).message(level)).toMatch(text);
});

test("the line in the scree plot chooses the components", async () => {
  const widget = await open({ keep: "variance", variance: 50 });
  const view = await renderView(widget, View);
  view.getByRole("slider", { name: "Components to keep" }).focus();
  await view.user.keyboard("{ArrowRight}");
  expect(view.getByText("2 components: 92.9%")).toBeTruthy();
  expect((await widget.getOutput()).domain.features).toHaveLength(2);
});

test("takes over Orange's settings, where 0 components are all", () => {
  const stored = { ncomponents: 7, normalize: false, variance_covered: 82 };
  expect(fromOrange(pca, stored).settings).toEqual({ components: 7, normalize: false });
  expect(fromOrange(pca, { ncomponents: 0 }).settings).toEqual({
    components: 100,
    normalize: true,
  });
});
