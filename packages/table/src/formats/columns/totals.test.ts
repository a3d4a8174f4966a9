import { expect, test } from "vitest";
import { read } from "../test-support/files.js";

const report = (...lines: string[]) => read(`region,shop,sales\n${lines.join("\n")}\n`);
const [NORTH, SOUTH] = ["North,a,10\nNorth,b,20", "South,c,5\nSouth,d,7"];

test("subtotals are kept and named, and the grand total is checked without them", async () => {
  const lines = [NORTH, "North Total,,30", SOUTH, "South Total,,12", "Grand Total,,42"];
  const { cells, warnings, notes } = await report(...lines);
  expect(cells.sales).toEqual([10, 20, 30, 5, 7, 12]);
  expect(warnings).toMatch(/^[^\n]*"North Total" and "South Total" were kept.*line 4, line 7.*$/);
  expect(notes).toContain('Set aside the totals on line 8: "Grand Total 42"');
});

test("a grand total that is wrong even without the subtotals is said to be so", async () => {
  const lines = [NORTH, "North Total,,30", SOUTH, "South Total,,12", "Grand Total,,50"];
  expect((await report(...lines)).warnings).toContain('not the sums: "Grand Total 50"');
});

test.each([
  ["at the top", ["Total,,42", NORTH, SOUTH], "(line 2)"],
  ["above their groups", ["Total N,,30", NORTH, "Total S,,12", SOUTH], "(line 2, line 5)"],
  ["with one label", [NORTH, "North,Total,30", SOUTH, "South,Total,12"], "(line 4, line 7)"],
  ["that do not add up", [NORTH, "North Ergebnis,,99", SOUTH], "(line 4)"],
  [
    "of subtotals",
    [NORTH, "N Total,,30", SOUTH, "S Total,,12", "Home Total,,42", "Abroad,e,3"],
    "(line 4, line 7, line 8)",
  ],
])("totals %s are named", async (_, lines, places) => {
  const { table, warnings } = await report(...lines);
  expect(table.length).toBe(lines.join("\n").split("\n").length);
  expect(warnings).toContain(places);
});

test("of many totals, the first are named and the rest counted", async () => {
  const groups = Array.from(
    { length: 60 },
    (_, n) => `R${n},a,${n + 1}\nR${n},b,2\nR${n},Total,${n + 3}`,
  );
  expect((await report(...groups)).warnings).toContain("line 13, line 16 and 55 more");
});

test("names that only sound like totals get no warning", async () => {
  const { warnings } = await read("name,sales\nTotal,210\nBP,240\nEni,130\nTotal Recall,9\nX,4\n");
  expect(warnings).toBe("");
});

test("every row of statistics that is set aside is named, without float noise", async () => {
  const { cells, notes } = await read("k,v\na,0.1\nb,0.2\nTotal,0.30000000000000004\nMean,0.15\n");
  expect(cells.v).toEqual([0.1, 0.2]);
  expect(notes).toBe('Set aside the totals on lines 4 to 5: "Total 0.3" and "Mean 0.15".');
});
