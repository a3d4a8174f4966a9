import { aggregateRows } from "@kumquat/table";
import { checkContract } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange, people } from "../test-support/tables.js";
import { fed, opened } from "../test-support/views.js";
import { ALL, applies, labelOf } from "./aggregates.js";
import View from "./view.js";
import { groupBy } from "./widget.js";

describe("Group By", () => {
  it("counts, and gives means and modes, with the missing key last", async () => {
    const { output } = await fed(
      groupBy,
      { by: ["city"] },
      people.select(["age", "city", "bought", "name"]),
    );
    expect((await output()).toRecords().map(Object.values)).toEqual([
      ["Oslo", 2, 30, "yes"],
      ["Rome", 2, 45, "no"],
      ["Lima", 1, 60, "no"],
      [null, 1, 22, "no"],
    ]);
    expect((await output()).domain.names).toEqual(["city", "Count", "age - Mean", "bought - Mode"]);
  });

  it("can leave out rows with no key, and says how many", async () => {
    const { test, output } = await fed(groupBy, { by: ["city", "bought"], skipMissing: true });
    expect((await output()).cells("Count")).toEqual([2, 1, 1]);
    expect(test.message("skipped")).toContain("2");
  });

  it.each([
    [{ by: ["gone"] }, "missingKeys", '"gone"'],
    [{ aggregations: [{ column: "gone", functions: ["sum"] }] }, "missingColumns", '"gone"'],
    [{ aggregations: [{ column: "city", functions: ["sum"] }] }, "unsuited", '"city - Sum"'],
  ])("has a message for %j", async (settings, id, text) => {
    expect((await fed(groupBy, settings)).test.message(id)).toContain(text);
  });

  it("offers what can be computed, under the names that the columns get", () => {
    for (const { name: column, type } of people.domain.variables) {
      for (const aggregate of ALL) {
        const names = () =>
          aggregateRows(people, { by: [], aggregations: [{ column, functions: [aggregate] }] })
            .domain.names;
        if (applies(aggregate, type))
          expect(names()).toEqual([`${column} - ${labelOf(aggregate)}`]);
        else expect(names).toThrow(/does not apply/);
      }
    }
  });

  it("ticks an aggregate for those of the picked columns that it suits", async () => {
    const { view, click, pick, output } = await opened(groupBy, View, {
      summarizeOthers: false,
      count: false,
    });
    await click("checkbox", "bought");
    await pick("age");
    await view.modifiers(["Control"], () => pick("name"));
    await click("checkbox", "Sum");
    await click("checkbox", "First value");
    expect((await output()).toRecords()[0]).toEqual({
      bought: "no",
      "age - Sum": 127,
      "age - First value": 45,
      "name - First value": "bruno",
    });
  });

  it("takes over Orange's groups and aggregates", () => {
    const aggregations = new Map([
      [
        ["age", 102],
        ["Q3", "Mean", "Skew"],
      ],
      [["joined", 104], ["Sum"]],
    ]);
    const values = { gb_attrs: [[["city", 101]], -3], aggregations: [aggregations, -4] };
    const { settings, warnings } = convertOrange(groupBy, { context_settings: [{ values }] });
    expect(settings).toMatchObject({
      by: ["city"],
      aggregations: [
        { column: "age", functions: ["mean", "q3"] },
        { column: "joined", functions: [] },
      ],
      count: false,
      skipMissing: true,
    });
    expect(warnings).toEqual(['The aggregate "Skew" of "age" is not available.']);
  });

  it.each([[["kind", "note"]], [[]]])("keeps the contract, grouping by %j", (by) => {
    const aggregations = ["weight", "ripe", "picked", "note", "count 1"].map((column) => ({
      column,
      functions: ALL,
    }));
    return checkContract(groupBy, { settings: { by, aggregations } });
  });
});
