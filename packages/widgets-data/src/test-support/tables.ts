import type { AnyWidget, OrangeSettings } from "@kumquat/core";
import { sparseColumns, Table, Variable } from "@kumquat/table";

const day = (text: string) => new Date(`${text}Z`);

/** Six rows with every type of column, and a gap in each. */
export const people = Table.from(
  {
    age: [30, 45, null, 22, 60, 45],
    city: ["Oslo", "Rome", "Oslo", null, "Lima", "Rome"],
    bought: ["yes", "no", "yes", "no", "no", null],
    joined: [
      day("2024-01-15T08:30"),
      day("2024-01-16T00:00"),
      day("2023-12-31T23:59"),
      null,
      day("2024-02-01T00:00"),
      day("2024-01-15T00:00"),
    ],
    name: ["Åse", "bruno", null, "Dana", "Eli", "Bruno"],
  },
  {
    city: { values: ["Oslo", "Rome", "Lima"] },
    bought: { role: "target" },
    joined: { role: "meta" },
  },
);

/** Like a corpus: row `i` has the hidden token `i`, and a count of `i + 1` for word `i % 3`. */
export function withWords(table: Table, words = ["one", "two", "three"]): Table {
  const rows = Int32Array.from({ length: table.length }, (_, row) => row);
  const offsets = Int32Array.from([...rows, table.length]);
  const counts = sparseColumns({
    width: 3,
    offsets,
    columns: rows.map((row) => row % 3),
    values: Float64Array.from(rows, (row) => row + 1),
  });
  return table
    .withColumns(counts.map((data, i) => ({ variable: Variable.numeric(words[i]), data })))
    .withSubtype({
      id: "test/corpus",
      data: {},
      requires: ["name"],
      columns: { tokens: { kind: "list", offsets, items: rows } },
    });
}

/** The hidden tokens of a table that came from {@link withWords}. */
export function tokensOf(table: Table | undefined): number[] | undefined {
  const tokens = table?.subtype?.columns?.tokens;
  return tokens && "items" in tokens ? [...tokens.items] : undefined;
}

/** Converts Orange's settings, checks them against the schema, and collects the warnings. */
export function convertOrange({ definition }: AnyWidget, stored: OrangeSettings) {
  const warnings: string[] = [];
  const ctx = {
    widget: "",
    warn: (text: string) => void warnings.push(text),
    locate: () => undefined,
  };
  const settings = definition.settings.parse(definition.fromOrange?.(stored, ctx));
  return { settings, warnings };
}

/** Keeps a called widget's notes out of the test's output. */
export const quiet = { onMessage() {} };
