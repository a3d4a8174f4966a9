import { Table, Variable } from "@kumquat/table";
import { checkContract } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange, people, tokensOf, withWords } from "../test-support/tables.js";
import { fed, opened } from "../test-support/views.js";
import { moved } from "./arrange.js";
import View from "./view.js";
import { selectColumns } from "./widget.js";

const roles = ({ domain }: Table) =>
  [domain.features, domain.targets, domain.metas].map((list) =>
    list.map(({ name }) => name).join(),
  );

describe("Select Columns", () => {
  it("moves the listed columns, and leaves the others their roles", async () => {
    const { output } = await fed(selectColumns, {
      features: ["joined"],
      targets: ["age"],
      ignored: ["bought"],
    });
    expect(roles(await output())).toEqual(["joined,city", "age", "name"]);
    expect((await output()).cells("age")).toEqual([30, 45, null, 22, 60, 45]);
    expect((await output()).rowIds).toEqual(people.rowIds);
  });

  it("keeps a choice while its column is gone", async () => {
    const { test, output } = await fed(selectColumns, { metas: ["age"] }, people.select(["city"]));
    expect(test.message("missingColumns")).toContain('"age"');
    await test.sendSignal("data", people);
    expect(roles(await output())).toEqual(["city", "bought", "age,joined,name"]);
    expect(test.messages).toEqual([]);
  });

  it.each([
    [{ features: ["age"], ignored: ["age"] }, "listedTwice", '"age"'],
    [{ targets: ["name"] }, "text", '"name"'],
    [{ targets: ["city"] }, "severalTargets", '"city", "bought"'],
    [{ ignoreOthers: true }, "noColumns", "Every column"],
  ])("has a message for %j", async (settings, id, text) => {
    expect((await fed(selectColumns, settings)).test.message(id)).toContain(text);
  });

  it("keeps sparse columns sparse, and a subtype for as long as it has its column", async () => {
    const kept = await (await fed(selectColumns, { ignored: ["one"] }, withWords(people))).output();
    expect([kept.isSparse("two"), tokensOf(kept)]).toEqual([true, [0, 1, 2, 3, 4, 5]]);
    const plain = await (
      await fed(selectColumns, { ignored: ["name"] }, withWords(people))
    ).output();
    expect(plain.subtype).toBeUndefined();
  });

  it("drops columns above another, also when that one is among them", () => {
    const columns = ["a", "b", "c", "d"].map((name) => Variable.numeric(name));
    const none = { features: [], targets: [], metas: [], ignored: [], ignoreOthers: false };
    const drop = (names: string[], before?: string) =>
      moved(columns, none, names, "features", { before }).features.join("");
    expect([drop(["d"], "b"), drop(["a"]), drop(["a", "c"], "c")]).toEqual([
      "adbc",
      "bcda",
      "bacd",
    ]);
  });

  it("moves and reorders by mouse and keyboard", async () => {
    const { view, click, pick, output } = await opened(selectColumns, View);
    await pick("age");
    await click("button", "Move down");
    expect(roles(await output())[0]).toBe("city,age");
    await pick("joined");
    await view.user.keyboard("{Shift>}{ArrowDown}{/Shift}");
    await click("button", "Move here: Features");
    expect(roles(await output())).toEqual(["city,age,joined", "bought", "name"]);
    await pick("city");
    await view.user.keyboard("{Control>}a{/Control}");
    await view.user.type(view.getByLabelText("Filter columns"), "j");
    await click("button", "Move here: Ignored");
    expect(roles(await output())[0]).toBe("city,age");
  });

  it("ignores only the columns that come after the box is ticked", async () => {
    const { test, click, output } = await opened(selectColumns, View);
    await click("checkbox", "Ignore new columns");
    await test.sendSignal("data", withWords(people));
    expect(roles(await output())).toEqual(roles(people));
  });

  it("draws only some of very many columns", async () => {
    const wide = Table.from(
      Object.fromEntries(Array.from({ length: 3000 }, (_, i) => [`w${i}`, [i]])),
    );
    const { view } = await opened(selectColumns, View, {}, wide);
    expect(view.container.querySelectorAll("[role=option]")).toHaveLength(100);
    await view.user.type(view.getByLabelText("Filter columns"), "w2999");
    expect(view.getByRole("option").textContent).toContain("w2999");
  });

  it("takes over Orange's roles and order", () => {
    const hints = new Map([
      [
        ["b", 2],
        ["attribute", 1],
      ],
      [
        ["a", 2],
        ["attribute", 0],
      ],
      [
        ["y", 1],
        ["class", 0],
      ],
      [
        ["m", 3],
        ["meta", 0],
      ],
      [
        ["x", 2],
        ["available", 0],
      ],
    ]);
    const stored = {
      ignore_new_features: true,
      context_settings: [{ values: { domain_role_hints: [hints, -2] } }],
    };
    expect(convertOrange(selectColumns, stored)).toEqual({
      settings: {
        features: ["a", "b"],
        targets: ["y"],
        metas: ["m"],
        ignored: ["x"],
        ignoreOthers: true,
      },
      warnings: [],
    });
  });

  it("keeps the contract", () =>
    checkContract(selectColumns, { settings: { metas: ["weight", "__proto__"] } }));
});
