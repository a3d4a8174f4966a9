import type { CellInput, ColumnHint } from "../columns/column.js";
import { sparseColumns } from "../columns/sparse.js";
import { Variable } from "../domain/variable.js";
import { Table } from "./table.js";

const ROWS = 30;
const KINDS = ["kumquat", "lime", "pomelo"];
const column = (cell: (row: number) => CellInput) =>
  Array.from({ length: ROWS }, (_, r) => cell(r));
const wobble = (row: number, seed: number) => ((row * seed) % 17) / 10;

const fruit = {
  weight: column((row) => 10 + 25 * (row % 3) + wobble(row, 7)),
  width: column((row) => (row === 4 ? null : 2 + (row % 3) + wobble(row, 5))),
  sugar: column((row) => 9 - (row % 3) - wobble(row, 11)),
  ripe: column((row) => (row === 7 ? null : row % 4 === 0 ? "no" : "yes")),
  picked: column((row) => new Date(Date.UTC(2024, 0, 1 + row))),
  kind: column((row) => KINDS[row % 3]),
  note: column((row) => (row === 2 ? null : `A ${row % 2 ? "sweet" : "sour"} ${KINDS[row % 3]}.`)),
};

const hints: Record<string, ColumnHint> = {
  ripe: { values: ["no", "yes"] },
  picked: { type: "time", role: "meta" },
  kind: { values: KINDS, role: "target" },
  note: { type: "text" },
};

const ODD_NAMES = [
  "<img src=x onerror=alert(1)>",
  "__proto__",
  "a.b = 'c\"",
  "名前 🍊",
  " ",
  "constructor",
  "Selected",
];

/** Small made-up tables: an ordinary one, then the cases that widgets tend to forget. */
export function sampleTables(): Record<string, Table> {
  const ordinary = Table.from(fruit, hints);
  const changed = (columns: Partial<typeof fruit>) => Table.from({ ...fruit, ...columns }, hints);
  const noTarget = { ...hints, kind: { values: KINDS } };
  const counts = sparseColumns({
    width: 3,
    offsets: Int32Array.from({ length: ROWS + 1 }, (_, row) => row),
    columns: Int32Array.from({ length: ROWS }, (_, row) => row % 3),
    values: Float64Array.from({ length: ROWS }, (_, row) => 1 + (row % 2)),
  });
  const renamed = ordinary.domain.variables.map((variable, index) => ({
    variable: { ...variable, name: ODD_NAMES[index] },
    data: ordinary.column(variable.name).data,
  }));
  return {
    ordinary,
    "numeric target": Table.from(fruit, { ...noTarget, sugar: { role: "target" } }),
    "no target": Table.from(fruit, noTarget),
    "zero rows": ordinary.slice(0, 0),
    "one row": ordinary.slice(0, 1),
    "no columns": ordinary.select([]),
    "all values missing": changed(
      Object.fromEntries(Object.keys(fruit).map((name) => [name, column(() => null)])),
    ),
    "constant columns": ordinary.take(new Int32Array(ROWS)),
    infinities: changed({ weight: column((row) => [Infinity, -Infinity][row] ?? row) }),
    "odd column names": Table.fromColumns(renamed),
    "sparse columns": ordinary.withColumns(
      counts.map((data, index) => ({ variable: Variable.numeric(`count ${index + 1}`), data })),
    ),
  };
}
