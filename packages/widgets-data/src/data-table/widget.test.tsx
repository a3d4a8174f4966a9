import { selectionOf, Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test, vi } from "vitest";
import { people, withWords } from "../test-support/tables.js";
import View from "./view.js";
import { dataTable } from "./widget.js";

const others = Table.from({ name: ["a", "b", "c"] });
const byAge = [{ column: "age", descending: true }];

async function open(data, settings = {}) {
  const node = WidgetTest.createWidget(dataTable, settings);
  await node.sendSignals({ data });
  return node;
}

test("keeps the contract", () =>
  checkContract(dataTable, {
    queries: { page: { rows: [0, 40], columns: [0, 20], bars: true, copy: {} } },
  }));

test("outputs no selected rows until some are, unless told to pass all on", async () => {
  const node = await open([people], { sort: byAge });
  expect(await node.getOutput("selected")).toBeUndefined();
  expect(new Set((await node.getOutput("annotated")).cells("Selected"))).toEqual(new Set(["No"]));
  await node.setSettings({ allIfNone: true });
  expect((await node.getOutput()).cells("age")).toEqual([60, 45, 45, 30, 22, null]);
});

test("keeps a selection through filtering, and never applies it to other data", async () => {
  const node = await open([people], { selection: selectionOf(people, [0, 4]), sort: byAge });
  await node.sendSignals({ data: [people.take([4, 1, 0])] });
  expect((await node.getOutput()).cells("name")).toEqual(["Eli", "Åse"]);
  await node.sendSignals({ data: [others] });
  expect(await node.getOutput()).toBeUndefined();
  expect(node.messages.map(({ id }) => id)).toEqual(["noSortColumn", "otherData"]);
});

test("keeps a subtype and its sparse columns", async () => {
  const corpus = withWords(people);
  const selection = selectionOf(corpus, [1]);
  const { selected, annotated } = await dataTable({ data: [corpus] }, { selection });
  expect([selected.subtype.id, annotated.subtype.id]).toEqual([
    corpus.subtype.id,
    corpus.subtype.id,
  ]);
  expect(selected.isSparse("two")).toBe(true);
});

test("shows each input as a tab, and outputs from the one on show", async () => {
  const node = await open([
    { title: "People", value: people },
    { title: "<b>Others</b>", value: others },
  ]);
  await node.sendSignal("subset", people.slice(0, 2));
  const view = await renderView(node, View);
  expect(view.getAllByRole("columnheader")[1].textContent).toContain("bought");
  expect(view.getAllByRole("img", { name: "Marked" })).toHaveLength(2);
  await view.user.click(view.getByRole("tab", { name: "<b>Others</b>" }));
  await view.user.click(view.getByText("b"));
  expect((await node.getOutput()).cells("name")).toEqual(["b"]);
  await view.user.click(view.getByRole("button", { name: "Copy selected" }));
  expect(await navigator.clipboard.readText()).toBe("name\nb\n");
  await view.user.click(view.getByRole("button", { name: "Clear selection" }));
  expect(await node.getOutput()).toBeUndefined();
});

test("takes over Orange's order and selection, and ties it to the rows once it is edited", async () => {
  const warn = vi.fn();
  const stored = {
    stored_selection: { rows: [1, 5, 0], columns: [0, 1, 2, 3, 4] },
    stored_sort: [
      ["joined", 1],
      ["age", -1],
    ],
  };
  const node = await open([people], dataTable.definition.fromOrange(stored, { warn }));
  expect((await node.getOutput()).cells("name")).toEqual(["Bruno", "bruno", "Åse"]);
  expect(node.message("byNumber")).toContain("row numbers");
  const view = await renderView(node, View);
  await view.modifiers(["Control"], () => view.user.click(view.getByText("Åse")));
  expect((await node.getOutput()).cells("name")).toEqual(["Bruno", "bruno"]);
  expect([node.messages, warn.mock.calls]).toEqual([[], []]);
});

test("applies Orange's row numbers only if all fit, and keeps them as rows when asked", async () => {
  const node = await open([people.slice(0, 3)], { importedRows: [1, 5] });
  expect(await node.getOutput()).toBeUndefined();
  expect(node.message("otherData")).toContain("no rows are selected");

  const fitting = await open([people], { importedRows: [1, 5] });
  const view = await renderView(fitting, View);
  await view.user.click(view.getByRole("button", { name: "Keep Selection" }));
  expect(fitting.settings.importedRows).toEqual([]);
  expect((await fitting.getOutput()).cells("name")).toEqual(["bruno", "Bruno"]);
});

test("passes everything on in an Orange workflow that has no selection", async () => {
  const node = await open([people], dataTable.definition.fromOrange({}, {}));
  expect(await node.getOutput()).toHaveLength(6);
});
