import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { afterEach, expect, test, vi } from "vitest";
import { Table } from "../../table/table.js";
import { writeTable } from "../index.js";
import { read, scratchFolder } from "../test-support/files.js";

const inScratch = scratchFolder();
afterEach(() => vi.unstubAllEnvs());

function workbook(
  sheets: Record<string, unknown[][]>,
  bookType: XLSX.BookType = "xlsx",
  date1904 = false,
) {
  const book = { ...XLSX.utils.book_new(), Workbook: { WBProps: { date1904 } } };
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(book, { type: "buffer", bookType }) as Buffer;
}
const formatted = (v: number, z: string) => ({ t: "n", v, z });

test.each(["xlsx", "xls"] as const)("a report in .%s gives its table", async (type) => {
  vi.stubEnv("TZ", "America/Los_Angeles");
  const rows = [
    ["Harvest report"],
    [],
    ["farm", "day", "weight", "code"],
    ["Čiro", formatted(45306, "m/d/yy"), 12.5, "007"],
    ["Bo", formatted(45307.75, "d-mmm-yy h:mm"), { t: "e", v: 7 }, formatted(42, "000")],
    ["Cy", null, "7.5", "100"],
    ["Total", null, 20],
  ];
  const { cells, notes } = await read(workbook({ Report: rows }, type), { name: `a.${type}` });
  expect(cells).toEqual({
    farm: ["Čiro", "Bo", "Cy"],
    day: ["2024-01-15", "2024-01-16T18:00:00", null],
    weight: [12.5, null, 7.5],
    code: ["007", "042", "100"],
  });
  expect(notes).toMatch(/Set aside row 1[^]*totals on row 7[^]*#DIV\/0!/);
});

test("dates that count from 1904 are the same days", async () => {
  const bytes = workbook({ S: [["day"], [formatted(43844, "yyyy-mm-dd")]] }, "xlsx", true);
  expect((await read(bytes, { name: "a.xlsx" })).cells.day).toEqual(["2024-01-15"]);
});

test("the sheet that is loaded is named, and another can be chosen", async () => {
  const bytes = workbook({ Blank: [], First: [["a"], [1]], Second: [["b"], [2]] });
  const name = "a.xlsx";
  expect(await read(bytes, { name })).toMatchObject({
    cells: { a: [1] },
    guesses: { sheet: "First" },
    sheets: ["Blank", "First", "Second"],
  });
  expect((await read(bytes, { name, sheet: "Second" })).cells).toEqual({ b: [2] });
  await expect(read(bytes, { name, sheet: "Third" })).rejects.toThrow(
    'no sheet "Third", only "Blank"',
  );
});

test("text and web pages under the name .xls are read, as Excel reads them", async () => {
  const page =
    "<html><table><tr><td>a</td><td>b</td></tr><tr><td>1</td><td>007</td></tr></table></html>";
  for (const content of ["a\tb\n1\t007\n", page]) {
    expect((await read(content, { name: "a.xls" })).cells).toEqual({ a: [1], b: ["007"] });
  }
});

test("text that looks like a formula is written as text", async () => {
  await writeTable(Table.from({ "=name": ["=1+1"] }), inScratch("a.xlsx"));
  const { A1, A2 } = XLSX.read(readFileSync(inScratch("a.xlsx"))).Sheets.Data;
  expect([A1.t, A1.v, A1.f, A2.t, A2.v, A2.f]).toEqual([
    "s",
    "=name",
    undefined,
    "s",
    "=1+1",
    undefined,
  ]);
});

test("what a workbook cannot hold is refused, not cut", async () => {
  const table = Table.from({ essay: ["x".repeat(40_000)] });
  await expect(writeTable(table, inScratch("a.xlsx"))).rejects.toThrow("32,767 characters");
});

test.each([
  ["Sheet1", [["Exported from the orchard's books"], ["Do not edit"]], "Harvest"],
  [
    "Read me",
    [
      ["Author", "Orchard"],
      ["Version", 3],
    ],
    "Harvest",
  ],
  ["Sheet1", [["fruit"], ["lime"], ["fig"]], "Sheet1"],
  ["Sheet1", [["net weight"], [12.5]], "Sheet1"],
])("a sheet of notes before the data is passed over: %s, %j", async (name, rows, sheet) => {
  const bytes = workbook({ [name]: rows, Harvest: [["kg"], [3]] });
  expect((await read(bytes, { name: "a.xlsx" })).guesses.sheet).toBe(sheet);
  const alone = await read(workbook({ [name]: rows }), { name: "a.xlsx" });
  expect(alone.guesses.sheet).toBe(name);
});

test.each(["xlsx", "xls"] as const)(
  "percentages in .%s stay fractions, with a note",
  async (type) => {
    const rows = [
      ["share", "mixed", "literal"],
      [formatted(0.23, "0%"), formatted(0.5, "0.0%"), formatted(23, '0"%"')],
      [formatted(0.1, "0%"), 7, formatted(10, "0\\%")],
    ];
    const { cells, notes, table } = await read(workbook({ S: rows }, type), { name: `a.${type}` });
    expect(cells).toEqual({ share: [0.23, 0.1], mixed: [0.5, 7], literal: [23, 10] });
    expect(notes).toMatch(/^Columns "share" and "mixed": .*23% is 0.23/);
    const units = table.domain.variables.map(({ attributes }) => attributes?.unit);
    expect(units).toEqual(["fraction", undefined, undefined]);
  },
);
