import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, test } from "vitest";
import RowPickerView from "./view.js";
import { rowPicker } from "./widget.js";

test("a click on Next row shows and outputs the next row", async () => {
  const widget = WidgetTest.createWidget(rowPicker);
  await widget.sendSignal("data", Table.from({ fruit: ["kumquat", "lime"] }));
  const view = await renderView(widget, RowPickerView);
  await view.user.click(view.getByRole("button", { name: "Next row" }));
  expect(view.getByRole("listitem").textContent).toBe("fruit: lime");
  expect((await widget.getOutput("row"))?.cells("fruit")).toEqual(["lime"]);
});

test("it keeps the widget contract", () => checkContract(rowPicker));
