import { describe, expect, it } from "vitest";
import { selectedRows, selectionOf } from "../../rows/selection.js";
import { Table } from "../../table/table.js";
import { addFormula } from "../formula/formula.js";
import { stackTables } from "./stack.js";

describe("stackTables", () => {
  it("keeps each row's identity", () => {
    const [first, second] = [Table.from({ x: [1, 2] }), Table.from({ x: [3, 4] })];
    const { table } = stackTables([first, second.take([1, 0])]);
    expect([...selectedRows(table, selectionOf(second, [0]))]).toEqual([3]);
  });

  it("lets a column with no values take the type that it has elsewhere", () => {
    const { table, retyped } = stackTables([
      Table.from({ day: [null] }),
      Table.from({ day: [new Date(0)] }),
    ]);
    expect([table.cells("day"), retyped]).toEqual([[null, new Date(0)], []]);
  });

  it("keeps a formula only if all tables share it", () => {
    const made = (expression: string) =>
      addFormula(Table.from({ x: [2] }), { name: "y", expression });
    const { domain } = stackTables([made("x * 2"), made("x * 2")]).table;
    expect(
      Table.from({ x: [5] })
        .transform(domain)
        .cells("y"),
    ).toEqual([10]);
    const { table, unlinked } = stackTables([made("x * 2"), made("x * 3")]);
    expect([table.cells("y"), unlinked, table.domain.get("y").derivation]).toEqual([
      [4, 6],
      ["y"],
      undefined,
    ]);
  });

  it("reports the values that the first table's formula has no category for", () => {
    const first = addFormula(Table.from({ x: ["a"] }), {
      name: "y",
      expression: "upper(x)",
      type: "categorical",
    });
    const { table, lost } = stackTables([first, Table.from({ x: ["b"] })], { columns: "first" });
    expect([table.cells("y"), lost]).toEqual([["A", null], ["y"]]);
  });

  it("keeps sources of one name apart", () => {
    const one = Table.from({ Source: [1] });
    const { table } = stackTables([one, one], {
      source: { name: "Source", role: "meta", labels: ["File", "File"] },
    });
    expect(table.cells("Source (2)")).toEqual(["File", "File (2)"]);
  });
});
