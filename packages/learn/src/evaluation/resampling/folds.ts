import { mersenne } from "pure-rand/generator/mersenne";
import { foldRanges, upTo } from "../results.js";
import { splitByKey, type Splits, type Strata } from "./splits.js";

// The folds of cross-validation. For one seed they are the very folds that scikit-learn makes, and
// so Orange, which lets people check a score from one tool against the other.

/** Shuffles in place, with the draws of NumPy's `RandomState`: masked bits, retried until they fit. */
function shuffler(seed: number): (items: Int32Array) => Int32Array {
  const generator = mersenne(seed);
  return (items) => {
    for (let last = items.length - 1; last > 0; last--) {
      const mask = -1 >>> Math.clz32(last);
      let other = generator.next() & mask;
      while (other > last) other = generator.next() & mask;
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  };
}

/** The folds of `length` rows that are dealt in turn, from fold `first`, in ascending order. */
const deal = (length: number, count: number, first = 0) =>
  upTo(length)
    .map((turn) => (first + turn) % count)
    .sort();

/** Folds whose sizes differ by at most one. */
export function plainFolds(length: number, count: number, seed: number): Splits {
  const [foldOf, dealt] = [new Int32Array(length), deal(length, count)];
  shuffler(seed)(upTo(length)).forEach((row, place) => (foldOf[row] = dealt[place]));
  return splitByKey(foldOf, count);
}

/** Folds whose sizes differ by at most one, within each stratum too. */
export function stratifiedFolds(strata: Strata, count: number, seed: number): Splits {
  const shuffle = shuffler(seed);
  const grouped = splitByKey(strata.of, strata.count);
  const byFirstRow = foldRanges(grouped)
    .map(([start, end]) => grouped.rows.subarray(start, end))
    .filter((rows) => rows.length > 0)
    .sort((a, b) => a[0] - b[0]);
  const foldOf = new Int32Array(strata.of.length);
  let dealt = 0;
  for (const rows of byFirstRow) {
    shuffle(deal(rows.length, count, dealt)).forEach((fold, i) => (foldOf[rows[i]] = fold));
    dealt += rows.length;
  }
  return splitByKey(foldOf, count);
}
