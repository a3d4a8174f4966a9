import { defineSignalType, formatCount, type SignalType } from "@kumquat/core";
import { formatNumber, Table, TableSignal, Variable, writeTable } from "@kumquat/table";
import { computeDistances } from "./compute.js";
import { distanceBetween, distancesFrom, type Distances } from "./matrix.js";

const PREVIEWED = 30;

const labelOf = ({ labels }: Distances, item: number) => labels?.[item] ?? String(item + 1);

/** The square matrix, with a first column that names the items. */
function toTable(distances: Distances): Table {
  const labels = Array.from({ length: distances.size }, (_, item) => labelOf(distances, item));
  const distinct = new Set(["Item", ...labels]).size > labels.length;
  const columns = labels.map((label, item) => ({
    variable: Variable.numeric(distinct ? label : String(item + 1)),
    data: Float64Array.from(labels, (_, other) => distanceBetween(distances, item, other)),
  }));
  return Table.fromColumns([{ variable: Variable.text("Item"), data: labels }, ...columns]);
}

function samples(): Record<string, Distances> {
  const tables = TableSignal.samples?.() ?? {};
  const ofRows = ["ordinary", "one row", "constant columns", "odd column names", "sparse columns"];
  const pair = [
    [0, 2],
    [2, 0],
  ];
  return {
    ...Object.fromEntries(ofRows.map((name) => [name, computeDistances(tables[name])])),
    "between columns": computeDistances(tables.ordinary, { between: "columns" }),
    "only labels": distancesFrom(pair, { labels: ["<b>", "__proto__"] }),
    "only numbers": distancesFrom(pair),
    "no items": distancesFrom([]),
  };
}

/** The signal type of distances. */
export const DistancesSignal: SignalType<Distances> = defineSignalType<Distances>({
  id: "kumquat/distances",
  name: "Distances",
  is: (value): value is Distances => (value as Partial<Distances> | null)?.kind === "distances",
  summary: ({ size, between, data }) => ({
    text: `${formatCount(size)}×${formatCount(size)}`,
    detail: `Distances between ${size.toLocaleString("en-US")} ${data ? between : "items"}`,
    rows: size,
  }),
  preview(distances) {
    const items = Array.from({ length: Math.min(distances.size, PREVIEWED) }, (_, item) => item);
    return {
      columns: ["Item", ...items.map((item) => labelOf(distances, item))],
      rows: items.map((item) => [
        labelOf(distances, item),
        ...items.map((other) => formatNumber(distanceBetween(distances, item, other), 4)),
      ]),
      caption: `${distances.size} × ${distances.size}`,
    };
  },
  shape: ({ data, between }) =>
    (data && between === "rows" && TableSignal.shape?.(data)) || { columns: [] },
  samples,
  write: async (distances, path) => void (await writeTable(toTable(distances), path)),
});
