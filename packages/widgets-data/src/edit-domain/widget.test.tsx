import { Table } from "@kumquat/table";
import { checkContract } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange, people } from "../test-support/tables.js";
import { fed, opened } from "../test-support/views.js";
import View from "./view.js";
import { editDomain } from "./widget.js";

const edited = (data: Table, ...edits: object[]) => fed(editDomain, { edits }, data);

describe("Edit Domain", () => {
  it.each(["text", "categorical"])("gives whole numbers no .0 as %s", async (type) => {
    const ids = Table.from({ id: [1042, 7, 20_000_000_001, null, 2.5] });
    const { output } = await edited(ids, { column: "id", type });
    expect((await output()).cells("id")).toEqual(["1042", "7", "20000000001", null, "2.5"]);
  });

  it("swaps two names, and repeats that on raw data", async () => {
    const data = Table.from({ a: [1], b: [2] });
    const result = await (
      await edited(data, { column: "a", name: "b" }, { column: "b", name: "a" })
    ).output();
    expect(result.toRecords()).toEqual([{ b: 1, a: 2 }]);
    expect(
      Table.from({ b: [4], a: [3] })
        .transform(result.domain)
        .toRecords(),
    ).toEqual([{ b: 3, a: 4 }]);
  });

  it.each([
    [[{ column: "age", name: "city" }], "sameName", '"city"'],
    [[{ column: "age" }, { column: "age" }], "editedTwice", '"age"'],
    [[{ column: "gone", name: "x" }], "missingColumns", '"gone"'],
    [
      [{ column: "city", categories: [{ value: "Bern", drop: true }] }],
      "missingCategories",
      '"Bern"',
    ],
    [[{ column: "name", type: "numeric" }], "unreadable", '5 in "name", such as "Åse"'],
  ])("has a message for %j", async (edits, id, text) => {
    expect((await edited(people, ...edits)).test.message(id)).toContain(text);
  });

  it("warns when a long id loses digits as a number", async () => {
    const ids = Table.from({ id: ["9007199254740992", "9007199254740993", "1e30"] });
    const { test } = await edited(ids, { column: "id", type: "numeric" });
    expect(test.message("rounded")).toContain('1 in "id", such as "9007199254740993"');
  });

  it("renames, reorders, merges and drops in its window", async () => {
    const { test, view, click, pick, output } = await opened(editDomain, View);
    await pick("city");
    await view.user.clear(view.getByLabelText("Name"));
    await view.user.type(view.getByLabelText("Name"), "town");
    await click("button", "Move Lima up");
    await view.user.type(view.getByLabelText("New name of Oslo"), "Rome");
    expect((await output()).domain.get("town").values).toEqual(["Rome", "Lima"]);
    await click("checkbox", "Keep Lima");
    expect((await output()).cells("town")).toEqual(["Rome", "Rome", "Rome", null, null, "Rome"]);
    await click("button", "Reset this column");
    expect(test.settings).toEqual({ edits: [] });
  });

  it("merges the rare categories of a column that it has made categorical", async () => {
    const { view, click, output } = await opened(editDomain, View);
    await view.user.selectOptions(view.getByLabelText("Type"), "Categorical");
    await view.user.selectOptions(view.getByLabelText("Merge categories"), "Not among the top");
    await view.user.clear(view.getByLabelText("Limit"));
    await view.user.type(view.getByLabelText("Limit"), "1");
    await click("button", "Merge");
    expect((await output()).domain.get("age").values).toEqual(["45", "other"]);
    expect((await output()).cells("age")).toEqual(["other", "45", null, "other", "other", "45"]);
  });

  it("asks for the format of ambiguous dates, and takes it", async () => {
    const { test, view, output } = await opened(
      editDomain,
      View,
      {},
      Table.from({ day: ["01/02/2024"] }),
    );
    await view.user.selectOptions(view.getByLabelText("Type"), "Time");
    expect(test.message("error")).toContain("%d/%m/%Y or %m/%d/%Y");
    await view.user.type(view.getByLabelText("Format"), "%d/%m/%Y{Enter}");
    expect((await output()).cells("day")).toEqual([new Date("2024-02-01")]);
  });

  it("takes over Orange's edits", () => {
    const format = ["StrpTime", ["25.11.2021", ["%d.%m.%Y", "%d. %m. %Y"], 1, 0]];
    const hints = new Map([
      [
        ["Categorical", ["c", ["a", "b"], []]],
        [
          ["Rename", ["d"]],
          [
            "CategoriesMapping",
            [
              [
                ["b", "B"],
                ["a", null],
                [null, "z"],
              ],
            ],
          ],
        ],
      ],
      [
        ["String", ["s", []]],
        [
          ["AsTime", [format]],
          ["Annotate", [[["unit", "day"]]]],
        ],
      ],
      [
        ["Real", ["r", [3, "f"], []]],
        [
          ["AsTime", [{ $args: ["Day", "D"] }]],
          ["Unlink", []],
        ],
      ],
    ]);
    const { settings, warnings } = convertOrange(editDomain, { _domain_change_hints: hints });
    expect(settings.edits).toEqual([
      {
        column: "c",
        name: "d",
        categories: [
          { value: "b", name: "B" },
          { value: "a", drop: true },
        ],
      },
      { column: "s", type: "time", format: "%d.%m.%Y|%d. %m. %Y", attributes: { unit: "day" } },
      { column: "r", type: "time", unit: "days", unlink: true },
    ]);
    expect(warnings).toEqual(['In "c", the added category "z" is not taken over.']);
    const older = { context_settings: [{ values: { _domain_change_store: [hints, -2] } }] };
    expect(convertOrange(editDomain, older).settings).toEqual(settings);
  });

  it.each(["numeric", "categorical", "time", "text"])(
    "keeps the contract, making all %s",
    (type) => {
      const edits = ["weight", "kind", "picked", "note", "count 1", "__proto__"].map((column) => ({
        column,
        type,
      }));
      return checkContract(editDomain, {
        settings: { edits },
        queries: { column: { column: "weight", categorical: true } },
      });
    },
  );
});
