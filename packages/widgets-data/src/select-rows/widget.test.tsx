import { Table, type Condition } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { describe, expect, it } from "vitest";
import { convertOrange, people, quiet, tokensOf, withWords } from "../test-support/tables.js";
import View from "./view.js";
import { selectRows } from "./widget.js";

const numbers = (table?: Table) => [...(table?.rowIds.numbers ?? Array(table?.length).keys())];
const kept = async (conditions: Condition[], data = people, more = {}) =>
  numbers((await selectRows({ data }, { conditions, ...more }, quiet)).selected);

describe("Select Rows", () => {
  it.each([
    ["age", "=", 45, [1, 5]],
    ["age", "!=", 45, [0, 3, 4]],
    ["age", "<", 45, [0, 3]],
    ["age", "<=", "45", [0, 1, 3, 5]],
    ["age", ">", 45, [4]],
    ["age", ">=", 45, [1, 4, 5]],
    ["age", "between", [45, 30], [0, 1, 5]],
    ["age", "outside", [30, 45], [3, 4]],
    ["age", "in", [22, 60], [3, 4]],
    ["age", "not in", [22, 60], [0, 1, 5]],
    ["city", "=", "Oslo", [0, 2]],
    ["city", "!=", "Oslo", [1, 4, 5]],
    ["city", "in", ["Lima", "Oslo"], [0, 2, 4]],
    ["city", "contains", "m", [1, 4, 5]],
    ["name", "=", "Bruno", [5]],
    ["name", "not contains", "run", [0, 3, 4]],
    ["name", "starts with", "Å", [0]],
    ["name", "ends with", "no", [1, 5]],
    ["name", "<=", "Dana", [3, 5]],
    ["name", "between", ["C", "c"], [1, 3, 4]],
    ["name", "not in", ["Eli", "Åse", "Dana"], [1, 5]],
    ["joined", "=", "2024-01-15", [0, 5]],
    ["joined", "=", "2024-01", [0, 1, 5]],
    ["joined", "<=", "2024-01-15", [0, 2, 5]],
    ["joined", ">", "2024-01-15", [1, 4]],
    ["joined", "=", "2024-01-15T10:30+02:00", [0]],
    ["joined", "<", 2024, [2]],
  ])("keeps the rows where %s %s %j", async (column, operator, value, rows) => {
    expect(await kept([{ column, operator, value }])).toEqual(rows);
  });

  it.each([
    ["age", 2],
    ["city", 3],
    ["bought", 5],
    ["joined", 3],
    ["name", 2],
  ])("keeps exactly the rows where %s is defined", async (column, gap) => {
    const others = [0, 1, 2, 3, 4, 5].filter((row) => row !== gap);
    expect(await kept([{ column, operator: "defined" }])).toEqual(others);
    expect(await kept([{ column, operator: "missing" }])).toEqual([gap]);
  });

  it("counts zero and infinity as values", async () => {
    const data = Table.from({ x: [0, Infinity, null, -Infinity] });
    expect(await kept([{ column: "x", operator: "defined" }], data)).toEqual([0, 1, 3]);
    expect(await kept([{ column: "x", operator: ">", value: 0 }], data)).toEqual([1]);
  });

  it("combines conditions, groups of columns, case and missing values", async () => {
    const [old, bruno] = [
      { column: "age", operator: ">", value: 45 },
      { column: "name", operator: "=", value: "BRUNO", ignoreCase: true },
    ];
    expect(await kept([old, bruno])).toEqual([]);
    expect(await kept([old, bruno], people, { match: "any" })).toEqual([1, 4, 5]);
    expect(await kept([{ ...old, orMissing: true }])).toEqual([2, 4]);
    expect(await kept([{ every: "column", operator: "defined" }])).toEqual([0, 1, 4]);
  });

  it.each(["feature", "target", "meta"])("filters a time that is a %s", async (role) => {
    const { variable, data } = people.column("joined");
    const moved = people.withColumns([{ variable: { ...variable, role }, data }]);
    expect(await kept([{ column: "joined", operator: ">=", value: "2024-01-16" }], moved)).toEqual([
      1, 4,
    ]);
  });

  it.each([
    [{ column: "age", operator: ">", value: "old" }, /"age" holds numbers, and "old"/],
    [{ column: "joined", operator: ">", value: "2023-02-29" }, /"2023-02-29" is not one/],
    [{ column: "age", operator: "contains", value: "4" }, /needs text/],
    [{ column: "city", operator: "<", value: "Rome" }, /cannot compare the categories/],
    [{ column: "age", operator: "between", value: 3 }, /needs two values/],
  ])("refuses %j", async (condition, message) => {
    await expect(kept([condition])).rejects.toThrow(message);
  });

  it("splits a subtype and its sparse columns between the outputs", async () => {
    const conditions = [{ column: "two", operator: ">", value: 0 }];
    const { selected, unmatched, annotated } = await selectRows(
      { data: withWords(people) },
      { conditions },
    );
    expect([tokensOf(selected), tokensOf(unmatched)]).toEqual([
      [1, 4],
      [0, 2, 3, 5],
    ]);
    expect(selected.isSparse("two")).toBe(true);
    expect(annotated.cells("Selected")).toEqual(["No", "Yes", "No", "No", "Yes", "No"]);
  });

  it("removes what is unused, and keeps the colours of what is left", async () => {
    const { selected } = await selectRows(
      { data: people },
      {
        conditions: [{ column: "age", operator: ">=", value: 45 }],
        removeUnused: true,
        removeUnusedClasses: true,
      },
    );
    const { colors } = people.domain.get("city");
    expect(selected.domain.get("city")).toMatchObject({
      values: ["Rome", "Lima"],
      colors: colors.slice(1),
    });
    expect(selected.cells("city")).toEqual(["Rome", "Lima", "Rome"]);
    expect(selected.domain.target.values).toEqual(["no"]);
    const conditions = [{ column: "age", operator: "=", value: 45 }];
    const same = await selectRows({ data: people }, { conditions, removeUnused: true });
    expect(same.selected.domain.names).toEqual(["bought", "joined", "name"]);
  });

  it("shows a condition as not applied while its column is gone, and applies it again", async () => {
    const test = WidgetTest.createWidget(selectRows);
    await test.sendSignal(people);
    const view = await renderView(test, View);
    await view.user.click(view.getByRole("button", { name: "Add condition" }));
    expect(view.getByText("Not applied: give a value.")).toBeTruthy();
    await view.user.selectOptions(view.getByLabelText("Test 1"), "is above");
    await view.user.type(view.getByLabelText("Value 1"), "40");
    expect(numbers(await test.getOutput())).toEqual([1, 4, 5]);

    await test.sendSignal(people.select(["city"]));
    await view.settled();
    expect(test.message("missingColumns")).toContain('"age"');
    expect(view.getByText("Not applied: the data lacks this column.")).toBeTruthy();
    expect(await test.getOutput()).toHaveLength(6);

    await test.sendSignal(people);
    expect(numbers(await test.getOutput())).toEqual([1, 4, 5]);
    expect(test.messages).toEqual([]);
  });

  it("warns of a category that the column does not have", async () => {
    const conditions = [{ column: "city", operator: "!=", value: "oslo" }];
    const test = WidgetTest.createWidget(selectRows, { conditions });
    await test.sendSignal(people);
    expect(test.message("unknownCategories")).toContain('"oslo"');
  });

  it("takes over Orange's conditions", () => {
    const date = { $class: "sip._unpickle_type", $args: ["PyQt5.QtCore", "QDate", [2024, 1, 15]] };
    const conditions = [
      ["city", 1, 2, ["Oslo"]],
      ["age", 2, 1, [45]],
      ["name", 3, 10, ["B"]],
      ["joined", 4, 5, [date]],
      ["All variables", null, 0, []],
      ["old", 1, [2]],
    ];
    const { settings, warnings } = convertOrange(selectRows, {
      purge_classes: true,
      context_settings: [{ values: { conditions } }],
    });
    expect(settings).toEqual({
      conditions: [
        { column: "city", operator: "in", value: ["Oslo"] },
        { column: "age", operator: "!=", value: 45, orMissing: true },
        { column: "name", operator: "starts with", value: "B" },
        { column: "joined", operator: ">=", value: "2024-01-15" },
        { every: "feature and target", operator: "defined" },
      ],
      match: "all",
      removeUnused: false,
      removeUnusedClasses: true,
    });
    expect(warnings).toEqual(['The condition on "old" could not be read.']);
  });

  it("keeps the contract", async () => {
    const conditions = [{ every: "numeric", operator: ">=", value: 0 }];
    await checkContract(selectRows, { settings: { conditions, removeUnused: true } });
  });
});
