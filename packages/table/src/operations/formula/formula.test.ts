import { UserError } from "@kumquat/core";
import jsep from "jsep";
import { describe, expect, it } from "vitest";
import { Table } from "../../table/table.js";
import { seededDraw } from "../random.js";
import { addFormula, type Formula } from "./formula.js";

const data = Table.from(
  {
    x: [3, -7, null],
    "unit price": [2.5, 0, 1],
    city: ["Oslo", "Rome", null],
    note: [" Añ🍊 ", "a-b-c", null],
    day: [new Date("2024-02-29T13:05Z"), new Date("2024-03-03"), null],
  },
  { city: { type: "categorical" } },
);
const add = (expression: string, more: Partial<Formula> = {}) =>
  addFormula(data, { name: "y", expression, ...more });
const [T, F] = ["True", "False"];

describe("a formula", () => {
  it.each([
    ["1 + 2 * 3 - 4 / 8", 6.5],
    ["-2 ** 2", -4],
    ["(-2) ^ 2", 4],
    ["2 ** 3 ** 2", 512],
    ["2 ** -1 * 4", 2],
    ["-7 // 2", -4],
    ["-7 % 3", 2],
    ["not 1 == 2", T],
    ["not 1 + 1 == 2 or 1 == 1", T],
    ["not(1 == 2) and 1 <> 1", F],
    ["3 > 2 > 1", T],
    ["1 < 2 < 3 < 2", F],
    ["(3 > 2) > 1", F],
    ["1 if 0 else 2 if 0 else 3", 3],
    ["1 if 1 else 2 if 0 else 3", 1],
    ["1 if 0 else 2 if 3 ** 2 > 8 else 3", 2],
    ["1 > 2 ? 5 : 6", 6],
    ["round(1.005, 2) + round(-2.5)", 1.01 - 3],
    ["round(1250, -2)", 1300],
    ["log(8, 2) + SQRT(16)", 7],
    ["median(9, 1, 2, 4) + std(1, 3)", 4],
    ['replace("a.b", ".", "$&")', "a$&b"],
    ["text(20000000001)", "20000000001"],
  ])("computes %s", (expression, expected) => {
    expect(add(expression).cells("y")[0]).toBe(expected);
  });

  it.each([
    ["x * `unit price`", [7.5, -0, null]],
    ["x / unit_price", [1.2, null, null]],
    ["x ** 0", [1, 1, null]],
    ["x > 0", [T, F, null]],
    ["x > 0 or unit_price == 1", [T, F, T]],
    ["x > 0 and unit_price == 0", [F, F, F]],
    ["x > 0 or unit_price > 2", [T, F, null]],
    ['if(x > 0, "up", missing)', ["up", null, null]],
    ["coalesce(x, 0) + isMissing(city)", [3, -7, 1]],
    ["nanmax(x, unit_price)", [3, 0, 1]],
    ['city not in ["Oslo", "Lima"]', [F, T, null]],
    ['"om" in lower(city)', [F, T, null]],
    ['city.upper() + "!"', ["OSLO!", "ROME!", null]],
    ["length(trim(note))", [3, 5, null]],
    ['slice(note, -2) + part(note, "-", -1)[0]', ["🍊  ", "-cc", null]],
    ["year(day) * 100 + weekday(day)", [202404, 202407, null]],
    ['day >= "2024-03"', [F, T, null]],
    ["daysBetween(date(2024, 1, 1), date(day))", [59, 62, null]],
    ["addDays(day, 1)", [new Date("2024-03-01T13:05Z"), new Date("2024-03-04"), null]],
    ["rowNumber()", [1, 2, 3]],
  ])("computes %s for each row", (expression, expected) => {
    expect(add(expression).cells("y")).toEqual(expected);
  });

  it.each([
    ["x + ", 4, /Expected a value after \+/],
    ["x + (2", 6, /the formula ends/],
    ["x + unit price", 9, /Expected an operator, but found "price"/],
    ["x + unit", 4, /no column "unit". Did you mean `unit price`/],
    ["city == Oslo", 8, /put it in quotes/],
    ["max(1 000)", 6, /a comma/],
    ["x * (1,5)", 4, /decimals with a point/],
    ["2 + x * city", 6, /takes \(number, number\), not \(number, text\)/],
    ["1 + foo(x)", 4, /no function "foo"/],
    ["x == missing", 5, /isMissing/],
    ['day > "soon"', 6, /Write a time/],
    ['if(x, 1, "a")', 0, /one type/],
    ["x if x", 2, /value if condition else other/],
    ["`x", 0, /closing backtick/],
    ['constructor("return process")()', 0, /not a value or a function/],
    ["city.constructor", 0, /not a value or a function/],
    ["__proto__(1)", 0, /no function/],
    ["this", 0, /no column "this"/],
    ["(".repeat(9000), 0, /nested too deeply/],
  ])("points at mistake %#", (expression, position, message) => {
    expect(() => add(expression)).toThrow(
      expect.objectContaining({ position, problem: expect.stringMatching(message) }),
    );
  });

  it("refuses a short formula that stands for a huge one", () => {
    const nested = Array(30)
      .fill(0)
      .reduce((inner) => `0 < (${inner}) < 2`, "1");
    expect(() => add(nested)).toThrow(/too large/);
  });

  it("makes categories from the results, or from a list", () => {
    expect(add("x * x + 1", { type: "categorical" }).domain.get("y").values).toEqual(["10", "50"]);
    expect(add("x > 0", { values: ["low", "high"] }).cells("y")).toEqual(["high", "low", null]);
    expect(() => add("city", { values: ["Oslo"] })).toThrow(/Row 2 gives "Rome"/);
    expect(() => add("city", { type: "numeric" })).toThrow(/gives text/);
  });

  it("is repeated on new data, with categories that it has not seen", () => {
    const first = add('x * 2 if city == "Oslo" else length(city)');
    const { domain } = addFormula(first, { name: "x", expression: "x + y" });
    const fresh = Table.from(
      { city: ["Paris", "Oslo"], x: [1, 10] },
      { city: { type: "categorical" } },
    );
    expect(fresh.transform([domain.get("x")]).cells("x")).toEqual([6, 30]);
  });

  it("draws the same random number for a row wherever it stands", () => {
    const made = add("random() - random()");
    const again = data.take([2, 0]).transform([made.domain.get("y")]);
    expect(again.cells("y")).toEqual([made.cells("y")[2], made.cells("y")[0]]);
    expect(new Set([0, ...made.cells("y")]).size).toBe(4);
  });

  it("gives a value or a UserError for any string of tokens", () => {
    const tokens =
      'x city day note 1 .5 "a" ( ) [ ] , . + - * ** < == ? : ! not and if else in max( if( text( round( missing ` \\ ;'.split(
        " ",
      );
    const draw = seededDraw(7);
    let computed = 0;
    for (let trial = 0; trial < 5000; trial++) {
      const text = Array.from({ length: 1 + draw(6) }, () => tokens[draw(tokens.length)]).join(
        draw(4) ? " " : "",
      );
      try {
        computed += +add(text).domain.has("y");
      } catch (error) {
        expect(UserError.is(error), `${text}: ${error}`).toBe(true);
      }
    }
    expect(computed).toBeGreaterThan(100);
  });

  it("leaves jsep's own grammar as it was", () => {
    add("x and x");
    expect(jsep("a & b")).toMatchObject({ operator: "&" });
  });
});
