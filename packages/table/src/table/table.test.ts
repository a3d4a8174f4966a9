import { pack, unpack } from "@kumquat/core/internal";
import { tableFromArrays, tableFromIPC, tableToIPC } from "apache-arrow";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  defineTransform,
  derive,
  selectedRows,
  selectionMask,
  selectionOf,
  sparseColumns,
  Table,
  TableSignal,
  updateSelection,
  Variable,
} from "../index.js";

const pets = Table.from(
  {
    name: ["Åsa", null, "Rex", "名"],
    age: [3, 5, null, 1],
    kind: ["cat", "dog", "dog", null],
    born: [new Date("2021-03-01"), null, new Date("2020-01-01T08:30Z"), null],
  },
  { kind: { role: "target" } },
);

describe("a table", () => {
  test("gives back the values that it was made from", () => {
    expect(pets.toRecords()[0]).toEqual({
      name: "Åsa",
      age: 3,
      kind: "cat",
      born: new Date("2021-03-01"),
    });
    expect(pets.cells("name")).toEqual(["Åsa", null, "Rex", "名"]);
    expect([...pets.codes("kind")]).toEqual([0, 1, 1, -1]);
    expect([0, 1, 2].map((row) => pets.format(row, "born"))).toEqual([
      "2021-03-01",
      "?",
      "2020-01-01 08:30:00",
    ]);
  });

  test("crosses threads on the same memory", () => {
    const copy = unpack(structuredClone(pack(pets).data));
    expect(copy.toRecords()).toEqual(pets.toRecords());
    const fresh = Table.from({ x: [1] });
    unpack(structuredClone(pack(fresh).data)).numbers("x")[0] = 2;
    expect(fresh.cells("x")).toEqual([2]);
  });

  test("leaves out rows, and gives the others in any thread", () => {
    const rest = pets.except([2, 0]);
    for (const table of [rest, unpack(pack(rest).data) as Table]) {
      expect(table.cells("name")).toEqual([null, "名"]);
      expect(table.select(["age"]).toRecords()).toEqual([{ age: 5 }, { age: 1 }]);
      expect(table.except([0]).cells("age")).toEqual([1]);
      expect([...selectionMask(pets, table)]).toEqual([0, 1, 0, 1]);
    }
  });

  test("keeps a category's colour after its neighbours are filtered out", () => {
    expect(pets.take([1]).domain.get("kind").colors).toEqual(pets.domain.get("kind").colors);
  });

  test("refuses rows, columns and values that do not fit", () => {
    expect(() => pets.take([4])).toThrow("no row 4");
    expect(() => pets.take([0.5])).toThrow("no row 0.5");
    expect(() => pets.numbers("size")).toThrow('no column "size"');
    expect(() => Table.from({ a: [1], b: [1, 2] })).toThrow('"b" has 2 values for 1 rows');
    expect(() => Table.from({ a: ["x"] }, { a: { type: "numeric" } })).toThrow("cannot hold");
  });

  test("slices, takes and stacks rows as arrays do, whatever the storage", () => {
    const table = TableSignal.samples()["sparse columns"];
    const records = table.toRecords();
    const index = fc.integer({ min: -35, max: 35 });
    fc.assert(
      fc.property(index, index, fc.array(fc.nat(29)), (start, end, rows) => {
        const stacked = Table.concat([table.slice(start, end), table.take(rows)]);
        expect(stacked.toRecords()).toEqual([
          ...records.slice(start, end),
          ...rows.map((r) => records[r]),
        ]);
        expect(stacked.isSparse("count 2")).toBe(true);
      }),
      { seed: 1 },
    );
  });

  test("keeps a subtype's hidden columns aligned, until it loses a required column", () => {
    const tokens = {
      kind: "list",
      offsets: Int32Array.of(0, 1, 1, 3, 4),
      items: Int32Array.of(7, 8, 9, 5),
    };
    const corpus = pets.withSubtype({
      id: "a/b",
      data: "en",
      columns: { tokens },
      requires: ["name"],
    });
    const { subtype } = corpus.slice(1).take([2, 1]);
    expect([...subtype.columns.tokens.items]).toEqual([5, 8, 9]);
    expect(corpus.select(["name"]).subtype.data).toBe("en");
    expect(corpus.select(["age"]).subtype).toBeUndefined();
  });

  test("reads a sparse block by row and by column", () => {
    const [a, b] = sparseColumns({
      width: 2,
      offsets: Int32Array.of(0, 1, 1, 3),
      columns: Int32Array.of(1, 0, 1),
      values: Float64Array.of(4, 5, 6),
    });
    const table = Table.fromColumns([
      { variable: Variable.numeric("a"), data: a },
      { variable: Variable.numeric("b"), data: b },
    ]);
    expect(table.cells("a")).toEqual([0, 0, 5]);
    expect([...table.slice(1).numbers("b")]).toEqual([0, 6]);
  });
});

