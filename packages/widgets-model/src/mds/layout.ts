import { UserError } from "@kumquat/core";
import { distanceBetween, fitMds, type Distances, type Mds, type MdsOptions } from "@kumquat/learn";
import type { WorkOptions } from "@kumquat/learn";
import { counted } from "@kumquat/table";
import type { Table } from "@kumquat/table";

/** A place for each item, and the item that it is really closest to. */
export interface Layout extends Mds {
  readonly nearest: Int32Array;
}

export function layOut(distances: Distances, options: MdsOptions, work: WorkOptions): Layout {
  const fitted = fitMds(distances, options, work);
  const nearest = new Int32Array(distances.size);
  const least = new Float64Array(distances.size).fill(Infinity);
  const offer = (item: number, other: number, distance: number) => {
    if (distance >= least[item]) return;
    least[item] = distance;
    nearest[item] = other;
  };
  for (let item = 1; item < distances.size; item++) {
    for (let other = 0; other < item; other++) {
      const distance = distanceBetween(distances, item, other);
      offer(item, other, distance);
      offer(other, item, distance);
    }
  }
  return { ...fitted, nearest };
}

function identities({ rowIds: { sources, source, numbers }, length }: Table): string[] {
  return Array.from(
    { length },
    (_, row) => `${sources[source?.[row] ?? 0]} ${numbers?.[row] ?? row}`,
  );
}

/** Which item of the distances each row of the data is. The data may be sorted or filtered. */
export function matchRows(data: Table, distances: Distances): Int32Array {
  const measured = distances.between === "rows" ? distances.data : undefined;
  if (!measured) {
    if (data.length === distances.size)
      return Int32Array.from({ length: data.length }, (_, i) => i);
    throw new UserError(
      `The data has ${counted(data.length, "row")}, but the distances are between ` +
        `${counted(distances.size, "item")}. Connect only one of the two.`,
    );
  }
  const known = identities(measured);
  const items = new Map(known.map((identity, item) => [identity, item]));
  // A row can be there twice, as after stacking, and then keeps its own place.
  const found = Int32Array.from(identities(data), (identity, row) =>
    known[row] === identity ? row : (items.get(identity) ?? -1),
  );
  const foreign = found.filter((item) => item < 0).length;
  if (foreign === 0) return found;
  throw new UserError(
    `The distances do not cover ${counted(foreign, "row")} of the data. ` +
      `Compute them from the same data, or connect only one of the two.`,
  );
}
