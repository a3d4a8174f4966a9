import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { lastContext, listOf, numberOr, recordOf } from "../orange-settings/values.js";

const KEEP = ["left", "matched", "all"] as const;

/** What stands in the place of a column, in each of Orange's versions. */
const SPECIAL = new Map<unknown, "position" | "identity">([
  ...[0, "Row index", "Position (index)"].map((key) => [key, "position"] as const),
  ...[1, "Instance id", "Source position (index)"].map((key) => [key, "identity"] as const),
]);

function storedPairs(settings: OrangeSettings, merging: number): unknown[][] {
  const { attr_pairs: current } = recordOf(lastContext(settings).values);
  if (current) return listOf(current).map((pair) => listOf(pair).map((side) => listOf(side)[0]));
  if (settings.attr_pairs) return listOf(listOf(settings.attr_pairs)[2]).map(listOf);
  const prefix = `attr_${["augment", "merge", "combine"][merging]}`;
  return settings[`${prefix}_data`]
    ? [[settings[`${prefix}_data`], settings[`${prefix}_extra`]]]
    : [];
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const merging = numberOr(settings.merging, 0);
  const keep = KEEP[merging] ?? "left";
  const pairs = storedPairs(settings, merging);
  const columns = pairs
    .filter((pair) => !pair.some((side) => SPECIAL.has(side)))
    .map(([left, right]) => ({ left: String(left), right: String(right) }));
  if (pairs.length > 1 && columns.length < pairs.length) {
    ctx.warn(
      "Rows cannot be matched by position or identity and by more at once. Check the match.",
    );
  }
  return {
    keep,
    on: columns.length > 0 ? columns : (SPECIAL.get(pairs[0]?.[0]) ?? ("auto" as const)),
  };
}
