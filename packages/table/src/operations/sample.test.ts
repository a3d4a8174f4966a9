import { describe, expect, it } from "vitest";
import { Table } from "../table/table.js";
import { sampleRows } from "./sample.js";

const table = Table.from({ x: [1, 2, 3] });

describe("sampleRows", () => {
  it("shuffles into every order equally often", () => {
    const times = new Map<string, number>();
    for (let seed = 0; seed < 3000; seed++) {
      const order = sampleRows(table, { count: 3, shuffle: true, seed }).join();
      times.set(order, (times.get(order) ?? 0) + 1);
    }
    // Each count is binomial, with a mean of 500 and a deviation of 20.
    expect([...times.values()].map((count) => Math.abs(count - 500) < 80)).toEqual(
      Array(6).fill(true),
    );
  });

  it.each([
    { count: 1.5 },
    { count: -1 },
    { count: NaN },
    { folds: 2.5, fold: 1 },
    { folds: 2, fold: 1.5 },
  ])("refuses %j", (options) => {
    expect(() => sampleRows(table, { ...options, seed: 0 })).toThrow(/whole number/);
  });
});
