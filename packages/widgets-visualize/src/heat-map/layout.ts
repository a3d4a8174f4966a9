import type { WorkOptions } from "@kumquat/learn";
import { rowsWhere } from "@kumquat/table";
import { extentOf, type Range } from "@kumquat/ui/raster";
import type { Matrix } from "../columns/matrix.js";
import { byGroup } from "../columns/order.js";
import { momentsOf } from "../statistics/moments.js";
import { scaled, scaleOf, type Scale, type Scaling } from "../statistics/scaling.js";
import { kMeansLabels, scaledTable } from "./merge.js";
import { treeOf, type Fork } from "./trees.js";

/** What is where. A band is one row of the picture: a row of the data, or some that were merged. */
export interface Layout {
  /** From left to right. Each column has a value for each band. */
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
  readonly scales: readonly Scale[];
  /** The bands from top to bottom, and the place where each group of them starts. */
  readonly order: Int32Array;
  readonly starts: Int32Array;
  /** If rows were merged: band `n` holds the `order` from `starts[n]` up to `starts[n + 1]`. */
  readonly members?: { readonly order: Int32Array; readonly starts: Int32Array };
  readonly extent: Range | undefined;
  readonly rowForks: readonly Fork[];
  readonly columnForks: readonly Fork[];
  /** There were too many bands to cluster. */
  readonly unclustered: boolean;
}

export interface LayoutOptions {
  readonly scaling: Scaling;
  readonly merge: number;
  readonly clusterRows: boolean;
  readonly clusterColumns: boolean;
}

interface Groups {
  readonly codes: Int32Array;
  readonly size: number;
}

export const MOST_CLUSTERED = 5000;
/** Columns are compared on at most this many cells, from rows that are spread evenly. */
const MOST_COMPARED = 4_000_000;

/** A band for the rows of each cluster in each group, holding their means. */
function merged(columns: readonly Float64Array[], groups: Groups, labels: Int32Array, k: number) {
  const known = new Map<number, number>();
  const bandOf = labels.map((label, row) => {
    const key = groups.codes[row] * k + label;
    if (!known.has(key)) known.set(key, known.size);
    return known.get(key) ?? 0;
  });
  const meansOf = (values: Float64Array) =>
    Float64Array.from(momentsOf(values, bandOf, known.size), (own) => (own.count ? own.mean : NaN));
  return {
    columns: columns.map(meansOf),
    codes: Int32Array.from(known.keys(), (key) => Math.floor(key / k)),
    members: byGroup(bandOf, known.size),
  };
}

export async function layOut(
  matrix: Matrix,
  groups: Groups,
  options: LayoutOptions,
  work: WorkOptions,
): Promise<Layout> {
  const { merge, clusterRows, clusterColumns } = options;
  const scales = matrix.columns.map((values) => scaleOf(momentsOf(values)[0], options.scaling));
  const { columns, codes, members } =
    merge > 0 && merge < groups.codes.length
      ? merged(
          matrix.columns,
          groups,
          await kMeansLabels(matrix.columns, scales, merge, work),
          merge,
        )
      : { columns: matrix.columns, codes: groups.codes, members: undefined };

  const { order, starts } = byGroup(codes, groups.size);
  const unclustered = clusterRows && order.length > MOST_CLUSTERED;
  const rowForks: Fork[] = [];
  for (let group = 0; clusterRows && !unclustered && group < groups.size; group++) {
    const bands = order.slice(starts[group], starts[group + 1]);
    if (bands.length < 2) continue;
    const tree = treeOf(scaledTable(columns, scales, bands), "rows", starts[group], work);
    order.set(
      tree.order.map((index) => bands[index]),
      starts[group],
    );
    rowForks.push(...tree.forks);
  }

  const stride = Math.ceil((order.length * columns.length) / MOST_COMPARED);
  const compared = () =>
    scaledTable(
      columns,
      scales,
      rowsWhere(order.length, (band) => band % stride === 0),
    );
  const tree =
    clusterColumns && columns.length > 1 ? treeOf(compared(), "columns", 0, work) : undefined;
  const inOrder = <T>(items: readonly T[]) =>
    tree ? Array.from(tree.order, (i) => items[i]) : items;
  const ends = columns.flatMap(
    (values, i) => extentOf(values)?.map((end) => scaled(end, scales[i])) ?? [],
  );
  return {
    names: inOrder(matrix.names),
    columns: inOrder(columns),
    scales: inOrder(scales),
    order,
    starts,
    members,
    extent: extentOf(ends),
    rowForks,
    columnForks: tree?.forks ?? [],
    unclustered,
  };
}

/** The rows of the data in the band at a place from the top. */
export function rowsAt({ order, members }: Layout, place: number): Int32Array {
  if (!members) return order.subarray(place, place + 1);
  return members.order.subarray(members.starts[order[place]], members.starts[order[place] + 1]);
}
