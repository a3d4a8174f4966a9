import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Table } from "../table/table.js";
import { readTable, writeTable, type WriteOptions } from "./index.js";
import { read, scratchFolder } from "./test-support/files.js";

const inScratch = scratchFolder();

async function written(table: Table, name: string, options?: WriteOptions): Promise<string> {
  await writeTable(table, inScratch(name), options);
  return readFileSync(inScratch(name), "utf8");
}

const fruit = Table.from(
  {
    kind: ["lime", "big fig"],
    weight: [-1.5, null],
    day: [new Date("2024-01-15"), null],
    note: ['a, "b"', "ok"],
  },
  { kind: { values: ["lime", "big fig"], role: "target" } },
);

test.each([
  ["a.csv", 'kind,weight,day,note\nlime,-1.5,2024-01-15,"a, ""b"""\nbig fig,,,ok\n'],
  [
    "a.tab",
    'kind\tweight\tday\tnote\nlime big\\ fig\tcontinuous\ttime\tstring\nclass\t\t\tmeta\nlime\t-1.5\t2024-01-15\t"a, ""b"""\nbig fig\t\t\tok\n',
  ],
  [
    "a.jsonl",
    '{"kind":"lime","weight":-1.5,"day":"2024-01-15","note":"a, \\"b\\""}\n{"kind":"big fig","weight":null,"day":null,"note":"ok"}\n',
  ],
])("%s is written as other programs expect it", async (name, text) => {
  expect(await written(fruit, name)).toBe(text);
});

test("formulas are escaped in CSV, come back with a note, and both can be turned off", async () => {
  const texts = ["=1+1", "@SUM(A1)", "-x", "+x", "'=y", "it's"];
  const table = Table.from({ "=name": texts });
  const text = await written(table, "a.csv");
  expect(text).toBe("'=name\n'=1+1\n'@SUM(A1)\n'-x\n'+x\n''=y\nit's\n");
  const back = await read(text);
  expect(back.cells).toEqual({ "=name": texts });
  expect(back.notes).toContain("apostrophe");
  expect((await read(text, { unescapeFormulas: false })).cells["'=name"][0]).toBe("'=1+1");
  expect(await written(table, "a.csv", { escapeFormulas: false })).toBe(
    `=name\n${texts.join("\n")}\n`,
  );
});

test("a write that fails half way leaves the old file and nothing else", async () => {
  writeFileSync(inScratch("old.csv.gz"), "old");
  const before = readdirSync(inScratch(""));
  const stop = new AbortController();
  const progress = (share: number) => share > 0.5 && stop.abort();
  const table = Table.from({ x: Array.from({ length: 200_000 }, (_, row) => row) });
  await expect(
    writeTable(table, inScratch("old.csv.gz"), { signal: stop.signal, progress }),
  ).rejects.toThrow("abort");
  expect([readFileSync(inScratch("old.csv.gz"), "utf8"), readdirSync(inScratch(""))]).toEqual([
    "old",
    before,
  ]);
});

test("a format that cannot be written is refused with those that can", async () => {
  await expect(writeTable(fruit, inScratch("a.xls"))).rejects.toThrow(
    "Use one of .csv, .tsv, .tab, .xlsx",
  );
});

test("type rows carry types and roles through CSV", async () => {
  await writeTable(fruit, inScratch("a.csv"), { typeRows: true });
  expect((await readTable(inScratch("a.csv"))).table.domain.variables).toEqual(
    fruit.domain.variables,
  );
});

test("a first row of words above numbers comes back as data, not as units", async () => {
  const texts = { size: ["small", "38", "40"], floor: ["ground", "1", "2"] };
  expect((await read(await written(Table.from(texts), "a.csv"))).cells).toEqual(texts);
});

test.each([
  { "sep=": ["lime"] },
  { "2024-01-15": ["."], note: [null] },
  { "first\nname": ["Al", "Bo", "Cy"], "1": ["none", "2", "3"] },
])("names that look like a hint or a date, or span lines, stay the header: %j", async (texts) => {
  expect((await read(await written(Table.from(texts), "a.csv"))).cells).toEqual(texts);
});
