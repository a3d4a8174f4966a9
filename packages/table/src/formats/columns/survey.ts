import { sharedArray } from "../../columns/storage.js";
import type { Reading } from "../values/reading.js";
import type { Entries, RawValue } from "./raw.js";

/** The two conventions of a `Reading`. */
export type Convention = "first" | "second";

/** All of a column's entries read as numbers, or all as dates. */
export interface Survey {
  readonly entries: Entries;
  /** Each entry's value under either convention. */
  readonly first: Float64Array;
  readonly second: Float64Array;
  /** The conventions that some entry cannot do without. */
  readonly needs: ReadonlySet<Convention>;
  /** An entry that means something else under each, or -1. */
  readonly ambiguous: number;
  readonly good: number;
  readonly bad: ReadonlySet<number>;
  readonly traits: number;
  /** An entry for each unit, with `""` for values other than zero that have none. */
  readonly units: ReadonlyMap<string, number>;
  readonly gaps: ReadonlySet<string>;
}

export interface Rules {
  read(value: RawValue): Reading | undefined;
  isGap(value: RawValue): boolean;
  /** The convention that the user chose. */
  readonly convention?: Convention;
  /** Go on however few entries fit. */
  readonly insist: boolean;
}

/** Gives undefined as soon as it is plain that the column is something else. */
export function survey(entries: Entries, rules: Rules): Survey | undefined {
  const [first, second] = [new Float64Array(entries.count), new Float64Array(entries.count)];
  const [needs, bad, gaps] = [new Set<Convention>(), new Set<number>(), new Set<string>()];
  const units = new Map<string, number>();
  let [good, traits, ambiguous] = [0, 0, -1];
  for (let entry = 0; entry < entries.count; entry++) {
    const value = entries.value(entry);
    first[entry] = second[entry] = NaN;
    if (rules.isGap(value)) {
      gaps.add(String(value));
      continue;
    }
    const reading = rules.read(value);
    if (!reading || (rules.convention && Number.isNaN(reading[rules.convention]))) {
      if (bad.add(entry).size > 20 + good && !rules.insist) return undefined;
      continue;
    }
    good++;
    traits |= reading.traits;
    [first[entry], second[entry]] = [reading.first, reading.second];
    if (Number.isNaN(reading.second)) needs.add("first");
    else if (Number.isNaN(reading.first)) needs.add("second");
    else if (ambiguous < 0 && reading.first !== reading.second) ambiguous = entry;
    const unit = reading.unit ?? "";
    if (!units.has(unit) && (unit || reading.first !== 0)) units.set(unit, entry);
  }
  if (good === 0 && !rules.insist) return undefined;
  return { entries, first, second, needs, ambiguous, good, bad, traits, units, gaps };
}

/** The value of each row. An entry that has only the other reading gets that. */
export function valuesOf(found: Survey, convention: Convention): Float64Array {
  const { codes } = found.entries;
  const [chosen, other] =
    convention === "first" ? [found.first, found.second] : [found.second, found.first];
  const values = sharedArray(Float64Array, codes.length);
  for (let row = 0; row < codes.length; row++) {
    const entry = codes[row];
    values[row] = entry < 0 ? NaN : Number.isNaN(chosen[entry]) ? other[entry] : chosen[entry];
  }
  return values;
}

/** How many rows fit and how many do not, and the first that does not. */
export function tally({ entries, bad, first, second }: Survey) {
  const counts = { fitting: 0, unfit: 0, firstUnfit: -1 };
  entries.codes.forEach((entry, row) => {
    if (bad.has(entry)) counts.firstUnfit = counts.unfit++ === 0 ? row : counts.firstUnfit;
    else if (entry >= 0 && !(Number.isNaN(first[entry]) && Number.isNaN(second[entry])))
      counts.fitting++;
  });
  return counts;
}
