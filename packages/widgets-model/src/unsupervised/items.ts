import type { Memo } from "@kumquat/core";
import { distanceBetween, type Distances } from "@kumquat/learn";
import { selectionOutputs, Table, Variable } from "@kumquat/table";

function meanDistance(distances: Distances, item: number): number {
  let sum = 0;
  for (let other = 0; other < distances.size; other++) {
    sum += distanceBetween(distances, item, other) / Math.max(1, distances.size - 1);
  }
  return sum;
}

function describe(distances: Distances): Table {
  const { labels, size } = distances;
  if (labels) return Table.fromColumns([{ variable: Variable.text("Name"), data: labels }]);
  // Nameless items are known by their distances, so a selection never fits another matrix.
  const items = Array.from({ length: size }, (_, item) => item);
  return Table.fromColumns([
    { variable: Variable.numeric("Item", { role: "meta" }), data: items.map((item) => item + 1) },
    {
      variable: Variable.numeric("Mean distance"),
      data: items.map((item) => meanDistance(distances, item)),
    },
  ]);
}

/** A table with a row for each item: the data itself, if the distances are between its rows. */
export function itemsOf(distances: Distances, memo: Memo): Table {
  if (distances.data && distances.between === "rows") return distances.data;
  return memo("items", [distances], () => describe(distances));
}

export const nounOf = ({ data, between }: Distances): string =>
  data ? between.slice(0, -1) : "item";

/** The outputs for some items. If those are columns, the selected data keeps only these features. */
export function itemOutputs(
  distances: Distances | undefined,
  items: Table,
  chosen: Int32Array,
): { selected: Table | undefined; annotated: Table } {
  const outputs = selectionOutputs(items, chosen);
  const { data, labels, between } = distances ?? {};
  if (between !== "columns" || !data || !labels || chosen.length === 0) return outputs;
  const names = new Set(Array.from(chosen, (item) => labels[item]));
  const kept = data.domain.variables.filter((v) => v.role !== "feature" || names.has(v.name));
  return { ...outputs, selected: data.select(kept.map(({ name }) => name)) };
}
