import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { expect, test } from "vitest";
import { firstRows } from "./widget.js";

const fruit = Table.from({ grams: [19, 140, 230] });

test("it keeps the first rows", async () => {
  const widget = WidgetTest.createWidget(firstRows, { count: 2 });
  await widget.sendSignal("data", fruit);
  expect((await widget.getOutput("head"))?.cells("grams")).toEqual([19, 140]);
});

test("it warns of a table that is too short", async () => {
  const widget = WidgetTest.createWidget(firstRows);
  await widget.sendSignal("data", fruit);
  expect(widget.message("tooFew")).toBe("The table has only 3 rows.");
});

test("it keeps the widget contract", () => checkContract(firstRows));
