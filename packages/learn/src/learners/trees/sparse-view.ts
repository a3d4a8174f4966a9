import type { RankedData } from "./ranked-data.js";

/**
 * The sparse entries of some rows, by feature. A node's descendants share its view until they are
 * much smaller, so a small node does not pay for all the entries, nor a large one for a new view.
 */
export interface SparseView {
  readonly rowCount: number;
  /** The features that are not zero in all of the rows. */
  readonly features: Int32Array;
  readonly offsets: Int32Array;
  readonly rows: Int32Array;
  readonly ranks: Int32Array;
}

/** `scratch` has a zero for each feature, and is left that way. */
export function sparseView(data: RankedData, rows: Int32Array, scratch: Int32Array): SparseView {
  const { offsets: starts, features: owners, ranks, zeroRank } = data.sparse;
  const found: number[] = [];
  for (const row of rows) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (ranks[entry] !== zeroRank && scratch[owners[entry]]++ === 0) found.push(owners[entry]);
    }
  }
  const features = Int32Array.from(found).sort();
  const offsets = new Int32Array(features.length + 1);
  for (let place = 0; place < features.length; place++) {
    offsets[place + 1] = offsets[place] + scratch[features[place]];
    scratch[features[place]] = offsets[place];
  }
  const size = offsets[features.length];
  const view = { features, offsets, rows: new Int32Array(size), ranks: new Int32Array(size) };
  for (const row of rows) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (ranks[entry] === zeroRank) continue;
      const place = scratch[owners[entry]]++;
      view.rows[place] = row;
      view.ranks[place] = ranks[entry];
    }
  }
  for (const feature of features) scratch[feature] = 0;
  return { rowCount: rows.length, ...view };
}
