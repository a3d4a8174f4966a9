import { afterEach, expect, test, vi } from "vitest";
import { read, readColumn } from "../test-support/files.js";

afterEach(() => vi.unstubAllEnvs());

test.each([
  [
    ["12,5", "-3,25", "7"],
    [12.5, -3.25, 7],
  ],
  [
    ["1.234,5", "2.000", "12"],
    [1234.5, 2000, 12],
  ],
  [
    ["1,234.5", "2,000", "12"],
    [1234.5, 2000, 12],
  ],
  [
    ["1 234,5", "1\u00a0000", "1\u202f000\u202f000"],
    [1234.5, 1000, 1e6],
  ],
  [
    ["1'234.5", "12,34,567.5"],
    [1234.5, 1234567.5],
  ],
  [
    ["(12.5)", "3", "4-", "−5"],
    [-12.5, 3, -4, -5],
  ],
  [
    ["$12.50", "-$3", "($1,200.00)"],
    [12.5, -3, -1200],
  ],
  [
    ["12,50 €", "3 €"],
    [12.5, 3],
  ],
  [
    ["45%", "2.5 %"],
    [45, 2.5],
  ],
  [
    ["1e3", "-2.5E-3", ".5", "+4", "0.1234567890123456789"],
    [1000, -0.0025, 0.5, 4, 0.12345678901234568],
  ],
  [
    ["1", "?", "", "n/a", "#DIV/0!", "NULL", "2"],
    [1, null, null, null, null, null, 2],
  ],
])("%j are numbers", async (cells, values) => {
  expect(await readColumn(cells)).toMatchObject({ type: "numeric", values, warnings: "" });
});

test.each([
  [["007", "12", "130"]],
  [["1234567890123456789", "1234567890123456790"]],
  [["9007199254740993", "1"]],
  [["+4915112345678", "+4915112345679"]],
  [["12A", "14B"]],
  [["1.2.3", "1.2.10"]],
])("%j stay text, digit for digit", async (values) => {
  expect(await readColumn(values)).toMatchObject({ type: "text", values });
});

test.each([
  ["15/01/2024", "02/03/2024"],
  ["01/15/2024", "03/02/2024"],
  ["15.1.2024", "2.3.2024"],
  ["15 Jan 2024", "2 March 2024"],
  ["Jan 15, 2024", "March 2nd, 2024"],
  ["15. Januar 2024", "2. März 2024"],
  ["2024/01/15", "2024/3/2"],
  ["20240115T000000Z", "Sat Mar  2 00:00:00 UTC 2024"],
  ["2024年1月15日", "2024年3月2日"],
  ["2024-01-15T02:00:00+02:00", "2024-03-02 00:00"],
  ["1/15/2024 12:00 AM", "3/2/2024 12:00:00 am"],
])("%s and %s are times, whatever the machine's zone", async (...cells) => {
  vi.stubEnv("TZ", "Pacific/Auckland");
  expect(await readColumn(cells)).toMatchObject({
    type: "time",
    values: ["2024-01-15", "2024-03-02"],
    warnings: "",
  });
});

test("an accountant's dash is zero", async () => {
  expect((await readColumn(["$ 5.00", " $ -   "])).values).toEqual([5, 0]);
});

test("numbers that may be a spreadsheet's dates are pointed out", async () => {
  const { notes, type } = await readColumn(["45306", "45342", "45352", "45111"]);
  expect([type, notes]).toEqual(["numeric", expect.stringContaining("spreadsheet's dates")]);
});

test("ambiguous dates say what was assumed, and the order can be given", async () => {
  const cells = ["01/02/2024", "03/04/2024"];
  const guessed = await readColumn(cells);
  expect(guessed.warnings).toMatch(/ambiguous. Assumed the day first.*2024-02-01/);
  expect(guessed.values).toEqual(["2024-02-01", "2024-04-03"]);
  expect(await readColumn(cells, { dateOrder: "mdy" })).toMatchObject({
    values: ["2024-01-02", "2024-03-04"],
    warnings: "",
  });
});

test("an ambiguous column follows the others", async () => {
  const { cells, warnings } = await read("a;b;c;d\n01/02/2024;01/25/2024;1.234;2,5\n");
  expect([cells.a, cells.c, warnings]).toEqual([["2024-01-02"], [1234], ""]);
});

test("ambiguous numbers say what was assumed, and the mark can be given", async () => {
  const guessed = await readColumn(["1,234", "5,678"]);
  expect(guessed.warnings).toContain("Assumed 1234, not 1.234");
  expect(await readColumn(["1,234", "5,678"], { decimal: "," })).toMatchObject({
    values: [1.234, 5.678],
    warnings: "",
  });
});

