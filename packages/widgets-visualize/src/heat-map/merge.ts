import { fitKMeans, kMeansVariable, type WorkOptions } from "@kumquat/learn";
import { rowsWhere, Table, Variable } from "@kumquat/table";
import { momentsOf } from "../statistics/moments.js";
import { scaled, type Scale } from "../statistics/scaling.js";

/** The centres are fitted to at most this many rows, spread evenly. All rows are then assigned. */
const MOST_FITTED = 10_000;
/** The rows that are written out at once. */
const BATCH = 50_000;

/** Some rows of some columns, as they are coloured, for the algorithms that take a table. */
export function scaledTable(
  columns: readonly Float64Array[],
  scales: readonly Scale[],
  rows: Int32Array,
): Table {
  return Table.fromColumns(
    columns.map((values, index) => {
      const data = new Float64Array(rows.length);
      for (let i = 0; i < rows.length; i++) data[i] = scaled(values[rows[i]], scales[index]);
      // A gap counts as the mean, so that it neither joins rows nor parts them.
      const [{ mean }] = momentsOf(data);
      for (let i = 0; i < rows.length; i++) if (!Number.isFinite(data[i])) data[i] = mean;
      return { variable: Variable.numeric(`${index}`), data };
    }),
  );
}

function countDistinct(table: Table, most: number): number {
  const columns = table.domain.names.map((name) => table.numbers(name));
  const seen = new Set<string>();
  for (let row = 0; row < table.length && seen.size < most; row++) {
    seen.add(columns.map((values) => values[row]).join());
  }
  return seen.size;
}

/** Each row's cluster by k-means. There are fewer than `k` if there are fewer different rows. */
export async function kMeansLabels(
  columns: readonly Float64Array[],
  scales: readonly Scale[],
  k: number,
  work: WorkOptions,
): Promise<Int32Array> {
  const all = rowsWhere(columns[0].length, () => true);
  const size = Math.min(all.length, MOST_FITTED);
  const spread = Int32Array.from({ length: size }, (_, i) => Math.floor((i * all.length) / size));
  const sample = scaledTable(columns, scales, spread);
  const distinct = countDistinct(sample, k);
  const labels = new Int32Array(all.length);
  if (distinct < 2) return labels;
  const fit = await fitKMeans(sample, { k: distinct, starts: 3, iterations: 50 }, work);
  if (size === all.length) return fit.labels;
  const cluster = kMeansVariable(fit);
  for (let start = 0; start < all.length; start += BATCH) {
    work.signal?.throwIfAborted();
    const batch = scaledTable(columns, scales, all.subarray(start, start + BATCH));
    labels.set(batch.transform([cluster]).codes(cluster.name), start);
  }
  return labels;
}
