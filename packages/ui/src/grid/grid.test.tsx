import { defineWidget, input, output, z } from "@kumquat/core";
import { rowSelection, selectedRows, sharedArray, sparseColumns } from "@kumquat/table";
import { Table, TableSignal, Variable } from "@kumquat/table";
import { WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DataGrid, ResultGrid } from "./index.js";
import { gridOrder, gridPage } from "./page.js";

const viewer = defineWidget({
  id: "viewer",
  name: "Viewer",
  inputs: { data: input(TableSignal, { required: true }) },
  outputs: { rows: output(TableSignal) },
  settings: z.object({ selection: rowSelection, names: z.array(z.string()).default([]) }),
  queries: {
    page: (request, { inputs, settings, memo }) =>
      gridPage(inputs.data, request, { memo, selection: settings.selection }),
  },
  run: ({ data }, { selection }) => ({ rows: data.take(selectedRows(data, selection)) }),
});
const Paged = ({ queries, settings, setSettings }) => (
  <DataGrid
    label="Data"
    query={queries.page}
    selection={settings.selection}
    onSelect={(selection) => setSettings({ selection })}
  />
);
const fruit = Table.from(
  { name: ["fig", "lime", "=1+1", "date"], size: [3, null, 1, 2], kind: ["b", "a", "a", null] },
  { kind: { role: "target" } },
);

async function show(data, View = Paged) {
  const node = WidgetTest.createWidget(viewer);
  await node.sendSignal(data);
  const view = await renderView(node, View);
  const column = (index) =>
    [...view.container.querySelectorAll(`[aria-colindex="${index}"]`)].map((c) => c.textContent);
  const chosen = async () => (await node.getOutput()).cells("name");
  return { node, view, column: (index) => column(index).slice(1), chosen };
}

describe("DataGrid", () => {
  test("shows roles, missing values and the colours of categories", async () => {
    const { view, column } = await show(fruit);
    expect(view.getByRole("columnheader", { name: "kind (target)" })).toBeTruthy();
    expect(column(3)).toEqual(["3", "?", "1", "2"]);
    expect(view.getByText("b").previousSibling.style.backgroundColor).toBe("#e69f00");
  });

  test("sorts up, down and back, with missing values last", async () => {
    const { view, column } = await show(fruit);
    for (const expected of ["1,2,3,?", "3,2,1,?", "3,?,1,2"]) {
      await view.user.click(view.getByRole("columnheader", { name: "size" }));
      expect(column(3).join()).toBe(expected);
    }
  });

  test("selects the rows as they are shown, with modifiers and by keyboard", async () => {
    const { view, chosen } = await show(fruit);
    const click = (text, keys) =>
      !keys
        ? view.user.click(view.getByText(text))
        : view.modifiers(keys, () => view.user.click(view.getByText(text)));
    await click("size");
    await click("=1+1");
    await click("fig", ["Shift"]);
    expect(await chosen()).toEqual(["fig", "=1+1", "date"]);
    await click("date", ["Control"]);
    expect(await chosen()).toEqual(["fig", "=1+1"]);
    expect(view.getAllByRole("row", { selected: true })).toHaveLength(2);
    await view.user.keyboard("{ArrowDown}{Shift>}{ArrowDown}{/Shift}");
    expect(await chosen()).toEqual(["fig", "lime"]);
    await view.user.keyboard("{Control>}ac{/Control}");
    expect(await navigator.clipboard.readText()).toBe(
      "name\tsize\tkind\n'=1+1\t1\ta\ndate\t2\t\nfig\t3\tb\nlime\t\ta\n",
    );
  });

  test("reaches the last of 10 million rows with few elements", async () => {
    const data = sharedArray(Float64Array, 10_000_000).fill(42, -1);
    const { view } = await show(Table.fromColumns([{ variable: Variable.numeric("x"), data }]));
    view.getByRole("grid").focus();
    await view.user.keyboard("{Control>}{End}{/Control}");
    expect(view.getAllByRole("row").at(-1).textContent).toBe("1000000042");
    expect(view.getAllByRole("row").length).toBeLessThan(25);
  });

  test("reaches the last of 20,000 sparse columns", async () => {
    const columns = sparseColumns({
      width: 20_000,
      offsets: Int32Array.of(0, 1),
      columns: Int32Array.of(19_999),
      values: Float64Array.of(7),
    }).map((data, index) => ({ variable: Variable.numeric(`w${index}`), data }));
    const { view, column } = await show(Table.fromColumns(columns));
    view.getByRole("grid").focus();
    await view.user.keyboard("{End}");
    expect(column(20_001)).toEqual(["7"]);
    expect(view.getAllByRole("gridcell").length).toBeLessThan(12);
  });
});

describe("gridPage", () => {
  test("orders like a stable comparison sort on two keys", () => {
    const value = fc.oneof(fc.double(), fc.constantFrom(0, -0, 1, -1, NaN, Infinity));
    const property = fc.property(fc.array(fc.tuple(value, value)), fc.boolean(), (rows, down) => {
      const by = (a, b, sign) =>
        Number.isNaN(a) || Number.isNaN(b) ? isNaN(a) - isNaN(b) : sign * ((a > b) - (a < b));
      const expected = [...rows.keys()].sort(
        (i, j) => by(rows[i][0], rows[j][0], down ? -1 : 1) || by(rows[i][1], rows[j][1], 1),
      );
      const table = Table.from({ a: rows.map(([a]) => a), b: rows.map(([, b]) => b) });
      const sort = [
        { column: "a", descending: down },
        { column: "b", descending: false },
      ];
      expect([...gridOrder(table, sort)]).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("copies all digits, and text so that a spreadsheet keeps it as text", () => {
    const table = Table.from({
      "=name": ["@SUM(A1)", " +cmd", "a\t=1", 'say "hi"', "-5"],
      x: [-1, 0.1 + 0.2, 1e21, -Infinity, null],
    });
    expect(gridPage(table, { rows: [0, 0], columns: [0, 0], copy: {} }).text.split("\n")).toEqual([
      "'=name\tx",
      "'@SUM(A1)\t-1",
      "' +cmd\t0.30000000000000004",
      '"a\t=1"\t1e+21',
      '"say ""hi"""\t\'-Infinity',
      "-5\t",
      "",
    ]);
  });
});

test("ResultGrid sorts and selects rows that the view holds", async () => {
  const rows = [
    { name: "Tree", score: 0.9 },
    { name: "SVM", score: NaN },
    { name: "kNN", score: 0.5 },
  ];
  const Results = ({ settings, setSettings }) => (
    <ResultGrid
      label="Scores"
      rows={rows}
      columns={["name", "score"].map((name) => ({ name, value: (row) => row[name] }))}
      isSelected={({ name }) => settings.names.includes(name)}
      onSelect={(chosen) => setSettings({ names: chosen.map(({ name }) => name) })}
    />
  );
  const { node, view, column } = await show(fruit, Results);
  await view.user.click(view.getByText("score"));
  expect(column(2)).toEqual(["0.5", "0.9", "?"]);
  await view.user.click(view.getByText("Tree"));
  await view.modifiers(["Control"], () => view.user.click(view.getByText("kNN")));
  expect(node.settings.names).toEqual(["kNN", "Tree"]);
});
