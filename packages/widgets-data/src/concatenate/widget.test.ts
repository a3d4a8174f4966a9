import { addFormula, Table, Variable } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange, people, tokensOf, withWords } from "../test-support/tables.js";
import { concatenate } from "./widget.js";

const spring = Table.from({ x: [1, 2], kind: ["b", "a"] }, { kind: { type: "categorical" } });
const autumn = Table.from({ kind: ["c", "b"], z: [7, 8] }, { kind: { type: "categorical" } });

async function stacked(inputs: object, settings = {}) {
  const test = WidgetTest.createWidget(concatenate, settings);
  await test.sendSignals(inputs);
  return { test, table: await test.getOutput() };
}

describe("Concatenate", () => {
  it("matches columns and categories by name, and names each row's source", async () => {
    const tables = [
      { title: "Spring", value: spring },
      { title: "Autumn", value: autumn },
    ];
    const { test, table } = await stacked({ tables }, { addSource: true });
    expect(table.toRecords().map(Object.values)).toEqual([
      [1, "b", null, "Spring"],
      [2, "a", null, "Spring"],
      [null, "c", 7, "Autumn"],
      [null, "b", 8, "Autumn"],
    ]);
    expect(test.message("partial")).toContain('"x", "z"');
  });

  it("warns of units that differ, however the columns are matched", async () => {
    const weights = (unit: string, name = "w") =>
      Table.fromColumns([
        { variable: Variable.numeric(name, { attributes: { unit } }), data: [1] },
      ]);
    const doubled = addFormula(weights("g"), { name: "y", expression: "w * 2" }).select(["y"]);
    for (const [inputs, settings] of [
      [{ tables: [weights("g"), weights("kg")] }, {}],
      [{ tables: [weights("g"), weights("kg", "mass")] }, { byPosition: true }],
      [{ primary: doubled, tables: [weights("kg")] }, {}],
    ]) {
      const { test, table } = await stacked(inputs, settings);
      expect(JSON.stringify(test.messages)).toMatch(/different units for \W+w\W+g\W+kg/);
      expect(table.domain.variables[0].attributes?.unit).toBeUndefined();
    }
    const { test, table } = await stacked({
      tables: [weights("g"), weights("g"), Table.from({ w: [2] })],
    });
    expect([test.messages, table.domain.get("w").attributes]).toEqual([[], { unit: "g" }]);
  });

  it("can keep only the shared columns, and says which it leaves out", async () => {
    const { test, table } = await stacked({ tables: [spring, autumn] }, { columns: "all" });
    expect(table.domain.names).toEqual(["kind"]);
    expect(test.message("leftOut")).toContain('"x", "z"');
  });

  it("computes the primary table's formulas for the others", async () => {
    const primary = addFormula(spring, { name: "y", expression: "x * 10" });
    const { table } = await stacked({ primary, tables: [Table.from({ x: [5], z: [0] })] });
    expect(table.domain.names).toEqual(["x", "kind", "y"]);
    expect(table.cells("y")).toEqual([10, 20, 50]);
  });

  it("makes text of a column whose types differ, and loses no value", async () => {
    const { test, table } = await stacked({ tables: [spring, Table.from({ x: ["007"] })] });
    expect(table.cells("x")).toEqual(["1", "2", "007"]);
    expect(test.message("retyped")).toContain('"x"');
  });

  it("matches by position, if the tables are equally wide", async () => {
    const other = Table.from({ p: [3], q: ["a"] }, { q: { type: "categorical" } });
    const { table } = await stacked({ tables: [spring, other] }, { byPosition: true });
    expect(table.toRecords()[2]).toEqual({ x: 3, kind: "a" });
    const { test } = await stacked({ tables: [spring, people] }, { byPosition: true });
    expect(test.message("error")).toContain("2 and 5 columns");
  });

  it("keeps a subtype, and counts a word that a table lacks as zero", async () => {
    const tables = [
      withWords(people).slice(0, 2),
      withWords(people, ["two", "four", "five"]).slice(3, 5),
    ];
    const { table } = await stacked({ tables });
    expect(tokensOf(table)).toEqual([0, 1, 3, 4]);
    expect([table.cells("one"), table.cells("two"), table.isSparse("four")]).toEqual([
      [1, 0, 0, 0],
      [0, 2, 4, 0],
      true,
    ]);
  });

  it("takes over Orange's settings", () => {
    const { settings, warnings } = convertOrange(concatenate, {
      merge_type: 1,
      append_source_column: true,
    });
    expect(settings).toEqual({
      columns: "all",
      byPosition: false,
      addSource: true,
      sourceName: "Source ID",
      sourceRole: "target",
    });
    expect(warnings).toHaveLength(1);
  });

  it.each([{ addSource: true }, { byPosition: true }, { columns: "all" }])(
    "keeps the contract with %j",
    (settings) => checkContract(concatenate, { settings }),
  );
});
