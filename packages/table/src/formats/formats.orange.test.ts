import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readTable } from "./index.js";

const folder = process.env.KUMQUAT_ORANGE ?? "";
const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));

test.each(["iris", "titanic", "housing", "heart_disease", "zoo"])(
  "%s has the columns that Orange reads",
  async (name) => {
    const { table, notes } = await readTable(join(folder, "datasets", `${name}.tab`));
    const { rows, columns } = expected.datasets[`${name}.tab`];
    expect([table.length, notes]).toEqual([rows, []]);
    expect(table.domain.names.toSorted()).toEqual(columns.map((column) => column.name).sort());
    for (const { mean, missing = 0, ...variable } of columns) {
      expect(table.domain.get(variable.name)).toMatchObject(variable);
      const known = table.cells(variable.name).filter((cell) => cell !== null) as number[];
      expect(rows - known.length).toBe(missing);
      if (mean !== undefined)
        expect(known.reduce((a, b) => a + b) / known.length).toBeCloseTo(mean, 5);
    }
  },
);
