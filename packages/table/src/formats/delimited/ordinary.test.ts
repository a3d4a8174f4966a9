import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { read } from "../test-support/files.js";

const CLEAN = `name,day,weight,count
Ana,2024-01-15,12.5,3
Bo,2024-02-20,1234.5,4
Cy,2024-03-01,-7,5
Di,2024-04-02,0.25,6
`;
const CELLS = {
  name: ["Ana", "Bo", "Cy", "Di"],
  day: ["2024-01-15", "2024-02-20", "2024-03-01", "2024-04-02"],
  weight: [12.5, 1234.5, -7, 0.25],
  count: [3, 4, 5, 6],
};
const withSeparator = (separator: string) => CLEAN.replaceAll(",", separator);
const belowHeader = (line: string) => CLEAN.replace("\n", `\n${line}\n`);

test("a clean file needs no notes", async () => {
  const { cells, types, notes } = await read(CLEAN);
  expect([cells, types, notes]).toEqual([CELLS, ["text", "time", "numeric", "numeric"], ""]);
});

test.each<[string, string | Uint8Array, RegExp]>([
  ["a byte-order mark", `\ufeff${CLEAN}`, /^$/],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le"), /utf-16le/],
  ["UTF-16 without a mark", Buffer.from(CLEAN, "utf16le").swap16(), /utf-16be/],
  ["gzip", gzipSync(CLEAN), /^$/],
  ["semicolons", withSeparator(";"), /semicolons/],
  ["semicolons and decimal commas", withSeparator(";").replaceAll(".", ","), /decimal comma/],
  ["tabs", withSeparator("\t"), /tabs/],
  ["pipes", withSeparator("|"), /pipes/],
  ["aligned blanks", withSeparator("   "), /blanks/],
  ["blanks after commas", withSeparator(", "), /^$/],
  ["a sep= line", `sep=;\r\n${withSeparator(";")}`, /first line says/],
  ["CR", CLEAN.replaceAll("\n", "\r"), /^$/],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n"), /^$/],
  ["no last line end", CLEAN.trim(), /^$/],
  ["all fields quoted", CLEAN.replace(/[^,\n]+/g, '"$&"'), /^$/],
  ["a trailing separator", CLEAN.replaceAll("\n", ",\n"), /Left out 1 column/],
  ["a trailing separator on rows only", CLEAN.replace(/(\d)\n/g, "$1,\n"), /^$/],
  ["blank rows", belowHeader("").replace("Cy", "\n,,,\nCy") + "\n\n", /blank rows/],
  ["a title", `Harvest 2024\n\n${CLEAN}`, /Set aside line 1.*Harvest 2024/],
  ["a padded title", `Harvest,,,\n,,,\n${CLEAN}`, /Set aside line 1/],
  ["comments", `# made today, by us\n# unit: g\n${CLEAN}`, /Set aside lines 1 to 2/],
  ["export details", `Station,North\nExported,2024-05-01\n\n${CLEAN}`, /lines 1 to 2/],
  ["a units row", belowHeader(",,kg,pcs"), /line 2, which gives units/],
  ["units in words", belowHeader("-,,kilograms,pieces"), /line 2, which gives units/],
  ["a totals row", `${CLEAN}Total,,1240.25,18\n`, /totals on line 6/],
  ["a wordy totals row", `${CLEAN}Total (4 farms),,1240.25,18\n`, /totals on line 6/],
  ["a row of means", `${CLEAN}Average,,310.06,4.5\n`, /totals on line 6/],
  [
    "Markdown's rule",
    belowHeader("---,---,---:,---").replace(/^.+$/gm, "|$&|").replaceAll(",", "|"),
    /underlines/,
  ],
  ["a bare totals row", `${CLEAN},,1240.25,18\n`, /totals on line 6/],
  ["a source below", `${CLEAN}\nSource: our scales\n`, /line 7, below the table/],
  ["a repeated header", CLEAN.replace("Cy", "name,day,weight,count\nCy"), /repeated header/],
])("a file with %s equals its clean twin", async (_, content, note) => {
  const { cells, notes, warnings } = await read(content, { name: "DATA.CSV" });
  expect(cells).toEqual(CELLS);
  expect(notes).toMatch(note);
  expect(warnings).toBe("");
});

