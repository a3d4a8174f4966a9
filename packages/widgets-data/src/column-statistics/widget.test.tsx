import { sparseColumns, Table, Variable } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import fc from "fast-check";
import { expect, test } from "vitest";
import { people } from "../test-support/tables.js";
import View from "./view.js";
import { columnStatistics } from "./widget.js";

const summarize = async (data) =>
  (await columnStatistics({ data }, {}, { onMessage() {} })).statistics.toRecords();

test("keeps the contract", () =>
  checkContract(columnStatistics, { queries: { histogram: { column: "weight" } } }));

test("measures numbers, categories, times and texts", async () => {
  const [age, city, , joined, name] = await summarize(people);
  // The ages are 22, 30, 45, 45 and 60, whose squared distances from the mean add up to 873.2.
  expect(age).toMatchObject({ Median: 45, Mode: "45", Min: 22, Max: 60, Distinct: 4, Missing: 1 });
  expect(age.Mean).toBeCloseTo(40.4, 12);
  expect(age.Deviation).toBeCloseTo(Math.sqrt(873.2 / 4), 12);
  expect(age.Dispersion).toBeCloseTo(Math.sqrt(873.2 / 5) / 40.4, 12);
  expect(city).toMatchObject({ Type: "categorical", Mean: null, Mode: "Oslo", Distinct: 3 });
  expect(city.Dispersion).toBeCloseTo(-0.8 * Math.log(0.4) - 0.2 * Math.log(0.2), 12);
  expect(joined).toMatchObject({ Role: "meta", Mean: null, Mode: null, Distinct: 5, Missing: 1 });
  expect(name).toMatchObject({ Mode: null, Distinct: 5, Missing: 1 });
});

test("leaves infinite values out, and says so", async () => {
  const node = WidgetTest.createWidget(columnStatistics);
  await node.sendSignal(
    Table.from({ x: [Infinity, 1, null, -Infinity, 4], y: Array(5).fill(Infinity) }),
  );
  const [x, y] = (await node.getOutput("statistics")).toRecords();
  expect(x).toMatchObject({ Mean: 2.5, Median: 2.5, Min: 1, Max: 4, Missing: 1 });
  expect(y).toMatchObject({ Mean: null, Missing: 0 });
  expect(node.message("infinite")).toContain("7 in all");
});

test("gives a sparse column the statistics of its dense twin", async () => {
  const cells = fc.array(fc.constantFrom(0, 0, 0, -2, 1, 3.5, NaN), { minLength: 1 });
  const property = fc.asyncProperty(cells, async (dense) => {
    const values = Float64Array.from(dense.filter((value) => value !== 0));
    const offsets = new Int32Array(dense.length + 1);
    dense.forEach((value, row) => (offsets[row + 1] = offsets[row] + (value !== 0)));
    const [data] = sparseColumns({
      width: 1,
      offsets,
      columns: new Int32Array(values.length),
      values,
    });
    const sparse = Table.fromColumns([{ variable: Variable.numeric("x"), data }]);
    expect(await summarize(sparse)).toEqual(await summarize(Table.from({ x: dense })));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("splits the bars by the target, and outputs the columns that are clicked", async () => {
  const node = WidgetTest.createWidget(columnStatistics);
  await node.sendSignal(people);
  expect((await node.query("histogram", { column: "city" })).bars).toEqual([
    [0, 2, 0],
    [1, 0, 1],
    [1, 0, 0],
  ]);
  const view = await renderView(node, View, { size: { width: 1600, height: 500 } });
  expect(view.getByRole("status").textContent).toContain("6 rows, 2 features, 1 target, 2 metas");
  expect(view.getByText("2024-02-01")).toBeTruthy();
  await view.user.click(view.getByText("joined"));
  await view.user.type(view.getByLabelText("Find a column"), "AG");
  await view.user.click(view.getByText("age"));
  expect((await node.getOutput()).domain.names).toEqual(["age", "joined"]);
});

test("takes over Orange's selected columns, and keeps one that is missing", async () => {
  const selected_vars = [
    [
      ["age", 102],
      ["gone", 101],
    ],
    -3,
  ];
  const context_settings = [{ values: { selected_vars, color_var: ["city", 101] } }];
  const settings = columnStatistics.definition.fromOrange({ context_settings }, {});
  expect(settings).toEqual({ columns: ["age", "gone"], color: "city" });
  const node = WidgetTest.createWidget(columnStatistics, settings);
  await node.sendSignal(people);
  expect((await node.getOutput()).domain.names).toEqual(["age"]);
  expect(node.message("noColumn")).toContain('"gone"');
});
