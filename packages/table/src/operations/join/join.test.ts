import { describe, expect, it } from "vitest";
import { Table } from "../../table/table.js";
import { seededDraw } from "../random.js";
import { joinTables } from "./join.js";
import { guessJoin } from "./keys.js";

const on = (...names: string[]) => names.map((name) => ({ left: name, right: name }));

function randomTable(seed: number, id: string, type: string): Table {
  const draw = seededDraw(seed);
  const length = draw(14);
  const column = (pool: unknown[]) => Array.from({ length }, () => pool[draw(pool.length)]);
  const columns = { n: column([0, 1, 2.5, null]), t: column(["a", "b", "ab", `only ${id}`, null]) };
  return Table.from({ ...columns, [id]: [...Array(length).keys()] }, { t: { type } });
}

describe("joinTables", () => {
  it.each(["left", "matched", "all"])(
    "agrees with two nested loops when it keeps %s rows",
    (keep) => {
      for (let seed = 0; seed < 120; seed++) {
        const types = ["text", "categorical"];
        const [left, right] = [
          randomTable(seed, "l", types[seed & 1]),
          randomTable(-seed - 1, "r", types[(seed >> 1) & 1]),
        ];
        const keys = [["n"], ["t"], ["t", "n"]][seed % 3];
        const repeats = seed % 5 === 0 ? "first" : "each";
        const rights = right.toRecords();
        const expected = left.toRecords().flatMap((row) => {
          const all = rights.filter((other) =>
            keys.every((key) => row[key] !== null && row[key] === other[key]),
          );
          const matches = repeats === "first" ? all.slice(0, 1) : all;
          if (matches.length === 0 && keep !== "matched") matches.push({ r: null });
          return matches.map(({ r }) => [row.l, r, ...keys.map((key) => row[key])]);
        });
        const unused =
          keep === "all" ? rights.filter(({ r }) => !expected.some((row) => row[1] === r)) : [];
        expected.push(...unused.map((row) => [null, row.r, ...keys.map((key) => row[key])]));
        const { table } = joinTables(left, right, { on: on(...keys), keep, repeats });
        const rows = table.toRecords().map((row) => ["l", "r", ...keys].map((name) => row[name]));
        expect(rows, `seed ${seed}`).toEqual(expected);
      }
    },
  );

  it("keeps one of two columns that agree, and both of two that differ", () => {
    const left = Table.from(
      { id: [1, 2], same: ["a", "b"], other: [5, 6], y: [0, 1] },
      { y: { role: "target" } },
    );
    const right = Table.from(
      { key: [2, 1], same: ["b", "a"], other: [6, 0], z: [3, 4] },
      { z: { role: "target" } },
    );
    const { table, renamed } = joinTables(left, right, { on: [{ left: "id", right: "key" }] });
    expect(table.toRecords()[0]).toEqual({
      id: 1,
      same: "a",
      other: 5,
      y: 0,
      key: 1,
      "other (2)": 0,
      z: 4,
    });
    expect([renamed, table.domain.target.name, table.rowIds]).toEqual([
      ["other (2)"],
      "y",
      left.rowIds,
    ]);
  });

  it("refuses a result that would not fit, before making it", () => {
    const zeros = Table.from({ k: Array(20_000).fill(0) });
    expect(() => joinTables(zeros, zeros, { on: on("k"), repeats: "each" })).toThrow(
      /400,000,000 rows/,
    );
  });
});

describe("guessJoin", () => {
  it("passes over a column that repeats, or that has nothing in common", () => {
    const left = Table.from({ kind: ["a", "b"], code: ["p", "q"], id: [1, 2] });
    const right = Table.from({ kind: ["a", "a"], code: ["r", "s"], id: [2, 3] });
    expect(guessJoin(left, right)).toEqual(on("id"));
    expect(guessJoin(left.select(["kind"]), right)).toBeUndefined();
  });

  it("does not take measurements for a key because two happen to be equal", () => {
    expect(
      guessJoin(Table.from({ price: [1.5, 2.25] }), Table.from({ price: [2.25, 9.75] })),
    ).toBeUndefined();
  });
});