test.each([
  ["windows-1252", "Straße", "Müller", "José", "Zoë"],
  ["windows-1250", "město", "Dvořák", "Plzeň", "Říčany"],
  ["windows-1251", "город", "Москва", "Казань", "Омск"],
  ["gbk", "城市", "北京", "上海", "广州"],
  ["shift_jis", "都市", "東京", "大阪", "さいたま"],
  ["cp949", "도시", "서울", "부산", "대구"],
])("%s is recognized from four words", async (encoding, name, ...words) => {
  const text = `${name},n\n${words.map((word, row) => `${word},${row}\n`).join("")}`;
  const { cells, guesses, notes } = await read(iconv.encode(text, encoding));
  expect([cells[name], guesses.encoding]).toEqual([words, encoding]);
  expect(notes).toContain(encoding);
});

test("an uncertain encoding is said to be so, and can be given", async () => {
  const bytes = iconv.encode("name,n\nPeč,1\n", "windows-1250");
  expect((await read(bytes)).warnings).toMatch(/uncertain.*Peč/);
  const given = await read(bytes, { encoding: "windows-1250" });
  expect([given.cells.name, given.notes]).toEqual([["Peč"], ""]);
});

test("one Chinese word that could be Korean gets a warning, however often it is repeated", async () => {
  const bytes = iconv.encode("name,n\n缓快刺弹缓快刺弹,1\n", "gbk");
  expect((await read(bytes)).warnings).toMatch(/uncertain.*缓快刺弹/);
});

test("quotes hold separators, quotes and line breaks", async () => {
  const { cells } = await read('a,b\n"x, y",1\n"say ""hi""",2\n"two\r\nlines",3\n5" nail,4\n');
  expect(cells.a).toEqual(["x, y", 'say "hi"', "two\r\nlines", '5" nail']);
});

test("repeated and empty names are made unique, and unique ones stay", async () => {
  const { table, notes } = await read("a,a,,a (2)\n1,2,3,4\n");
  expect(table.domain.names).toEqual(["a", "a (3)", "Column 3", "a (2)"]);
  expect(notes).toMatch(/without a name.*\n.*made unique/);
});

test("a file without names loses no row", async () => {
  const { cells, warnings } = await read("5.1,3.5,setosa\n4.9,3.0,setosa\n7.0,3.2,other\n");
  expect(cells["Column 1"]).toEqual([5.1, 4.9, 7]);
  expect(warnings).toContain("Line 1 looks like data");
});

test("years can name columns", async () => {
  const { table } = await read("country,2021,2022\nChad,17,18\nPeru,33,34\n");
  expect(table.domain.names).toEqual(["country", "2021", "2022"]);
});

test("a last row that is only named Total stays", async () => {
  const { cells } = await read("firm,sales\nShell,380\nBP,240\nEni,130\nTotal,210\n");
  expect(cells.sales).toEqual([380, 240, 130, 210]);
});

test("a last row without a label stays, although one of its numbers happens to be a sum", async () => {
  const { cells } = await read("name,won,age\nAna,1,30\nBo,0,41\nCy,0,25\n,1,33\n");
  expect(cells.age).toEqual([30, 41, 25, 33]);
});

test.each([
  ["land,a,b\nChad,1,10\nPeru,2,20\nLaos,4,5\nWorld,7,35\n", "Line 5 was kept as data"],
  ["k,v\na,1\nb,2\nSubtotal,3\nc,4\n", '"Subtotal" were kept as data'],
  ['"a,b"\n"1,2"\n"3,4"\n', "Each line is in quotes"],
  ["k,price\na,€1.234\nb,€2.000\n", "Assumed 1.234, not 1234"],
])("what may well be misread gets a warning (%#)", async (content, warning) => {
  expect((await read(content)).warnings).toContain(warning);
});

test("codes that a spreadsheet is to keep as text are the codes", async () => {
  expect((await read('zip,n\n="007",1\n"=""012""",2\n')).cells.zip).toEqual(["007", "012"]);
});

