import { truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { CFB } from "@e965/xlsx";
import { expect, test } from "vitest";
import { Table } from "../table/table.js";
import { defineFormat, listFormats, readTable, writeTable } from "./index.js";
import { read, scratchFolder } from "./test-support/files.js";

const inScratch = scratchFolder();
const RAGGED = "a,b,c\n1,2,3\n4,5\n6,7,8\n";

function zip(files: Record<string, string>): Buffer {
  const archive = CFB.utils.cfb_new();
  for (const [name, text] of Object.entries(files))
    CFB.utils.cfb_add(archive, name, Buffer.from(text));
  return Buffer.from(CFB.write(archive, { fileType: "zip", type: "buffer", compression: true }));
}

test.each<[string, string | Uint8Array, string]>([
  ["a short row", RAGGED, "Line 3 has 2 fields instead of 3"],
  ["a long row", 'a,b\n"x\ny",2\n1,2\n3,4,5\n6,7\n', "Line 5 has 3 fields instead of 2"],
  ["an unclosed quote", 'a,b\n1,2\n3,"four\n5,6\n', "quote opens on line 3"],
  [
    "a cut in the last row",
    "a,b,c\n1,2,3\n4,5,6\n7,8",
    "Line 4 has 2 fields instead of 3. The file may be cut short",
  ],
  [
    "a cut in a character",
    Buffer.from("a\nčšž\nčš\nž").subarray(0, -1),
    "on line 4, so it was cut short",
  ],
  ["a cut in its gzip data", gzipSync(RAGGED).subarray(0, -9), "gzip data is cut short"],
  [
    "binary data",
    Buffer.from("a,b\n1,2\n\x01\x02\x03\x00\xff\x04\x05\x06", "latin1"),
    "Line 3 holds binary data",
  ],
  ["a PDF in it", "%PDF-1.7\n", "a PDF document"],
  ["nothing in it", "", "It is empty"],
  ["only blank lines", "\n \n,\n", "It is empty"],
  ["too many columns", "a,".repeat(200_001), "more than 200,000 columns"],
])("a file with %s is refused", async (_, content, message) => {
  await expect(read(content)).rejects.toMatchObject({
    name: "UserError",
    message: expect.stringContaining(message),
  });
});

test("ragged rows can be filled or skipped, with a warning", async () => {
  const [filled, skipped] = [
    await read(RAGGED, { ragged: "fill" }),
    await read(RAGGED, { ragged: "skip" }),
  ];
  expect([filled.cells.c, skipped.cells.c]).toEqual([
    [3, null, 8],
    [3, 8],
  ]);
  expect(filled.warnings + skipped.warnings).toMatch(
    /Filled 1 short row, on line 3.*Skipped 1 ragged row, on line 3/,
  );
});

test("a missing file, a folder and a huge file are refused without being read", async () => {
  await expect(readTable(inScratch("gone.csv"))).rejects.toThrow("no such file");
  await expect(readTable(inScratch(""))).rejects.toThrow("it is a folder");
  writeFileSync(inScratch("huge.csv"), "");
  truncateSync(inScratch("huge.csv"), 3e9);
  await expect(readTable(inScratch("huge.csv"))).rejects.toThrow(
    "3,000 MB, and the limit is 2,000 MB",
  );
});

test("a gzip bomb is refused", async () => {
  const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(1e7, "0"))));
  await expect(read(bomb.subarray(0, bomb.length / 10), { name: "a.csv.gz" })).rejects.toThrow(
    "unpacks to more than 200 MB",
  );
});

test.each(["a.zip", "a.xlsx"])(
  "a zip bomb in %s is refused, whether or not it admits its size",
  async (name) => {
    const bytes = zip({ "xl/workbook.xml": "0".repeat(100_000) });
    const sizeAt = bytes.lastIndexOf("PK\x01\x02") + 24;
    bytes.writeUInt32LE(3e9, sizeAt);
    await expect(read(bytes, { name })).rejects.toThrow("unpacks to more than 200 MB");
    bytes.writeUInt32LE(100, sizeAt);
    await expect(read(bytes, { name })).rejects.toThrow("zip data is damaged");
  },
);

test("a zip with one data file is read, and one with several names them", async () => {
  expect(
    (await read(zip({ "README.txt": "Hi", "a.csv": "x\n1\n" }), { name: "a.zip" })).cells,
  ).toEqual({ x: [1] });
  await expect(read(zip({ "a.csv": "x", "b.csv": "y" }), { name: "a.zip" })).rejects.toThrow(
    '"a.csv" and "b.csv"',
  );
});

test("reading reports progress, and can be stopped on the way", async () => {
  const content = `a,b\n${"123456.5,abcdefghijklmnopqrstuvwxyz\n".repeat(200_000)}`;
  const shares: number[] = [];
  await read(content, { progress: (share) => shares.push(share) });
  expect(shares.length).toBeGreaterThan(4);
  expect([shares, shares.at(-1)]).toEqual([shares.toSorted((a, b) => a - b), 1]);

  const stop = new AbortController();
  let calls = 0;
  const progress = () => (calls++, stop.abort());
  await expect(read(content, { signal: stop.signal, progress })).rejects.toMatchObject({
    name: "AbortError",
  });
  expect(calls).toBe(1);
});

test("an add-on's format gets gzip and the overrides of columns", async () => {
  const format = defineFormat({
    id: "test/words",
    name: "Words",
    extensions: [".words"],
    read: ({ bytes }) => ({
      table: Table.from({ word: Buffer.from(bytes).toString().split(" ") }),
    }),
    write: (table) => table.cells("word").join(" "),
  });
  expect(await listFormats()).toContain(format);
  await writeTable(Table.from({ word: ["1", "2"] }), inScratch("a.words.gz"));
  const { table } = await readTable(inScratch("a.words.gz"), {
    columns: { word: { type: "numeric" } },
  });
  expect(table.cells("word")).toEqual([1, 2]);
});

test("a file that is loaded in parts has all its rows, in order", async () => {
  const numbers = Array.from({ length: 700_000 }, (_, row) => row);
  writeFileSync(inScratch("long.csv"), `n\n${numbers.join("\n")}\n`);
  const { table } = await readTable(inScratch("long.csv"));
  expect(table.length).toBe(numbers.length);
  expect(table.numbers("n").findIndex((value, row) => value !== row)).toBe(-1);
});

test("a file of an unknown format that passes for text says so", async () => {
  const notesOn = async (name: string, text: string) =>
    (await readTable({ name, bytes: Buffer.from(text) })).notes.filter((note) =>
      note.text.includes("No format has the extension"),
    );
  expect(await notesOn("a.kv", "a=1\nb=2\n")).toMatchObject([{ level: "warning" }]);
  expect(await notesOn("a.dat", "a,b\n1,2\n")).toMatchObject([{ level: "info" }]);
  expect(await notesOn("a.txt", "a\n1\n")).toEqual([]);
});
