import { computeDistances } from "@kumquat/learn";
import { Table } from "@kumquat/table";

/** Points on a line in three groups, mixed up: a, c, f near 0; b, e near 10; d, g near 30. */
export const line = Table.from(
  {
    x: [0, 10, 1, 30, 12, 4, 35],
    kind: ["fig", "lime", "fig", "pear", "lime", "fig", "pear"],
    name: [..."abcdefg"],
  },
  { kind: { role: "target" } },
);

export const lineDistances = computeDistances(line);

/** A subtype with a hidden column that must stay with its rows, as a corpus has. */
export const subtyped = line.withSubtype({
  id: "test/documents",
  data: {},
  requires: ["name"],
  columns: { tokens: Int32Array.of(0, 1, 2, 3, 4, 5, 6) },
});

export const namesIn = (table: Table | undefined) => table?.cells("name").join("");

export function fromOrange(widget: { definition: { fromOrange?: unknown } }, stored: object) {
  const warnings: string[] = [];
  const convert = widget.definition.fromOrange as (stored: object, ctx: object) => never;
  const settings = convert(stored, { warn: (text: string) => warnings.push(text) });
  return { settings, warnings };
}
