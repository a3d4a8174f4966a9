import { describe, expect, it } from "vitest";
import { Table } from "../../table/table.js";
import { seededDraw } from "../random.js";
import { matchingRows } from "./filter.js";

const ORDERED = {
  "=": (x, [a]) => x === a,
  "!=": (x, [a]) => x !== a,
  "<": (x, [a]) => x < a,
  "<=": (x, [a]) => x <= a,
  ">": (x, [a]) => x > a,
  ">=": (x, [a]) => x >= a,
  between: (x, [a, b]) => (x >= a && x <= b) || (x >= b && x <= a),
  outside: (x, [a, b]) => (x < a && x < b) || (x > a && x > b),
  in: (x, list) => list.includes(x),
  "not in": (x, list) => !list.includes(x),
};
const PARTS = {
  contains: (x, [a]) => x.includes(a),
  "not contains": (x, [a]) => !x.includes(a),
  "starts with": (x, [a]) => x.startsWith(a),
  "not starts with": (x, [a]) => !x.startsWith(a),
  "ends with": (x, [a]) => x.endsWith(a),
  "not ends with": (x, [a]) => !x.endsWith(a),
};
const WORDS = ["a", "ab", "b", "ba", "aba", "é", "aé"];

describe("matchingRows", () => {
  it.each([
    ["numeric", [-Infinity, -1.5, 0, 2, 1e300], ORDERED],
    ["text", WORDS, { ...ORDERED, ...PARTS }],
    ["categorical", WORDS, { "=": ORDERED["="], "not in": ORDERED["not in"], ...PARTS }],
  ])("agrees with a test of each %s cell", (type, pool, tests) => {
    const draw = seededDraw(1);
    const cells = Array.from({ length: 63 }, () => pool[draw(pool.length + 1)] ?? null);
    // A slice starts in the middle of its memory.
    const table = Table.from({ x: [pool[0], ...cells] }, { x: { type } }).slice(1);
    for (const [operator, passes] of Object.entries(tests)) {
      for (let trial = 0; trial < 12; trial++) {
        const length = /^(between|outside|in|not in)$/.test(operator) ? 2 : 1;
        const value = Array.from({ length }, () => pool[draw(pool.length)]);
        const orMissing = trial % 2 === 0;
        const expected = [...cells.keys()].filter((row) =>
          cells[row] === null ? orMissing : passes(cells[row], value),
        );
        const rows = matchingRows(table, [{ column: "x", operator, value, orMissing }]);
        expect([...rows], `${operator} ${value}`).toEqual(expected);
      }
    }
  });

  it("refuses an operator that it does not know", () => {
    const condition = { column: "x", operator: "like", value: "a" };
    expect(() => matchingRows(Table.from({ x: ["a"] }), [condition])).toThrow(/no test "like"/);
  });
});