describe("each guess can be overridden", () => {
  test("the separator and the quote", async () => {
    const { cells } = await read('a;b:c\n"1;2:3\n', { separator: ":", quote: "" });
    expect(cells).toEqual({ "a;b": ['"1;2'], c: [3] });
  });

  test("the header row", async () => {
    expect((await read("x,y\na,b\n1,2\n", { headerRow: 2 })).cells).toEqual({ a: [1], b: [2] });
    expect((await read("a,b\nc,d\n", { headerRow: 0 })).cells["Column 2"]).toEqual(["b", "d"]);
  });

  test("units and totals", async () => {
    const content = `${belowHeader(",,kg,pcs")}Total,,1240.25,18\n`;
    expect((await read(content)).table.domain.get("weight").attributes).toEqual({ unit: "kg" });
    const { cells } = await read(content, { unitsRow: false, footerRows: 0 });
    expect(cells.count).toEqual(["pcs", "3", "4", "5", "6", "18"]);
  });

  test("units that are not known, with a warning", async () => {
    const content = belowHeader(",,firkins,crates");
    const { cells, warnings } = await read(content);
    expect(cells.count).toEqual([3, 4, 5, 6]);
    expect(warnings).toMatch(/line 2, which seems to give units: "firkins crates"/);
    expect((await read(content, { unitsRow: false })).cells.count[0]).toBe("crates");
    const alike = await read(belowHeader("Eve,,unknown,unknown"));
    expect(alike.cells.count).toEqual(["unknown", "3", "4", "5", "6"]);
  });

  test("types, roles and names", async () => {
    const columns = {
      name: { role: "target" },
      day: { role: "skip" },
      weight: { type: "text", name: "mass" },
      count: { type: "categorical" },
      gone: { role: "meta" },
    } as const;
    const { table, cells, warnings } = await read(CLEAN, { columns });
    expect(table.domain.variables).toMatchObject([
      { name: "name", type: "categorical", role: "target" },
      { name: "mass", type: "text", role: "meta" },
      { name: "count", values: ["3", "4", "5", "6"] },
    ]);
    expect(cells.mass).toEqual(["12.5", "1234.5", "-7", "0.25"]);
    expect(warnings).toContain('"gone"');
  });

  test("but not with nonsense", async () => {
    await expect(read(CLEAN, { separator: ";;" })).rejects.toThrow("one ASCII character");
    await expect(read(CLEAN, { encoding: "klingon" })).rejects.toThrow('no encoding "klingon"');
    await expect(read(CLEAN, { headerRow: 99 })).rejects.toThrow("Line 99 holds no column names");
  });
});

describe("Orange's headers", () => {
  test.each([
    "x\ty\n\ncontinuous\tb a\n\n\tclass\n\n1\ta\n",
    "x\ty\ncontinuous\tb a\n   \n\tclass\n1\ta\n",
    "x\ty\r\r\ncontinuous\tb a\r\r\n\tclass\r\r\n1\ta\r\r\n",
  ])("empty lines among the three rows change nothing: %j", async (content) => {
    const { table, cells } = await read(content, { name: "data.tab" });
    expect(cells).toEqual({ x: [1], y: ["a"] });
    expect(table.domain.target).toMatchObject({ name: "y", values: ["b", "a"] });
  });

  test.each([
    ["continuous\tcontinous\tdiscrete\n\t\tclass", /Line 2 gives types, but "continous" is not/],
    ["continuous\tcontinuous\tdiscrete\n\t\ttarget", /Line 3 .* roles, but "target" is not/],
    ["continuous\tcontinuous\tdiscrete", /Line 3 .* roles, but "1" is not/],
  ])("a slip in them is named: %j", async (rows, message) => {
    const content = `x\ty\tz\n${rows}\n1\t2\ta\n3\t4\tb\n`;
    await expect(read(content, { name: "data.tab" })).rejects.toThrow(message);
    expect((await read(content, { name: "data.tab", format: "tsv" })).cells.z.at(-1)).toBe("b");
  });

  test("three rows give types, roles and the order of categories", async () => {
    const content =
      "x\tsize\tid\tjunk\tat\nc\tsmall very\\ big\ts\tc\tt\n\tclass\tmeta\tignore\tunit=day\n1\tvery big\t007\t1\t2024-01-15\n?\t?\t8\t2\t\n";
    const { table, cells } = await read(content, { name: "data.tab" });
    expect(table.domain.variables).toMatchObject([
      { name: "x", type: "numeric", role: "feature" },
      { name: "size", values: ["small", "very big"], role: "target" },
      { name: "id", type: "text", role: "meta" },
      { name: "at", type: "time", attributes: { unit: "day" } },
    ]);
    expect(cells).toEqual({
      x: [1, null],
      size: ["very big", null],
      id: ["007", "8"],
      at: ["2024-01-15", null],
    });
  });

  test("prefixes give types and roles", async () => {
    const { table } = await read("cD#y,mS#id,i#junk,C#x\n1,2,3,4\n0,3,4,5\n");
    expect(table.domain.variables).toMatchObject([
      { name: "y", values: ["0", "1"], role: "target" },
      { name: "id", type: "text", role: "meta" },
      { name: "x", type: "numeric", role: "feature" },
    ]);
  });

  test("a value against its declared type is refused with its line", async () => {
    await expect(read("x\ty\nc\tc\n\t\n1\t2\nten\t3\n", { name: "a.tab" })).rejects.toThrow(
      '"ten" on line 5 is not a number',
    );
  });
});
