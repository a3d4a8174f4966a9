import { describe, expect, it } from "vitest";
import { sparseColumns } from "../../columns/sparse.js";
import { Variable } from "../../domain/variable.js";
import { Table } from "../../table/table.js";
import { seededDraw } from "../random.js";
import { aggregateRows } from "./aggregate-rows.js";

const of = (cells: unknown[], aggregate: string) => {
  const aggregations = [{ column: "x", functions: [aggregate] }];
  const result = aggregateRows(Table.from({ x: cells }), { by: [], aggregations });
  return result.cells(result.domain.names[0])[0];
};

describe("aggregateRows", () => {
  it.each([
    ["mean", 5, null],
    ["median", 4.5, null],
    ["q1", 4, null],
    ["q3", 5.5, null],
    ["min", 2, null],
    ["max", 9, null],
    ["mode", 4, null],
    ["variance", 32 / 7, null],
    ["std", Math.sqrt(32 / 7), null],
    ["sum", 40, 0],
    ["span", 7, null],
    ["first", 5, null],
    ["last", 4, null],
    ["concatenate", "5 4 9 2 4 7 5 4", null],
    ["count", 10, 1],
    ["countDefined", 8, 0],
    ["proportionDefined", 0.8, 0],
    ["countDistinct", 5, 0],
  ])("gives the %s, skipping gaps", (aggregate, expected, ofNothing) => {
    expect(of([null, 5, 4, 9, 2, 4, 7, 5, 4, null], aggregate)).toBe(expected);
    expect(of([null], aggregate)).toBe(ofNothing);
  });

  it("loses no small terms beside large ones, and keeps infinity", () => {
    expect(of([1e16, 1, 1, -1e16], "sum")).toBe(2);
    expect(of([1e9 + 1, 1e9 + 2, 1e9 + 3], "variance")).toBe(1);
    expect(of([1, Infinity], "mean")).toBe(Infinity);
  });

  it("gives times as times, and their spread in seconds", () => {
    const days = [new Date("2024-01-01"), new Date("2024-01-03")];
    expect([of(days, "mean"), of(days, "span")]).toEqual([new Date("2024-01-02"), 172_800]);
  });

  it.each([[["n"]], [["t"]], [["c", "n"]], [["t", "c", "n"]]])(
    "agrees with a plain grouping by %j",
    (by) => {
      const draw = seededDraw(3);
      const column = (pool: unknown[]) =>
        Array.from({ length: 300 }, () => pool[draw(pool.length)]);
      const table = Table.from(
        {
          n: column([0, -0, 1.5, -2, 7, 8, 9, 10, Infinity, null]),
          t: column([..."abcdefgh", "ab", null]),
          c: column([..."uvwxyz", null]),
          x: column([...Array(50).keys()]),
        },
        { c: { type: "categorical" } },
      );
      const groups = new Map<string, number[]>();
      const keyOf = (record: object) => by.map((name) => record[name]).join("|");
      for (const record of table.toRecords())
        groups.set(keyOf(record), [...(groups.get(keyOf(record)) ?? []), record.x]);
      const aggregations = [{ column: "x", functions: ["sum", "median"] }];
      const records = aggregateRows(table, { by, aggregations, count: true }).toRecords();
      expect(records).toHaveLength(groups.size);
      for (const record of records) {
        const values = groups.get(keyOf(record)).toSorted((a, b) => a - b);
        expect(record).toMatchObject({
          Count: values.length,
          "x - Sum": values.reduce((a, b) => a + b),
          "x - Median": (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2,
        });
      }
      const firsts = records.map((record) => record[by[0]]);
      expect(firsts).toEqual(
        firsts.toSorted((a, b) => +(a === null) - +(b === null) || +(a > b) - +(a < b)),
      );
    },
  );

  it("tells thousands of numbers apart, and finds the quartiles of long groups", () => {
    const rows = [...Array(15_001).keys()];
    const table = Table.from({
      key: rows.map((row) => ((row * 7) % 5000) / 8),
      x: rows.map((row) => (row * 11) % 15_001),
    });
    const grouped = aggregateRows(table, { by: ["key"], aggregations: [], count: true });
    expect(grouped.cells("key")).toEqual(rows.slice(0, 5000).map((row) => row / 8));
    expect(grouped.cells("Count")).toEqual([4, ...Array(4999).fill(3)]);
    const shuffled = table.cells("x");
    expect(["q1", "median", "q3"].map((name) => of(shuffled, name))).toEqual([3750, 7500, 11_250]);
    expect(
      of(
        shuffled.map((x) => x % 3),
        "median",
      ),
    ).toBe(1);
  });

  it("keeps what comes of sparse columns sparse", () => {
    const [data] = sparseColumns({
      width: 1,
      offsets: Int32Array.of(0, 1, 1, 2),
      columns: new Int32Array(2),
      values: Float64Array.of(2, 3),
    });
    const table = Table.from({ key: ["a", "b", "a"] }).withColumns([
      { variable: Variable.numeric("w"), data },
    ]);
    const result = aggregateRows(table, {
      by: ["key"],
      aggregations: [{ column: "w", functions: ["sum"] }],
    });
    expect([result.cells("w - Sum"), result.isSparse("w - Sum")]).toEqual([[5, 0], true]);
  });

  it("refuses an aggregate that it does not know", () => {
    expect(() => of([1], "average")).toThrow(/no aggregate "average"/);
  });
});
