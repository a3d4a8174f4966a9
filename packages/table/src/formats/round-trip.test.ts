import fc from "fast-check";
import { expect, test } from "vitest";
import { Variable } from "../domain/variable.js";
import { sampleTables } from "../table/samples.js";
import { Table } from "../table/table.js";
import { readTable, writeTable } from "./index.js";
import { scratchFolder } from "./test-support/files.js";

const inScratch = scratchFolder();
const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) };

const TRICKY = [
  ..."\"',;|\t\r\n #=\\?-.{[<\ufeff\u00a0",
  "NA",
  "Total",
  "class",
  "c",
  "007",
  "1,5",
  "2024-01-15",
  "cD#",
  "kg",
  "sep=",
  "é",
  "名",
  "🍊",
  "_x0041_",
  "a",
  "b",
  "1",
  "__proto__",
];
const word = fc.stringMatching(/^[g-k]{3,6}$/);
const tricky = fc
  .array(fc.constantFrom(...TRICKY), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join(""));
const text = fc.oneof(word, tricky);
const number = fc.oneof(
  fc.integer({ min: -20, max: 3000 }),
  fc.double({ noNaN: true }).map((value) => value + 0),
  fc.integer().map((value) => value / 1000),
);
const time = fc.date({
  min: new Date("1800-01-01"),
  max: new Date("2200-01-01"),
  noInvalidDate: true,
});

function columnOf(name: string, length: number) {
  const cells = <T>(cell: fc.Arbitrary<T>) =>
    fc.array(fc.option(cell), { minLength: length, maxLength: length });
  return fc.constantFrom("feature", "target", "meta").chain((role) =>
    fc.oneof(
      cells(number).map((data) => ({ variable: Variable.numeric(name, { role }), data })),
      cells(time).map((data) => ({ variable: Variable.time(name, { role }), data })),
      cells(text).map((data) => ({ variable: Variable.text(name, { role }), data })),
      fc.uniqueArray(text, { minLength: 1, maxLength: 4 }).chain((values) =>
        cells(fc.constantFrom(...values)).map((data) => ({
          variable: Variable.categorical(name, values, { role }),
          data,
        })),
      ),
    ),
  );
}

const columns = fc
  .tuple(fc.uniqueArray(text, { minLength: 1, maxLength: 4 }), fc.integer({ min: 1, max: 8 }))
  .chain(([names, length]) => fc.tuple(...names.map((name) => columnOf(name, length))));

const valuesOf = (table: Table) => table.domain.names.map((name) => [name, table.cells(name)]);

async function expectSame(table: Table, extension: string, typeRows = false): Promise<void> {
  await writeTable(table, inScratch(`a.${extension}`), { typeRows });
  const { table: back } = await readTable(inScratch(`a.${extension}`));
  expect(back.domain.variables).toEqual(table.domain.variables);
  expect(valuesOf(back)).toEqual(valuesOf(table));
}

test.each(["tab", "tab.gz", "csv", "parquet", "arrow"])(
  "%s keeps values, types, roles and categories",
  async (extension) => {
    await fc.assert(
      fc.asyncProperty(columns, (made) => expectSame(Table.fromColumns(made), extension, true)),
      settings,
    );
    for (const table of Object.values(sampleTables())) {
      if (table.domain.names.length > 0) await expectSame(table, extension, true);
    }
  },
);

test.each(["csv", "csv.gz", "tsv", "xlsx", "json", "jsonl"])(
  "%s keeps values",
  async (extension) => {
    const property = fc.asyncProperty(columns, async (made) => {
      const table = Table.fromColumns(made);
      await writeTable(table, inScratch(`a.${extension}`));
      // These formats cannot say that "1" is text, so that is the one thing that the reader is told.
      const texts = made.filter(
        ({ variable, data }) =>
          variable.type !== "numeric" &&
          data.some((cell) => typeof cell === "string" && /\d/.test(cell)),
      );
      const overrides = Object.fromEntries(
        texts.map(({ variable }) => [variable.name, { type: "text" as const }]),
      );
      const { table: back } = await readTable(inScratch(`a.${extension}`), { columns: overrides });
      expect(valuesOf(back)).toEqual(valuesOf(table));
    });
    await fc.assert(property, settings);
  },
);