describe("Arrow", () => {
  test("carries values, types, roles and categories through its file format", () => {
    for (const table of [pets, pets.slice(2), TableSignal.samples()["odd column names"]]) {
      const back = Table.fromArrow(tableFromIPC(tableToIPC(table.toArrow())));
      expect(back.toRecords()).toEqual(table.toRecords());
      expect(back.domain.variables).toEqual(table.domain.variables);
    }
  });

  test("sees a column without a copy", () => {
    expect(pets.vector("age").data[0].values.buffer).toBe(pets.numbers("age").buffer);
    expect([...pets.vector("age")]).toEqual([3, 5, null, 1]);
  });

  test("gives long integers digit for digit", () => {
    const table = Table.fromArrow(tableFromArrays({ id: BigInt64Array.of(9007199254740993n) }));
    expect(table.cells("id")).toEqual(["9007199254740993"]);
  });
});

describe("row identity", () => {
  const numbers = (length, offset = 0) =>
    Table.from({ n: Array.from({ length }, (_, i) => i + offset) });

  test("follows rows through sampling, and holds for the same content read again", () => {
    const selection = selectionOf(numbers(10).take([7, 2, 5]), [0, 2]);
    expect([...selectedRows(numbers(10), selection)]).toEqual([5, 7]);
    expect([...selectionMask(numbers(4), numbers(4).slice(2))]).toEqual([0, 0, 1, 1]);
  });

  test("never matches other data", () => {
    const selection = selectionOf(numbers(10, 1), [3]);
    expect(selectedRows(numbers(10), selection)).toHaveLength(0);
    expect([...selectedRows(Table.concat([numbers(10), numbers(10, 1)]), selection)]).toEqual([13]);
  });

  test("survives being stored, as ranges or as a bitmap", () => {
    const table = numbers(3000);
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(2999), { maxLength: 600, size: "max" }), (rows) => {
        const stored = JSON.parse(JSON.stringify(selectionOf(table, rows)));
        expect([...selectedRows(table, stored)]).toEqual(rows.toSorted((a, b) => a - b));
      }),
      { seed: 2, numRuns: 30 },
    );
  });

  test.each([
    ["replace", [1, 2]],
    ["add", [0, 1, 2]],
    ["remove", [0]],
    ["toggle", [0, 2]],
  ])("can %s rows", (mode, expected) => {
    const selection = updateSelection(pets, selectionOf(pets, [0, 1]), [1, 2], mode);
    expect([...selectedRows(pets, selection)]).toEqual(expected);
  });
});

describe("transform", () => {
  const subtract = defineTransform({
    id: "test/subtract",
    apply: (inputs, amount) => [inputs.numbers(inputs.domain.names[0]).map((x) => x - amount)],
  });
  const centred = (amount) =>
    derive(subtract, [Variable.numeric("age")], amount, [Variable.numeric("age")]);

  test("applies what was fitted to raw data, and only once", () => {
    const once = Table.from({ extra: [0], age: [10] }).transform(centred(3));
    expect(once.toRecords()).toEqual([{ age: 7 }]);
    expect(once.transform(centred(3)).toRecords()).toEqual([{ age: 7 }]);
  });

  test("refuses data that was fitted separately", () => {
    expect(() => pets.transform(centred(1)).transform(centred(3))).toThrow(
      "preprocessed separately",
    );
  });

  test("matches categories by value and makes unseen ones missing", () => {
    const fresh = Table.from({ kind: ["dog", "ant", "cat"] });
    expect([...fresh.transform([pets.domain.get("kind")]).codes("kind")]).toEqual([1, -1, 0]);
  });

  test("names the columns that are lacking or of the wrong type", () => {
    expect(() => Table.from({ x: [1] }).transform([...centred(3), Variable.text("name")])).toThrow(
      'lacks the columns "age", "name"',
    );
    expect(() => Table.from({ age: ["old"] }).transform(centred(3))).toThrow("must be numeric");
  });
});
