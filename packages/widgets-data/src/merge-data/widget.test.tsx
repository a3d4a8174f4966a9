import { Table } from "@kumquat/table";
import { checkContract } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange, people } from "../test-support/tables.js";
import { fed, opened } from "../test-support/views.js";
import View from "./view.js";
import { mergeData } from "./widget.js";

const cities = Table.from({ city: ["Rome", "Bern", "Oslo"], country: ["IT", "CH", "NO"] });

async function merged(settings: object, extra = cities) {
  const result = await fed(mergeData, settings);
  await result.test.sendSignal("extra", extra);
  return result;
}

describe("Merge Data", () => {
  it.each([
    ["left", ["NO", "IT", "NO", null, null, "IT"]],
    ["matched", ["NO", "IT", "NO", "IT"]],
    ["all", ["NO", "IT", "NO", null, null, "IT", "CH"]],
  ])("finds the key by itself, and keeps %s rows", async (keep, countries) => {
    const { test, output } = await merged({ keep });
    expect((await output()).cells("country")).toEqual(countries);
    expect(test.messages.map(({ text }) => text)).toEqual([
      'Rows are matched by "city".',
      "Rows with no match in the extra data: 2 of 6.",
    ]);
  });

  it("matches rows of one source by their identity", async () => {
    const { test, output } = await fed(mergeData, {}, people.select(["age"]).take([5, 0, 3]));
    await test.sendSignal("extra", people.select(["name"]).slice(1));
    expect((await output()).cells("name")).toEqual(["Bruno", null, "Dana"]);
  });

  it.each([
    [{}, cities.select(["country"]), "noGuess", "no column name in common. Choose how"],
    [{ on: [{ left: "city", right: "" }] }, cities, "unfinished", "Choose a column"],
    [{ on: [{ left: "city", right: "town" }] }, cities, "missingKeys", 'extra data lacks "town"'],
    [{ on: [{ left: "name", right: "country" }] }, cities, "noMatch", "No row"],
    [
      { on: [{ left: "age", right: "city" }] },
      cities,
      "error",
      '"age" (numeric) cannot be matched',
    ],
    [
      { on: [{ left: "city", right: "city" }] },
      cities.take([0, 0]),
      "error",
      'city = "Rome" matches 2 rows',
    ],
    [{ on: "position" }, cities, "unequal", "6 and 3 rows"],
    [{ on: "position" }, cities, "renamed", '"city (2)"'],
  ])("has a message for case %#", async (settings, extra, id, text) => {
    expect((await merged(settings, extra)).test.message(id)).toContain(text);
  });

  async function messagesOf(data: object, extra: object, settings = {}) {
    const { test } = await fed(mergeData, settings, Table.from(data));
    await test.sendSignal("extra", Table.from(extra));
    return test.messages.map(({ level, text }) => `${level}: ${text}`);
  }

  it.each([
    [["01234", "20095"], [20095, 80331], /"zip" is \w+ in the data but numeric in the extra data/],
    [[20095, 80331], ["01234", "20095"], /"zip" is numeric in the data but \w+ in the extra data/],
    [[1, 2], [3, 4], /no value of "zip" in common/],
    [[1, 2], [1, 1], /tells the extra data's rows apart/],
    [["a", "b"], [1, 1], /tells the extra data's rows apart/],
  ])("says why %j and %j give no key", async (left, right, cause) => {
    expect(await messagesOf({ zip: left }, { zip: right })).toEqual([expect.stringMatching(cause)]);
  });

  const id = [1, 2, 3, 4];
  const customers = { id, name: ["Ann", "Bob", "Cy", "Di"] };

  it.each([
    [{ id, customer: [3, 3, 1, 2], amount: [10, 20, 30, 5] }, customers, 'fits "customer" of'],
    [{ code: ["a", "b"], parent: ["b", null] }, { code: ["a", "b"] }, 'fits "parent" of'],
    [{ id, name: ["Tea", "Jam", "Fig", "Oil"] }, customers, "differ in those rows"],
  ])("warns of doubtful key %#, until it is chosen", async (data, extra, doubt) => {
    const [first] = await messagesOf(data, extra);
    expect(first).toMatch(/^warning: Rows are matched by/);
    expect(first).toContain(doubt);
    const [key] = Object.keys(extra);
    const chosen = await messagesOf(data, extra, { on: [{ left: key, right: key }] });
    expect(chosen.join()).not.toContain("warning");
  });

  it("takes no count, measure or copy of the key for a rival", async () => {
    const data = { id, count: [1, 2, 1, 1], kg: [1, 2.5, 4, 3], copy: id };
    expect(await messagesOf(data, customers)).toEqual(['info: Rows are matched by "id".']);
  });

  it("starts the choice of columns from its guess", async () => {
    const { test, view, click, output } = await opened(mergeData, View);
    await test.sendSignal("extra", cities);
    await view.settled();
    await click("radio", "By equal values in columns");
    expect(test.settings.on).toEqual([{ left: "city", right: "city" }]);
    await click("button", "Add columns");
    await view.user.selectOptions(view.getByLabelText("Column 2 of the data"), "name");
    await view.user.selectOptions(view.getByLabelText("Column 2 of the extra data"), "country");
    expect(test.message("noMatch")).toBeDefined();
    await click("button", "Remove pair 2");
    expect((await output()).cells("country")[0]).toBe("NO");
  });

  it.each([
    [
      {
        merging: 1,
        context_settings: [
          {
            values: {
              attr_pairs: [
                [
                  ["a", 103],
                  ["b", 101],
                ],
              ],
            },
          },
        ],
      },
      "matched",
      [{ left: "a", right: "b" }],
    ],
    [
      {
        context_settings: [
          {
            values: {
              attr_pairs: [
                [
                  ["Row index", 100],
                  ["Row index", 100],
                ],
              ],
            },
          },
        ],
      },
      "left",
      "position",
    ],
    [{ merging: 2, attr_pairs: [true, true, [[1, 1]]] }, "all", "identity"],
    [
      { merging: 1, attr_merge_data: "a", attr_merge_extra: "b" },
      "matched",
      [{ left: "a", right: "b" }],
    ],
  ])("takes over Orange's settings of form %#", (stored, keep, on) => {
    expect(convertOrange(mergeData, stored)).toEqual({
      settings: { keep, on, repeats: "refuse" },
      warnings: [],
    });
  });

  it.each([["auto"], ["position"], [[{ left: "kind", right: "kind" }]]])(
    "keeps the contract, matching by %j",
    (on) => checkContract(mergeData, { settings: { on, keep: "all", repeats: "each" } }),
  );
});
