import { describe, expect, it } from "vitest";
import { Table } from "../../table/table.js";
import { editColumn } from "./edit.js";

function edited(cells: unknown[], edit: object, type?: string) {
  const table = Table.from({ x: cells }, { x: { type } });
  const column = editColumn(table, { column: "x", ...edit });
  return { ...column, cells: table.withAllColumns([column]).cells(column.variable.name) };
}

describe("editColumn", () => {
  it.each([
    ["15/01/2024", "", "2024-01-15"],
    ["01/15/2024 8:30 PM", "", "2024-01-15T20:30Z"],
    ["15 January 2024", "", "2024-01-15"],
    ["2024-01-15T10:30+02:00", "", "2024-01-15T08:30Z"],
    ["15.01.24 12:05:09.25 am -0130", "%d.%m.%y %I:%M:%S.%f %p %z", "2024-01-15T01:35:09.250Z"],
    ["15. 1. 2024", "%d.%m.%Y|%d. %m. %Y", "2024-01-15"],
    ["2024 (060)", "%Y (%j)", "2024-02-29"],
    ["2023 366", "%Y %j", null],
    ["30/02/2024", "%d/%m/%Y", null],
    ["15 Marble 2024", "%d %b %Y", null],
  ])("reads %s as a time", (text, format, expected) => {
    expect(edited([text], { type: "time", format }).cells).toEqual([
      expected && new Date(expected),
    ]);
  });

  it("settles the order of day and month from a late row", () => {
    const { cells } = edited([...Array(300).fill("01/02/2024"), "01/31/2024"], { type: "time" });
    expect(cells[0]).toEqual(new Date("2024-01-02"));
  });

  it("refuses a format that it does not know", () => {
    expect(() => edited(["1"], { type: "time", format: "%Q" })).toThrow(/"%Q"/);
  });

  it.each([
    [86_400, undefined, "1970-01-02"],
    [19_737, "days", "2024-01-15"],
    [1999, "year", "1999-01-01"],
  ])("turns %d into a time and back", (number, unit, time) => {
    expect(edited([number], { type: "time", unit }).cells).toEqual([new Date(time)]);
    expect(edited([new Date(time)], { type: "numeric", unit }).cells).toEqual([number]);
  });

  it("takes a category's name for its number, and counts what is no number", () => {
    const { cells, unreadable } = edited(
      ["10", "2", "0x1F", "1,5", null],
      { type: "numeric" },
      "categorical",
    );
    expect([cells, unreadable]).toEqual([[10, 2, null, null, null], { count: 2, example: "0x1F" }]);
  });

  it("orders new categories by size", () => {
    expect(edited([10, -1, 9.5], { type: "categorical" }).variable.values).toEqual([
      "-1",
      "9.5",
      "10",
    ]);
  });

  it("moves colours with their categories, and repeats a merge on new data", () => {
    const { colors } = edited(["a", "b", "c"], {}, "categorical").variable;
    const categories = [
      { value: "c", name: "a" },
      { value: "a" },
      { value: "b", color: "#123456" },
    ];
    const { variable, cells } = edited(["a", "b", "c"], { categories }, "categorical");
    expect([cells, variable.values, variable.colors]).toEqual([
      ["a", "b", "a"],
      ["a", "b"],
      [colors[2], "#123456"],
    ]);
    const fresh = Table.from({ x: ["c", "b", "new"] }, { x: { type: "categorical" } });
    expect(fresh.transform([variable]).cells("x")).toEqual(["a", "b", null]);
  });

  it("needs the new name in new data once it is unlinked", () => {
    const { variable } = edited([1], { name: "y", unlink: true });
    expect(() => Table.from({ x: [1] }).transform([variable])).toThrow(/lacks the column "y"/);
  });
});
