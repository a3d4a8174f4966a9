import { readFileSync } from "node:fs";
import { tableFromArrays, tableToIPC } from "apache-arrow";
import { expect, test } from "vitest";
import { read } from "../test-support/files.js";

const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

test.each([
  "snappy.parquet",
  "gzip.parquet",
  "zstd-v2.parquet",
  "plain.parquet",
  "lz4.feather",
  "zstd-stream.arrow",
])("%s, written by pyarrow, gives its values", async (name) => {
  const { cells, warnings } = await read(fixture(name), { name });
  expect(warnings).toBe("");
  expect(cells).toEqual({
    float: [1.5, null, null],
    byte: [1, 255, null],
    id: ["1234567890123456789", "1", null],
    price: [12.3, -0.07, null],
    key: ["12345678901234567890123", null, "-1"],
    flag: ["true", null, "false"],
    size: ["small", "big", null],
    code: ["007", null, "8"],
    day: ["2024-01-15", "1900-01-01", null],
    at: ["2024-01-15T08:30:00", null, "1969-12-31T23:59:59"],
    clock: ["08:30:00", null, "23:59:59"],
    list: ["[1,2]", "[]", null],
    struct: ['{"a":1,"b":"x"}', null, '{"a":2,"b":"y"}'],
    nothing: [null, null, null],
  });
});

test("a dictionary keeps its order", async () => {
  const { table } = await read(fixture("lz4.feather"), { name: "a.feather" });
  expect(table.domain.get("size").values).toEqual(["small", "big"]);
});

test("the content tells the format when the name is wrong", async () => {
  const { table, notes } = await read(fixture("snappy.parquet"), { name: "a.csv" });
  expect(table.length).toBe(3);
  expect(notes).toContain("read as Parquet");
});

test("stored types and values can be overridden", async () => {
  const columns = {
    code: { type: "numeric" },
    byte: { type: "text" },
    day: { type: "text" },
  } as const;
  const { cells } = await read(fixture("snappy.parquet"), {
    name: "a.parquet",
    columns,
    missing: ["255"],
  });
  expect(cells).toMatchObject({
    code: [7, null, 8],
    byte: ["1", null, null],
    day: ["2024-01-15", "1900-01-01", null],
  });
});

test("a page with a wrong checksum is refused", async () => {
  const bytes = fixture("zstd-v2.parquet");
  bytes[36] ^= 1;
  await expect(read(bytes, { name: "a.parquet" })).rejects.toThrow("checksum");
});

test("a stream that is cut short is refused", async () => {
  const bytes = tableToIPC(tableFromArrays({ x: new Float64Array(100) }), "stream");
  await expect(read(bytes.subarray(0, -100), { name: "a.arrow" })).rejects.toThrow("cut short");
});
