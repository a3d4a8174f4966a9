import { expect, test } from "vitest";
import { Table, Variable } from "../index.js";

const cellsOf = (values: string[], data) =>
  Table.fromColumns([{ variable: Variable.categorical("c", values), data }]).cells("c");

test("a plain array names its categories, and an Int32Array indexes them", () => {
  expect(cellsOf(["1", "2", "-1"], [1, 2, -1, null])).toEqual(["1", "2", "-1", null]);
  expect(cellsOf(["1", "2", "3"], Int32Array.of(1, 2, -1))).toEqual(["2", "3", null]);
  expect(() => cellsOf(["a", "b"], [0, 1])).toThrow("indices of categories as an Int32Array");
});

test.each([2, -2])("the code %d is refused for two categories", (code) => {
  expect(() => cellsOf(["a", "b"], Int32Array.of(0, code))).toThrow(`has the code ${code}`);
});

test("a table is made from typed arrays too, but not from records or with a wrong role", () => {
  expect(Table.from({ x: Float64Array.of(1, NaN) }).cells("x")).toEqual([1, null]);
  expect(() => Table.from([{ x: 1 }])).toThrow("Give an array for each column");
  expect(() => Table.from({ x: [1] }, { x: { role: "class" } })).toThrow('the role "class"');
});