test.each([
  [["$5", "€6"], "units differ"],
  [["50%", "0.5"], "units differ"],
  [["13/01/2024", "01/13/2024"], "day first and others"],
  [["2024-02-28", "2024-02-29", "2024-02-30"], '"2024-02-30" on line 4'],
  [["1", "2", "<5"], '"<5" on line 4'],
])("%j are kept as written, with a warning", async (values, warning) => {
  const result = await readColumn(values);
  expect(result.values).toEqual(values);
  expect(result.warnings).toContain(warning);
});

test.each([
  ["seven", "text", "seven"],
  ["007", "text", "007"],
  ["1,234.5", "numeric", 1234.5],
])("%s in the last of 20,000 rows decides the type", async (last, type, value) => {
  const result = await readColumn([...Array.from({ length: 19_999 }, (_, row) => `${row}`), last]);
  expect([result.type, result.values.at(-1), String(result.values[5])]).toEqual([type, value, "5"]);
});

test("words for missing values can be given, and apply to every type", async () => {
  const { cells } = await read("n,k,d\n-999,none,none\n2,a,2024-01-15\n", {
    missing: ["-999", "none"],
  });
  expect(cells).toEqual({ n: [null, 2], k: [null, "a"], d: [null, "2024-01-15"] });
});

test("NA among categories stays Namibia", async () => {
  const { values, notes } = await readColumn(["NA", "DE", "NA", "DE"]);
  expect(values).toEqual(["NA", "DE", "NA", "DE"]);
  expect(notes).toContain('"NA" was kept');
});

test("what does not fit a given type is counted", async () => {
  const { values, warnings } = await readColumn(["1", "x", "y"], {
    columns: { x: { type: "numeric" } },
  });
  expect(values).toEqual([1, null, null]);
  expect(warnings).toMatch(/"x" on line 3 is not a number. 2 values/);
});

test.each([
  ["45306", "spreadsheet's days"],
  ["20240115", "year, month and day"],
  ["1705276800", "seconds"],
])("the number %s can be read as a time", async (cell, note) => {
  const { values, notes } = await readColumn([cell], { columns: { x: { type: "time" } } });
  expect(values).toEqual(["2024-01-15"]);
  expect(notes).toContain(note);
});

test.each([
  ["2024.01", "2024.10"],
  ["15.01", "16.01"],
  ["10.2024", "11.2024"],
])("%s may be a date, and so proves no decimal point", async (one, other) => {
  const content = `town;people;when\nA;1.200;${one}\nB;950;${other}\n`;
  expect((await read(content)).warnings).toMatch(/"people".*Assumed 1.2, not 1200/);
  expect((await read(content.replaceAll(";", "\t"))).notes).toContain("Assumed 1.2, not 1200");
});

test.each(["1.200", "1.200 kg"])(
  "between semicolons, following a point is noted: %s",
  async (x) => {
    const content = `x;y\n${x};2.5\n`;
    const { cells, notes } = await read(content);
    expect([cells.x, notes]).toEqual([[1.2], expect.stringMatching(/"x".*as 1.2, not 1200/)]);
    expect((await read(content, { decimal: "." })).notes).not.toContain("1200");
  },
);

test.each(["$", "€", "kg", "g", "%"])("the unit %s is kept as an attribute", async (unit) => {
  const { table } = await readColumn([`5 ${unit}`, `7 ${unit}`]);
  expect(table.domain.get("x").attributes).toEqual({ unit });
});

test.each([
  ["Customer ID", "11 12 13 14 15", true],
  ["customerId", "15 3 99 14 7", true],
  ["id_order", "11 12 13 14 15", true],
  ["Order no.", "11 12 13 14 15", true],
  ["paid", "11 12 13 14 15", false],
  ["number of calls", "11 12 13 14 15", false],
  ["id", "11 12 13 14 11", false],
  ["id", "11 12 13 14 15.5", false],
])("%s with %s is pointed out as an identifier: %s", async (name, values, isNoted) => {
  const content = `${name},y\n${values.replaceAll(" ", ",1\n")},0\n`;
  const { table, notes } = await read(content);
  expect([table.domain.get(name).role, notes.includes("role to meta")]).toEqual([
    "feature",
    isNoted,
  ]);
  expect((await read(content, { columns: { [name]: { role: "meta" } } })).notes).toBe("");
});
