import { pack, sameData, unpack } from "@kumquat/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { joinTables, sparseColumns, Table, TableSignal, Variable } from "../index.js";
import { encodeTable } from "../table/crossing.js";

const LENGTH = 4000;
const numbersBelow = (length: number) => Array.from({ length }, (_, row) => row);

/** What each column holds in the row that had this number at first. */
const CELLS = {
  number: (row) => (row % 7 === 0 ? null : row / 2),
  kind: (row) => ["a", "b", null][row % 3],
  text: (row) => (row % 5 === 0 ? null : `é${row}`),
  w0: (row) => (row % 2 === 0 ? row + 1 : 0),
  w1: (row) => (row % 2 === 1 ? row + 1 : 0),
};
const all = numbersBelow(LENGTH);
const words = sparseColumns({
  width: 200,
  offsets: Int32Array.from(numbersBelow(LENGTH + 1)),
  columns: Int32Array.from(all, (row) => row % 2),
  values: Float64Array.from(all, (row) => row + 1),
});
const whole = Table.fromColumns([
  { variable: Variable.numeric("number"), data: all.map(CELLS.number) },
  { variable: Variable.categorical("kind", ["a", "b"]), data: all.map(CELLS.kind) },
  { variable: Variable.text("text"), data: all.map(CELLS.text) },
  ...words.map((data, index) => ({ variable: Variable.numeric(`w${index}`), data })),
]);
const half = () => whole.filter((row) => row % 2 === 1);
const sentData = (table: Table) => encodeTable(table).runs.map(({ data }) => data);

test("copies no column of many rows until it is read, and then once", () => {
  const table = half();
  const reshaped = table
    .withColumns([{ variable: Variable.numeric("new"), data: new Float64Array(table.length) }])
    .except([0])
    .slice(1)
    .select(["number", "w0"]);
  expect(sentData(reshaped)[0]).toBe(whole.numbers("number"));
  expect(sentData(table)).toHaveLength(4);
  expect(table.numbers("number")).toBe(table.select(["number"]).numbers("number"));
  expect(table.column("w0").data.block).toBe(table.column("w1").data.block);
  expect([table.isSparse("w0"), table.isSparse("number")]).toEqual([true, false]);
});

test("copies few rows at once, so that they do not hold on to their source", () => {
  expect(sentData(half().take([0, 1]))[0]).toEqual(Float64Array.of(0.5, 1.5));
});

test("is the same value whether or not it was read", () => {
  const [read, unread] = [half(), half()];
  read.numbers("number");
  expect(TableSignal.is(read)).toBe(true);
  expect(sameData(pack(read).data, pack(unread).data)).toBe(true);
  expect(sameData(pack(read).data, pack(whole.filter((row) => row % 2 === 0)).data)).toBe(false);
});

test("does not follow later changes to the array of rows", () => {
  const rows = new Int32Array(new SharedArrayBuffer(4 * LENGTH)).fill(1);
  const table = whole.take(rows);
  rows.fill(2);
  expect([table.numbers("number")[0], table.rowIds.numbers[0]]).toEqual([0.5, 1]);
});

test("is stacked and joined like any table", () => {
  const stacked = Table.concat([half(), whole.slice(0, 2)]);
  expect(stacked.cells("text").slice(-4)).toEqual(["é3997", "é3999", null, "é1"]);
  const extra = Table.from({ text: ["é3", "other"], more: [1, 2] });
  const on = [{ left: "text", right: "text" }];
  const { table } = joinTables(half(), extra, { on, keep: "all" });
  expect(table.cells("number").slice(-2)).toEqual([1999.5, null]);
  expect(table.cells("more").slice(0, 3)).toEqual([null, 1, null]);
});

/** Each gives a table, and the first numbers of its rows. */
const STEPS = {
  take(table, rows, n) {
    const taken = numbersBelow(Math.floor((rows.length * n) / 6)).map(
      (at) => (at * 31 + n) % rows.length,
    );
    return [table.take(taken), taken.map((at) => rows[at])];
  },
  except: (table, rows, n) => [
    table.except(numbersBelow(rows.length).filter((at) => at % n === 0)),
    rows.filter((_, at) => at % n !== 0),
  ],
  slice: (table, rows, n) => [table.slice(10 * n, -n), rows.slice(10 * n, -n)],
  replace: (table, rows) => [
    table.withColumns([{ variable: Variable.numeric("number"), data: rows.map(CELLS.number) }]),
    rows,
  ],
  reverse: (table, rows) => [table.select(table.domain.names.toReversed()), rows],
  read: (table, rows, n) => (table.column(Object.keys(CELLS)[n % 5]), [table, rows]),
  cross: (table, rows) => [unpack(structuredClone(pack(table).data)), rows],
};

test("holds the right cells after any row and column operations", () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.integer({ min: 1, max: 8 }));
  const holds = (steps) => {
    const [table, rows] = steps.reduce((was, [name, n]) => STEPS[name](...was, n), [whole, all]);
    const copied = table.withAllColumns(Object.keys(CELLS).map((name) => table.column(name)));
    for (const [name, cell] of Object.entries(CELLS)) {
      const wanted = JSON.stringify(rows.map(cell));
      expect(JSON.stringify(table.cells(name))).toBe(wanted);
      expect(JSON.stringify(copied.cells(name))).toBe(wanted);
    }
    expect(String(table.rowIds.numbers ?? numbersBelow(table.length))).toBe(String(rows));
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 6 }), holds), { seed: 1, numRuns: 60 });
});
