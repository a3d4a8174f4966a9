import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { UserError } from "@kumquat/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sampleTables } from "../table/samples.js";
import { readTable, writeTable } from "./index.js";
import { scratchFolder } from "./test-support/files.js";

const inScratch = scratchFolder();
const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) };

const edit = fc.record({
  at: fc.noBias(fc.nat()),
  kind: fc.constantFrom("overwrite", "overwrite", "overwrite", "insert", "remove", "cut"),
  bytes: fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 4 }),
    fc
      .constantFrom("\xfe\xff\xff\x7f", "\0\0\0\0", '"', "\n", ",", "\t", "{")
      .map((text) => Buffer.from(text, "latin1")),
  ),
});

async function original(name: string): Promise<Buffer> {
  if (!name.startsWith("ours")) return readFileSync(new URL(`fixtures/${name}`, import.meta.url));
  const path = inScratch(name.replace(/xls$/, "xlsx"));
  await writeTable(sampleTables().ordinary.slice(0, 8), path);
  const bytes = readFileSync(path);
  return name.endsWith("xls")
    ? XLSX.write(XLSX.read(bytes), { type: "buffer", bookType: "xls" })
    : bytes;
}

const OURS = ["csv", "tab", "csv.gz", "json", "jsonl", "xlsx", "xls", "parquet", "arrow"].map(
  (end) => `ours.${end}`,
);

test.each([...OURS, "plain.parquet", "gzip.parquet", "lz4.feather", "zstd-stream.arrow"])(
  "a damaged %s ends in a table or a message",
  async (name) => {
    const sound = await original(name);
    let refused = 0;
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      async (edits) => {
        let bytes = sound;
        for (const { at, kind, bytes: added } of edits) {
          const start = at % (bytes.length + 1);
          const end =
            kind === "cut" ? bytes.length : start + (kind === "insert" ? 0 : added.length);
          const middle = kind === "overwrite" || kind === "insert" ? [added] : [];
          bytes = Buffer.concat([bytes.subarray(0, start), ...middle, bytes.subarray(end)]);
        }
        try {
          const { table } = await readTable({ name, bytes });
          expect(table.toRecords()).toHaveLength(table.length);
        } catch (error) {
          if (!UserError.is(error)) throw error;
          refused++;
        }
      },
    );
    await fc.assert(property, settings);
    expect(refused).toBeGreaterThan(0);
  },
);
